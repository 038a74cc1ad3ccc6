package org.urtext.phylo.core.fit;

import java.util.Arrays;
import org.urtext.phylo.core.alignment.SitePatterns;

/** Fitch's sets of states for all sites at once: for each 64 sites, a word of bits for each state. */
record FitchSets(int states, int words) {
    static FitchSets of(SitePatterns patterns) {
        return new FitchSets(
                patterns.states(), (Arrays.stream(patterns.weights()).sum() + Long.SIZE - 1) / Long.SIZE);
    }

    long[] create() {
        return new long[states * words];
    }

    /** A pattern stands as often as its weight. The bits past the last site allow every state, and so cost nothing. */
    long[] ofLeaf(SitePatterns patterns, byte[] codes) {
        long[] sets = create();
        Arrays.fill(sets, -1);
        int site = 0;
        for (int pattern = 0; pattern < codes.length; pattern++) {
            int allowed = patterns.setOfCode()[codes[pattern]];
            for (int end = site + patterns.weights()[pattern]; site < end; site++) {
                for (int state = 0; state < states; state++) {
                    sets[site / Long.SIZE * states + state] &= ~((~allowed >> state & 1L) << site);
                }
            }
        }
        return sets;
    }

    /** The states that both have, and where there is none, those of either. */
    void join(long[] first, long[] second, long[] joined) {
        for (int start = 0; start < joined.length; start += states) {
            long apart = ~shared(first, second, start);
            for (int at = start; at < start + states; at++) {
                joined[at] = (first[at] & second[at]) | (apart & (first[at] | second[at]));
            }
        }
    }

    /** The sites at which they have no state in common. */
    int changes(long[] first, long[] second) {
        int changes = 0;
        for (int start = 0; start < first.length; start += states) {
            changes += Long.bitCount(~shared(first, second, start));
        }
        return changes;
    }

    private long shared(long[] first, long[] second, int start) {
        long shared = 0;
        for (int at = start; at < start + states; at++) {
            shared |= first[at] & second[at];
        }
        return shared;
    }
}
