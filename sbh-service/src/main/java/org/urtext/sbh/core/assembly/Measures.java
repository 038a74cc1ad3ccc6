package org.urtext.sbh.core.assembly;

import com.google.common.primitives.Bytes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.align.Chain;
import org.urtext.sbh.core.align.Script;
import org.urtext.sbh.core.align.SeedIndex;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.consensus.Consensus;
import org.urtext.sbh.core.consensus.Mapping;
import org.urtext.sbh.core.layout.Layout;
import org.urtext.sbh.core.layout.MatchingSearch;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.reads.Read;

/** Kececioglu's (1991, chapter 8) measures of an assembly against a known truth. */
public final class Measures {
    /** Reads that share fewer letters than this lie in different contigs of the true layout. */
    private static final int SHORTEST_TRUE_OVERLAP = 20;

    private static final int WELL_COVERED = 3;
    private static final int MOST_HITS = 100;

    /**
     * A layout against the true one.
     *
     * @param orderedContigs those whose neighbours are all neighbours in truth
     * @param trueContigs those of the best layout of the true overlaps that the graph has
     * @param savings how much heavier the layout is than that one, in {@link Overlap#UNIT}s; above 0, repeats were collapsed
     */
    public record OfLayout(
            int wrongAdjacencies,
            int trueAdjacencies,
            int orderedContigs,
            int trueContigs,
            int misorientedReads,
            long savings) {}

    /** Edits against the truth, and the letters of the truth that were aligned; in all, and at a depth of three or more. */
    public record OfLetters(long errors, long letters, long deepErrors, long deepLetters) {}

    private Measures() {}

    /** The larger of the numbers of neighbours that only one of two layouts has. */
    public static int wrongAdjacencies(List<List<Placement>> computed, List<List<Placement>> truth) {
        Set<Set<Integer>> found = adjacencies(computed);
        Set<Set<Integer>> wanted = adjacencies(truth);
        return Math.max(found.size(), wanted.size())
                - (int) found.stream().filter(wanted::contains).count();
    }

    private static Set<Set<Integer>> adjacencies(List<List<Placement>> contigs) {
        var pairs = new HashSet<Set<Integer>>();
        for (List<Placement> contig : contigs) {
            List<Placement> ordered =
                    contig.stream().sorted(Placement.LEFT_TO_RIGHT).toList();
            IntStream.range(1, ordered.size())
                    .forEach(at -> pairs.add(
                            Set.of(ordered.get(at - 1).read(), ordered.get(at).read())));
        }
        return pairs;
    }

    /** Takes the true place of every read, by its number. */
    public static OfLayout ofLayout(Assembly assembly, List<Placement> truth, Work work) {
        var trueContigs = new ArrayList<List<Placement>>();
        int reach = Integer.MIN_VALUE / 2;
        for (Placement place : truth.stream().sorted(Placement.LEFT_TO_RIGHT).toList()) {
            if (reach - place.span().from() < SHORTEST_TRUE_OVERLAP) {
                trueContigs.add(new ArrayList<>());
            }
            trueContigs.get(trueContigs.size() - 1).add(place);
            reach = Math.max(reach, place.span().to());
        }
        Predicate<Placement> isMisoriented =
                place -> place.strand() != truth.get(place.read()).strand();
        List<List<Placement>> computed = assembly.contigs().stream()
                .map(contig -> contig.consensus().mappings().stream()
                        .map(Mapping::place)
                        .toList())
                .map(places -> 2 * places.stream().filter(isMisoriented).count() > places.size()
                        ? places.stream().map(place -> place.mirrored(0)).toList()
                        : places)
                .toList();
        Set<Set<Integer>> wanted = adjacencies(trueContigs);
        OverlapGraph graph = assembly.problem().graph();
        Layout best = MatchingSearch.solve(
                assembly.problem()
                        .keeping(edge -> truth.get(graph.get(edge).sourceRead())
                                        .span()
                                        .shared(truth.get(graph.get(edge).targetRead())
                                                .span())
                                > 0),
                false,
                work);
        return new OfLayout(
                wrongAdjacencies(computed, trueContigs),
                wanted.size(),
                (int) computed.stream()
                        .filter(contig -> wanted.containsAll(adjacencies(List.of(contig))))
                        .count(),
                graph.components(best.edges()).size(),
                (int) computed.stream()
                        .flatMap(List::stream)
                        .filter(isMisoriented)
                        .count(),
                assembly.finished().weight() - best.weight());
    }

    /** Aligns each contig where it fits best. */
    public static OfLetters ofLetters(Assembly assembly, byte[] truth, RunControl control) {
        byte[] twice = Bytes.concat(truth, truth);
        var shape = new Sketch.Shape(Sketch.Shape.forReads(twice.length, 1).k(), 5);
        SeedIndex index = SeedIndex.of(Sketch.of(twice, shape), MOST_HITS);
        long[] counts = new long[4];
        for (Assembly.Contig contig : assembly.contigs()) {
            control.checkpoint();
            Consensus consensus = contig.consensus();
            index.chains(Sketch.of(consensus.letters(), shape), all -> true).stream()
                    .max(Comparator.comparingInt(Chain::covered))
                    .ifPresent(chain -> {
                        byte[] letters =
                                chain.isReversed() ? Read.reverseComplement(consensus.letters()) : consensus.letters();
                        Alignment alignment = new Aligner().along(twice, letters, chain);
                        int position = alignment.second().from();
                        for (byte step : alignment.steps()) {
                            int at = Math.min(position, letters.length - 1);
                            int depth = consensus.depths()[chain.isReversed() ? letters.length - 1 - at : at];
                            for (int offset = 0; offset <= (depth >= WELL_COVERED ? 2 : 0); offset += 2) {
                                counts[offset] += step == Script.MATCH ? 0 : 1;
                                counts[offset + 1] += step == Script.SECOND_ONLY ? 0 : 1;
                            }
                            position += step == Script.FIRST_ONLY ? 0 : 1;
                        }
                    });
        }
        return new OfLetters(counts[0], counts[1], counts[2], counts[3]);
    }
}
