package org.urtext.phylo.core.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The distinct columns of an alignment, in the order of their first appearance. A cell holds a code: a state, or, from
 * the number of states upwards, one of the larger state sets that occur. Arrays are shared for speed: do not change them.
 */
public final class SitePatterns {
    private final List<String> names;
    private final int states;
    private final int[] setOfCode;
    private final byte[][] codes;
    private final int[] patternOfSite;
    private final int[] weights;

    /** Keeps the columns {@code kept} of {@code columns}; {@code patternOfSite} holds indices into {@code kept}. */
    private SitePatterns(
            List<String> names, int states, int[] setOfCode, byte[][] columns, int[] kept, int[] patternOfSite) {
        this.names = names;
        this.states = states;
        this.setOfCode = setOfCode;
        this.patternOfSite = patternOfSite;
        codes = new byte[columns.length][];
        Arrays.setAll(codes, row -> select(columns[row], kept));
        weights = new int[kept.length];
        for (int pattern : patternOfSite) {
            weights[pattern]++;
        }
    }

    /** The residues, with a gap as an unknown one. */
    public static SitePatterns of(Alignment alignment) {
        return of(alignment, alignment.alphabet().size(), alignment.alphabet()::stateSet);
    }

    /** The alignment read in other states, such as present and absent. */
    public static SitePatterns of(Alignment alignment, int states, IntUnaryOperator setOfLetter) {
        var sets = new ArrayList<Integer>();
        IntStream.range(0, states).forEach(state -> sets.add(1 << state));
        byte[] codeOfLetter = new byte[128];
        for (int letter = 0; letter < codeOfLetter.length; letter++) {
            if (alignment.contains(letter)) {
                int set = setOfLetter.applyAsInt(letter);
                if (!sets.contains(set)) {
                    sets.add(set);
                }
                codeOfLetter[letter] = (byte) sets.indexOf(set);
            }
        }
        byte[][] columns = new byte[alignment.names().size()][];
        long[] hashes = new long[alignment.length()];
        Arrays.setAll(columns, row -> encode(alignment.row(row), codeOfLetter, hashes));

        int[] patternOfSite = new int[hashes.length];
        int[] firstSites = new int[hashes.length];
        var patternOfHash = new HashMap<Long, Integer>();
        int count = 0;
        for (int site = 0; site < hashes.length; site++) {
            Integer earlier = patternOfHash.putIfAbsent(hashes[site], count);
            if (earlier != null && sameColumn(columns, firstSites[earlier], site)) {
                patternOfSite[site] = earlier;
            } else {
                firstSites[count] = site;
                patternOfSite[site] = count++;
            }
        }
        int[] setOfCode = sets.stream().mapToInt(Integer::intValue).toArray();
        return new SitePatterns(
                alignment.names(), states, setOfCode, columns, Arrays.copyOf(firstSites, count), patternOfSite);
    }

    private static byte[] encode(byte[] letters, byte[] codeOfLetter, long[] hashes) {
        byte[] encoded = new byte[letters.length];
        for (int site = 0; site < letters.length; site++) {
            encoded[site] = codeOfLetter[letters[site]];
            hashes[site] = Long.rotateLeft((hashes[site] + encoded[site] + 1) * 0x9E3779B97F4A7C15L, 29);
        }
        return encoded;
    }

    private static boolean sameColumn(byte[][] columns, int first, int second) {
        for (byte[] row : columns) {
            if (row[first] != row[second]) {
                return false;
            }
        }
        return true;
    }

    private static byte[] select(byte[] values, int[] indices) {
        byte[] selected = new byte[indices.length];
        for (int i = 0; i < indices.length; i++) {
            selected[i] = values[indices[i]];
        }
        return selected;
    }

    /** So many sites, drawn with replacement. */
    public SitePatterns resample(int count, SplittableRandom random) {
        int[] drawn = new int[count];
        Arrays.setAll(drawn, site -> patternOfSite[random.nextInt(sites())]);
        int[] kept = Arrays.stream(drawn).sorted().distinct().toArray();
        Arrays.setAll(drawn, site -> Arrays.binarySearch(kept, drawn[site]));
        return new SitePatterns(names, states, setOfCode, codes, kept, drawn);
    }

    public List<String> names() {
        return names;
    }

    public int states() {
        return states;
    }

    public int[] setOfCode() {
        return setOfCode;
    }

    /** One sequence's code in each pattern. */
    public byte[] codes(int row) {
        return codes[row];
    }

    public int count() {
        return weights.length;
    }

    /** The number of sites of each pattern. */
    public int[] weights() {
        return weights;
    }

    public int sites() {
        return patternOfSite.length;
    }

    public int patternOf(int site) {
        return patternOfSite[site];
    }

    /** A value for each site from one for each pattern. */
    public byte[] expand(byte[] byPattern) {
        return select(byPattern, patternOfSite);
    }

    /** The sum over sites of a value given for each pattern. */
    public double total(double[] byPattern) {
        double sum = 0;
        for (int pattern = 0; pattern < weights.length; pattern++) {
            sum += weights[pattern] * byPattern[pattern];
        }
        return sum;
    }

    /** How often each state occurs as a plain residue. */
    public double[] stateCounts() {
        double[] counts = new double[setOfCode.length];
        for (byte[] row : codes) {
            for (int pattern = 0; pattern < row.length; pattern++) {
                counts[row[pattern]] += weights[pattern];
            }
        }
        return Arrays.copyOf(counts, states);
    }
}
