package org.urtext.sbh.core.align;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.reads.Read;

/**
 * The minimizers of a sequence: of each few k-mers in a row, the one whose canonical form has the least hash (Roberts et
 * al. 2004, Bioinformatics 20:3363-3369).
 *
 * @param places twice the position, plus 1 if the canonical form is the other strand's
 */
public record Sketch(int k, int length, int[] hashes, int[] places) {
    /** K up to 15, and the number of k-mers in a window. */
    public record Shape(int k, int window) {

        /** K grows with the data so that chance hits stay rare. Short reads have short overlaps, and need more seeds. */
        public static Shape forReads(long bases, int reads) {
            int k = (int) Math.ceil(StrictMath.log((double) Math.max(2, bases)) / StrictMath.log(4)) + 2;
            return new Shape(Math.max(11, Math.min(15, k)), bases < (long) Read.LONG * reads ? 3 : 5);
        }
    }

    public static Sketch of(byte[] letters, Shape shape) {
        int k = shape.k();
        long[] keys = keys(letters, k);
        var hashes = new IntArrayList(2 * keys.length / shape.window());
        var places = new IntArrayList(2 * keys.length / shape.window());
        int least = -1;
        for (int end = Math.min(shape.window(), keys.length) - 1; end >= 0 && end < keys.length; end++) {
            int previous = least;
            boolean isStillInWindow = least >= 0 && least > end - shape.window();
            int from = isStillInWindow ? end : Math.max(0, end - shape.window() + 1);
            least = isStillInWindow ? least : from;
            for (int at = from; at <= end; at++) {
                least = keys[at] >> 1 < keys[least] >> 1 ? at : least;
            }
            if (least != previous && keys[least] != Long.MAX_VALUE) {
                hashes.add((int) (keys[least] >> 1));
                places.add(2 * least + (int) (keys[least] & 1));
            }
        }
        return new Sketch(k, letters.length, hashes.toIntArray(), places.toIntArray());
    }

    /** Only the minimizers that the sequence has on both of its strands. */
    public Sketch onBothStrands() {
        var seen = new IntOpenHashSet(hashes.length);
        var twice = new IntOpenHashSet();
        for (int seed = 0; seed < hashes.length; seed++) {
            if (seen.contains(hashes[seed] ^ (places[seed] & 1) ^ 1)) {
                twice.add(hashes[seed]);
            }
            seen.add(hashes[seed] ^ (places[seed] & 1));
        }
        var kept = new IntArrayList();
        for (int seed = 0; seed < hashes.length && !twice.isEmpty(); seed++) {
            if (twice.contains(hashes[seed])) {
                kept.add(seed);
            }
        }
        return new Sketch(
                k,
                length,
                kept.intStream().map(seed -> hashes[seed]).toArray(),
                kept.intStream().map(seed -> places[seed]).toArray());
    }

    /** A hash above a strand bit, or the greatest value for a k-mer with an ambiguous letter or no one strand. */
    private static long[] keys(byte[] letters, int k) {
        long[] keys = new long[Math.max(0, letters.length - k + 1)];
        int mask = (int) Kmers.mask(k);
        int forward = 0;
        int reverse = 0;
        int run = 0;
        for (int index = 0; index < letters.length; index++) {
            int base = Integer.numberOfTrailingZeros(letters[index]);
            run = letters[index] == 1 << base ? run + 1 : 0;
            forward = ((forward << 2) | base) & mask;
            reverse = (reverse >>> 2) | ((3 - base) << (2 * k - 2));
            if (index >= k - 1) {
                keys[index - k + 1] = run < k || forward == reverse
                        ? Long.MAX_VALUE
                        : ((long) HashCommon.murmurHash3(Math.min(forward, reverse) + 1) << 1)
                                | ((reverse - forward) >>> 31);
            }
        }
        return keys;
    }
}
