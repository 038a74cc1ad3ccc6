package org.urtext.sbh.core.trace;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.reads.Read;

/** How a column of a multiple alignment gives a letter, or 0 for none. */
public enum Vote {
    /** Base or gap first, and then the base of most weight, with each read weighed by its quality. */
    QUALITY,
    /** Every base that half the reads have (Kececioglu 1991, section 7.3.6). A column may then elect nothing. */
    MAJORITY,
    /** The set of bases, or the gap, with the greatest total similarity to the reads' letters. */
    SIMILARITY;

    /** Takes the letter of each read that spans the column, or 0 for its gap, and its quality there. */
    public int elect(byte[] letters, byte[] qualities) {
        int best = 0;
        double most = 0;
        int majority = 0;
        for (int set = 0; set <= Dna.ANY; set++) {
            double worth = 0;
            for (int read = 0; read < letters.length; read++) {
                worth += worth(set, letters[read], qualities[read]);
            }
            majority |= Integer.bitCount(set) == 1 && 2 * worth >= letters.length ? set : 0;
            if (worth > most && (this == SIMILARITY || Integer.bitCount(set) == 1)) {
                best = set;
                most = worth;
            }
        }
        if (this == QUALITY) {
            int forBase = IntStream.range(0, letters.length)
                    .map(read -> (letters[read] == 0 ? -1 : 1) * (qualities[read] + 1))
                    .sum();
            return forBase > 0 ? best : 0;
        }
        return this == MAJORITY ? majority : best;
    }

    private double worth(int set, byte letter, byte quality) {
        return switch (this) {
            case QUALITY -> (set & letter) == 0 ? 0 : (quality + 1.0) / Integer.bitCount(letter);
            case MAJORITY -> (set & letter) == 0 ? 0 : 1;
            case SIMILARITY -> (set | letter) == 0 ? PairTrace.FULL : PairTrace.weight((byte) set, letter);
        };
    }

    /** The letters that all columns elect. A read spans the columns from its first letter to its last. */
    public byte[] consensus(List<Column> columns, List<Read> reads) {
        var letters = new ByteArrayOutputStream();
        var spanning = new IntLinkedOpenHashSet();
        int[] next = new int[reads.size()];
        for (Column column : columns) {
            spanning.addAll(IntList.of(column.sequences()));
            int[] members = spanning.toIntArray();
            byte[] shown = new byte[members.length];
            byte[] qualities = new byte[members.length];
            for (int at = 0; at < members.length; at++) {
                Read read = reads.get(members[at]);
                qualities[at] = read.qualities()[next[members[at]]];
                shown[at] = column.has(members[at]) ? read.letters()[next[members[at]]++] : 0;
                if (next[members[at]] == read.length()) {
                    spanning.remove(members[at]);
                }
            }
            int letter = elect(shown, qualities);
            if (letter != 0) {
                letters.write(letter);
            }
        }
        return letters.toByteArray();
    }
}
