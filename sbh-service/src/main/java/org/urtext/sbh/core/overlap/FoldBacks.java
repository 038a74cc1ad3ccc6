package org.urtext.sbh.core.overlap;

import java.util.Comparator;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.Chain;
import org.urtext.sbh.core.align.SeedIndex;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** Finds reads that turn round and go back along their own other strand. */
public final class FoldBacks {
    private static final int SHORTEST_ARM = 60;
    private static final int LONGEST_LOOP = 200;
    private static final int MOST_HITS = 20;
    private static final int FEWEST_SEEDS = 4;
    private static final Sketch.Shape SHORT_SEEDS = new Sketch.Shape(11, 3);
    private static final Sketch.Shape LONG_SEEDS = new Sketch.Shape(13, 8);

    private FoldBacks() {}

    /** The longer arm of such a read. A palindrome of the genome, with other sequence on both sides, is no fold. */
    public static Span unfolded(byte[] letters, Aligner aligner) {
        var whole = new Span(0, letters.length);
        Sketch sketch = Sketch.of(letters, letters.length < Read.LONG ? SHORT_SEEDS : LONG_SEEDS)
                .onBothStrands();
        if (sketch.hashes().length < FEWEST_SEEDS) {
            return whole;
        }
        return SeedIndex.of(sketch, MOST_HITS).chains(sketch, self -> true).stream()
                .filter(chain -> chain.isReversed() && chain.covered() >= 2 * chain.k())
                .max(Comparator.comparingInt(Chain::covered))
                .map(chain -> Match.of(
                        0, 0, letters.length, true, aligner.along(letters, Read.reverseComplement(letters), chain)))
                .map(match -> longerArm(match, whole))
                .orElse(whole);
    }

    private static Span longerArm(Match match, Span whole) {
        int from = Math.min(match.inFirst().from(), match.inSecond().from());
        int to = Math.max(match.inFirst().to(), match.inSecond().to());
        int loop = Math.max(0, -match.inFirst().shared(match.inSecond()));
        if (to - from - loop < 2 * SHORTEST_ARM
                || loop > LONGEST_LOOP
                || Math.min(from, whole.to() - to) > match.allowedOverhang() + SHORTEST_ARM) {
            return whole;
        }
        int centre = (from + to) / 2;
        return 2 * centre >= whole.to() ? new Span(0, centre - loop / 2) : new Span(centre + loop / 2, whole.to());
    }
}
