package org.urtext.mapping.core.restriction;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.urtext.common.core.Dna;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;

/**
 * Finds every site of some enzymes on both strands, overlapping ones too, in linear time, by the shift-and method of
 * Baeza-Yates and Gonnet (1992), Commun. ACM 35(10):74-82. An
 * ambiguous letter matches only if each base that it may be does.
 */
public final class Digestion {

    /**
     * A break in both strands.
     *
     * @param position the base of the top strand, from 1, after which it breaks
     * @param isReverse true if only the bottom strand reads as the motif
     */
    public record Cut(int position, int enzyme, boolean isReverse) {}

    private final String letters;
    private final boolean isCircular;
    private final TreeSet<Cut> cuts =
            new TreeSet<>(Comparator.comparingInt(Cut::position).thenComparingInt(Cut::enzyme));

    private Digestion(String letters, boolean isCircular) {
        this.letters = letters;
        this.isCircular = isCircular;
    }

    /** In order. On linear DNA, a site counts if both strands break inside it. */
    public static List<Cut> of(String letters, boolean isCircular, List<Enzyme> enzymes, RunControl control) {
        var digestion = new Digestion(letters, isCircular);
        for (int enzyme = 0; enzyme < enzymes.size() && !letters.isEmpty(); enzyme++) {
            digestion.scan(enzymes.get(enzyme), enzyme, false, control);
            digestion.scan(enzymes.get(enzyme), enzyme, true, control);
        }
        return List.copyOf(digestion.cuts);
    }

    private void scan(Enzyme enzyme, int number, boolean isReverse, RunControl control) {
        String motif = isReverse ? Dna.reverseComplement(enzyme.motif()) : enzyme.motif();
        long[] fits = new long[Dna.ANY + 1];
        for (int set = 1; set <= Dna.ANY; set++) {
            for (int index = 0; index < motif.length(); index++) {
                fits[set] |= (set & ~Dna.set(motif.charAt(index))) == 0 ? 1L << index : 0;
            }
        }
        int size = letters.length();
        long matched = 0;
        int steps = motif.length() > size ? 0 : size + (isCircular ? motif.length() - 1 : 0);
        for (int index = 0; index < steps; index++) {
            matched = ((matched << 1) | 1) & fits[Dna.set(letters.charAt(index < size ? index : index - size))];
            if ((matched >>> (motif.length() - 1)) != 0) {
                add(index + 1 - motif.length(), enzyme, number, isReverse);
            }
            if (index % (1 << 20) == 0) {
                control.progress("digesting", index, size);
            }
        }
    }

    private void add(int start, Enzyme enzyme, int number, boolean isReverse) {
        int top = start + enzyme.offset(isReverse);
        int bottom = top + enzyme.bottomCut() - enzyme.topCut();
        if (isCircular) {
            cuts.add(new Cut(Math.floorMod(top - 1, letters.length()) + 1, number, isReverse));
        } else if (Math.min(top, bottom) > 0 && Math.max(top, bottom) < letters.length()) {
            cuts.add(new Cut(top, number, isReverse));
        }
        if (cuts.size() % 100_000 == 99_999) {
            Memory.require(200.0 * cuts.size(), "A digest with over " + cuts.size() + " sites");
        }
    }
}
