package org.urtext.rearrangement.core.content;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.urtext.rearrangement.core.genome.Orders;

/**
 * Two matched circles, with each run that they share and each run of private genes as one segment. The source's segments are
 * numbered from 1 in order, and the target's private ones follow.
 */
final class Segments {
    final int[] source;
    final int[] target;

    /** The first place of each, from index 0, and its number of places. */
    private final IntArrayList firsts = new IntArrayList();

    private final IntArrayList lengths = new IntArrayList();
    private final BitSet deleted = new BitSet();

    Segments(GenomePair pair, int[] matching) {
        int[] segmentOf = new int[pair.size()];
        var inTarget = new IntArrayList();
        for (int place = 0; place < pair.size(); place++) {
            int partner = matching[place];
            if (place >= pair.sourceSize && partner >= 0) {
                segmentOf[place] = segmentOf[partner] * pair.direction(place, partner);
            } else {
                if (place == 0 || place == pair.sourceSize || !continues(pair, matching, place)) {
                    firsts.add(place);
                    lengths.add(0);
                    deleted.set(firsts.size(), place < pair.sourceSize && partner < 0);
                }
                lengths.set(lengths.size() - 1, lengths.topInt() + 1);
                segmentOf[place] = firsts.size();
            }
            if (place >= pair.sourceSize && (inTarget.isEmpty() || inTarget.topInt() != segmentOf[place])) {
                inTarget.add(segmentOf[place]);
            }
        }
        source = Orders.identity(segmentOf[pair.sourceSize - 1]);
        target = inTarget.toIntArray();
    }

    private static boolean continues(GenomePair pair, int[] matching, int place) {
        int partner = matching[place];
        int before = matching[place - 1];
        if (partner < 0 || before < 0) {
            return partner == before;
        }
        int direction = pair.direction(place, partner);
        return partner == before + direction && direction == pair.direction(place - 1, before);
    }

    int count() {
        return firsts.size();
    }

    boolean isDeleted(int segment) {
        return deleted.get(Math.abs(segment));
    }

    boolean isInserted(int segment) {
        return Math.abs(segment) > source.length;
    }

    /** The places of these segments, each counted from 1 and negative if it is read backwards. */
    int[] places(int[] segments) {
        var places = new IntArrayList();
        for (int segment : segments) {
            int first = firsts.getInt(Math.abs(segment) - 1);
            int length = lengths.getInt(Math.abs(segment) - 1);
            for (int step = 0; step < length; step++) {
                places.add(segment > 0 ? first + step + 1 : -(first + length - step));
            }
        }
        return places.toIntArray();
    }
}
