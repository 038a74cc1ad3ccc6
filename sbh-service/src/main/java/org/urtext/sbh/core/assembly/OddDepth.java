package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.urtext.sbh.core.consensus.Consensus;
import org.urtext.sbh.core.reads.Span;

/** Stretches with too many reads for one copy. */
public final class OddDepth {
    private static final double TIMES_THE_MEDIAN = 1.7;
    private static final double DEVIATIONS = 3;

    private OddDepth() {}

    public static int median(Consensus consensus) {
        int[] sorted = consensus.depths().clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /** Depth changes slowly, so a stretch counts only if it is as long as a read. */
    public static List<Span> of(Consensus consensus) {
        int median = median(consensus);
        double least = Math.max(TIMES_THE_MEDIAN * median, median + DEVIATIONS * Math.sqrt(median));
        double shortest = consensus.mappings().stream()
                .mapToInt(mapping -> mapping.read().length())
                .average()
                .orElse(0);
        var spans = new ArrayList<Span>();
        int from = 0;
        for (int to = 0; to <= consensus.length(); to++) {
            if (to == consensus.length() || consensus.depths()[to] < least) {
                if (to - from >= shortest) {
                    spans.add(new Span(from, to));
                }
                from = to + 1;
            }
        }
        return spans;
    }
}
