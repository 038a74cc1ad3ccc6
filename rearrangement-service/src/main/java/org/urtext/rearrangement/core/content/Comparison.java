package org.urtext.rearrangement.core.content;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;

/** Two genomes of any content under a matching of their genes, and the steps that it takes. */
public final class Comparison {
    private final GenomePair pair;
    private final boolean isFramed;
    private final int[] matching;
    private final @Nullable Completion completion;
    private final int distance;

    /** Without a completion, the steps are double cuts and joins. */
    Comparison(GenomePair pair, boolean isFramed, int[] matching, @Nullable Completion completion) {
        this.pair = pair;
        this.isFramed = isFramed;
        this.matching = matching;
        this.completion = completion;
        distance = completion == null ? pair.distance(matching, true) : completion.cost();
    }

    public int distance() {
        return distance;
    }

    int[] matching() {
        return matching;
    }

    /** No scenario under this matching is shorter. */
    int bound() {
        return completion == null
                ? distance
                : Math.max(pair.distance(matching, true), Completion.bound(completion.segments()));
    }

    Comparison polished(SplittableRandom random, Work work) {
        return completion == null
                ? this
                : new Comparison(pair, isFramed, matching, completion.polish(bound(), random, work));
    }

    /** For each gene of the source, counted through its chromosomes from 0, its partner in the target; or -1. */
    public int[] partners() {
        return Arrays.stream(matching, 0, pair.sourceSize - (isFramed ? 1 : 0))
                .map(partner -> partner < 0 ? -1 : partner - pair.sourceSize)
                .toArray();
    }

    public int matched() {
        return (int) Arrays.stream(partners()).filter(partner -> partner >= 0).count();
    }

    /** Never 0. */
    double matchedShare() {
        int frame = isFramed ? 1 : 0;
        return Math.max(1, matched())
                / Math.sqrt((double) (pair.sourceSize - frame) * (pair.size() - pair.sourceSize - frame));
    }

    /** The DCJ distance of the matched genes alone. On one chromosome, that is their adjacencies less their cycles. */
    public int matchedDistance() {
        return pair.distance(matching, false);
    }

    /** For a comparison by inversions. */
    public IndelScenario inversions(RunControl control) {
        return IndelScenario.of(pair, matching, requireNonNull(completion), isFramed ? pair.sourceSize : 0, control);
    }

    /** The ends in them are for {@link #entered} and {@link #copies}. */
    public List<DcjIndelSorter.Step> operations(RunControl control) {
        return DcjIndelSorter.sort(pair.mates(matching, true, true), pair.mates(matching, false, true), control);
    }

    /** The signed gene that is entered at an end; 0 for a telomere or the frame. */
    public int entered(int end) {
        return end < 0 || (isFramed && end / 2 == pair.sourceSize - 1)
                ? 0
                : (end % 2 == 0 ? 1 : -1) * pair.genes[end / 2];
    }

    /** Whether two adjacent ends are best written in this order. A frame keeps its side; otherwise forward strands read best. */
    public boolean isLeftOf(int first, int second) {
        if (isFramed && (entered(first) == 0 || entered(second) == 0)) {
            return entered(first) == 0 ? first % 2 == 1 : second % 2 == 0;
        }
        return Integer.signum(entered(first)) <= Integer.signum(entered(second));
    }

    /**
     * For each end, which copy of its gene it belongs to, from 1: the source's in order, and then those that are inserted.
     * 0 if there is only one.
     */
    public IntUnaryOperator copies() {
        var counts = new Int2IntOpenHashMap();
        int[] numbers = new int[pair.size()];
        Arrays.setAll(
                numbers,
                place -> place < pair.sourceSize || matching[place] < 0
                        ? counts.addTo(Math.abs(pair.genes[place]), 1) + 1
                        : 0);
        return end -> end < 0 || counts.get(Math.abs(pair.genes[end / 2])) == 1 ? 0 : numbers[end / 2];
    }
}
