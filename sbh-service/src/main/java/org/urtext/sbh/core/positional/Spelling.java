package org.urtext.sbh.core.positional;

import java.util.function.IntToLongFunction;
import org.urtext.common.core.Dna;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.spectrum.Placements;

/** Turns the k-mer at each position into a sequence. */
final class Spelling {
    private Spelling() {}

    static String spell(Placements spectrum, IntToLongFunction kmerAt) {
        var text = new StringBuilder(length(spectrum)).append(Kmers.text(kmerAt.applyAsLong(0), spectrum.k()));
        for (int position = 1; position < spectrum.size(); position++) {
            text.append(Dna.letter((int) kmerAt.applyAsLong(position) & 3));
        }
        return text.toString();
    }

    static int length(Placements spectrum) {
        return spectrum.size() + spectrum.k() - 1;
    }
}
