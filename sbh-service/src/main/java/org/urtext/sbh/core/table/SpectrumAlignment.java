package org.urtext.sbh.core.table;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;
import org.urtext.sbh.core.spectrum.KmerCounts;

/**
 * Finds the target with the best recursive score: its log prior, plus the weight of a k-mer each time it occurs.
 *
 * <p>The dynamic programme of Pe'er and Shamir (2000), Proc. ISMB 8:260-268, over the de Bruijn graph and the
 * profile at once. With substitutions and deletions it is exact on its graph, in O(l K) time for l columns and K vertices.
 * Insertions could repeat supported k-mers for ever, so with them the target stays within a band of R bases ahead of the
 * profile or behind it, in O(l K R) time. For space see {@link Checkpoints}.
 */
public final class SpectrumAlignment {
    /** The pruned graph lets a target open only with words this near the reference's. Up to k = 9 that is all. */
    private static final int MOST_OPENING_MISMATCHES = 8;

    private static final int MOST_NODES = 1 << 28;

    /** The pruned graph has the (k-1)-mers of the supported probes and of the reference, and every edge between them. */
    public record Options(boolean isPruned, int band, boolean smallSpace) {}

    public record Result(Target target, long score) {}

    private final Lattice lattice;
    private final Checkpoints plan;
    private final RunControl control;
    private final int columns;
    private final List<byte[][]> traces = new ArrayList<>();
    private final Target.Builder bases = new Target.Builder();
    private Lattice.@Nullable Cursor cursor;
    private long computed;

    private SpectrumAlignment(Lattice lattice, Checkpoints plan, int columns, RunControl control) {
        this.lattice = lattice;
        this.plan = plan;
        this.columns = columns;
        this.control = control;
    }

    public static Result align(Profile profile, Probes probes, Options options, RunControl control) {
        ProbeGraph graph = options.isPruned()
                ? prunedGraph(profile, probes, options, control)
                : fullGraph(profile, probes, options, control);
        Checkpoints plan = plan(profile, options, graph.nodes(), probes.k());
        var lattice = new Lattice(graph, profile, probes.k(), options.band());
        var alignment = new SpectrumAlignment(lattice, plan, profile.length() + 1, control);
        alignment.traceBack(0, profile.length() + 1, lattice.newScores());
        return new Result(alignment.bases.buildReversed(), requireNonNull(alignment.cursor).score);
    }

    private static Checkpoints plan(Profile profile, Options options, double nodes, int k) {
        double cells = nodes * Lattice.rows(profile, options.band());
        Checkpoints plan = Checkpoints.choose(profile.length() + 1, cells, options.smallSpace());
        String table = options.isPruned() ? "The pruned table" : "The full table of all " + k + "-mers";
        if (nodes > MOST_NODES) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    String.format(
                            Locale.ROOT,
                            "%s would have %.0f nodes, and the limit is %d. The default method needs no table.",
                            table,
                            nodes,
                            MOST_NODES));
        }
        Memory.require(ProbeGraph.bytes(nodes) + plan.bytes(cells), table + ", which the default method does without,");
        return plan;
    }

    private static ProbeGraph fullGraph(Profile profile, Probes probes, Options options, RunControl control) {
        long vertices = Kmers.mask(probes.k() - 1) + 1;
        plan(profile, options, vertices * 4.0 / 3, probes.k());
        return new ProbeGraph(LongStream.range(0, vertices).toArray(), word -> true, probes, control);
    }

    private static ProbeGraph prunedGraph(Profile profile, Probes probes, Options options, RunControl control) {
        int k = probes.k();
        long[] reference = Kmers.of(profile.unchanged().bases(), k - 1);
        long[] words = KmerCounts.of(
                        k - 1,
                        LongStream.concat(
                                        Arrays.stream(reference),
                                        probes.supported()
                                                .flatMap(kmer -> LongStream.of(kmer >>> 2, kmer & Kmers.mask(k - 1))))
                                .toArray())
                .kmers();
        plan(profile, options, words.length, k);
        LongSet early = new LongOpenHashSet(reference, 0, Math.min(reference.length, options.band() + 1));
        return new ProbeGraph(
                words,
                word -> Kmers.mismatches(word, reference[0]) <= MOST_OPENING_MISMATCHES || early.contains(word),
                probes,
                control);
    }

    /** Follows the best path back through some columns, given the scores before them. It recurses a logarithm deep. */
    private void traceBack(int from, int to, long[][] before) {
        if (to - from <= plan.leaf()) {
            long[][] last = compute(from, to, before, true);
            Lattice.Cursor at = cursor == null ? lattice.best(last) : cursor;
            cursor = at;
            for (int column = to - 1; column >= from; column--) {
                lattice.retreat(column, traces.get(column - from), at, bases);
            }
            return;
        }
        int stride = Math.floorDiv(to - from - 1, plan.parts()) + 1;
        var kept = new ArrayDeque<long[][]>();
        kept.push(before);
        int start = from;
        for (; start + stride < to; start += stride) {
            kept.push(compute(start, start + stride, kept.element(), false));
        }
        for (; start >= from; start -= stride) {
            traceBack(start, Math.min(to, start + stride), kept.pop());
        }
    }

    private long[][] compute(int from, int to, long[][] before, boolean keepsTraces) {
        long[][][] buffers = {lattice.newScores(), lattice.newScores()};
        long[][] scores = before;
        for (int column = from; column < to; column++) {
            int slot = keepsTraces ? column - from : 0;
            if (slot == traces.size()) {
                traces.add(lattice.newTrace());
            }
            lattice.advance(column, scores, buffers[column % 2], traces.get(slot), control);
            scores = buffers[column % 2];
            control.progress("aligning the spectrum", ++computed, (plan.levels() + 1L) * columns);
        }
        return scores;
    }
}
