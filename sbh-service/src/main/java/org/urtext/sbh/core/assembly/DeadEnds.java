package org.urtext.sbh.core.assembly;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.layout.Layout;
import org.urtext.sbh.core.layout.MatchingSearch;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.layout.Problem;
import org.urtext.sbh.core.reads.Span;

/**
 * Finds reads that only keep two contigs apart. Where one true overlap is missing, or a read ends badly, a layout loses as
 * little by breaking there as by leaving a read out, and may even lay two chains side by side. Without those reads the
 * contigs join, and the reads are aligned to the result afterwards.
 */
final class DeadEnds {
    private static final double LEAST_SHARE_COVERED = 0.85;
    private static final int MOST_ROUNDS = 10;

    /** A strand that leaves a contig at one of its ends, were the reads beyond it set aside. */
    private record Exit(int contig, int end, List<Integer> beyond) {}

    private final Problem problem;
    private final OverlapGraph graph;
    private final Positions positions;
    private final Map<Integer, Exit> exits = new HashMap<>();

    private DeadEnds(Problem problem, BitSet layout) {
        this.problem = problem;
        graph = problem.graph();
        positions = Positions.ofLayout(graph, layout);
    }

    /** The problem less those reads, as the patching algorithm's layouts show them. */
    static Problem without(Problem problem, BitSet exempt, RunControl control) {
        OverlapGraph graph = problem.graph();
        Problem rest = problem;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Layout layout = MatchingSearch.solve(rest, true, new Work(SearchBudget.ofSteps(0), control));
            BitSet aside = new DeadEnds(rest, layout.edges()).find(exempt);
            if (aside.isEmpty()) {
                break;
            }
            rest = rest.keeping(edge -> !aside.get(graph.get(edge).sourceRead())
                    && !aside.get(graph.get(edge).targetRead()));
        }
        return rest;
    }

    private BitSet find(BitSet exempt) {
        for (int contig = 0; contig < positions.contigs().size(); contig++) {
            List<Integer> chain =
                    positions.chain(contig).stream().map(Placement::strand).toList();
            addExits(
                    contig, 2 * contig, chain.stream().map(strand -> strand ^ 1).toList(), exempt);
            addExits(
                    contig,
                    2 * contig + 1,
                    IntStream.range(0, chain.size())
                            .mapToObj(at -> chain.get(chain.size() - 1 - at))
                            .toList(),
                    exempt);
        }
        var aside = new BitSet();
        var joined = new BitSet();
        problem.allowed().stream()
                .mapToObj(graph::get)
                .filter(overlap -> !overlap.contains()
                        && exits.containsKey(overlap.source())
                        && exits.containsKey(overlap.target() ^ 1))
                .sorted(Comparator.comparingInt((Overlap overlap) -> exitsOf(overlap).stream()
                                .mapToInt(exit -> exit.beyond().size())
                                .sum())
                        .thenComparingLong(overlap -> -overlap.weight()))
                .map(this::exitsOf)
                .forEachOrdered(pair -> {
                    if (pair.get(0).contig() != pair.get(1).contig()
                            && pair.stream().noneMatch(exit -> joined.get(exit.end()))) {
                        pair.forEach(exit -> {
                            joined.set(exit.end());
                            exit.beyond().forEach(strand -> aside.set(strand / 2));
                        });
                    }
                });
        return aside;
    }

    private List<Exit> exitsOf(Overlap overlap) {
        return List.of(requireNonNull(exits.get(overlap.source())), requireNonNull(exits.get(overlap.target() ^ 1)));
    }

    /** Takes a chain's strands as they point out of one end, the outermost first. That one may always go. */
    private void addExits(int contig, int end, List<Integer> outwards, BitSet exempt) {
        for (int at = 0; at < outwards.size(); at++) {
            int strand = outwards.get(at);
            exits.put(strand, new Exit(contig, end, outwards.subList(0, at)));
            if (exempt.get(strand / 2) || (at > 0 && !isCoveredElsewhere(strand / 2))) {
                return;
            }
        }
    }

    private boolean isCoveredElsewhere(int read) {
        return isCovered(
                read,
                graph.edgesOf(read)
                        .mapToObj(graph::get)
                        .filter(overlap -> positions.isPlaced(overlap.otherRead(read))
                                && positions.contigOf(overlap.otherRead(read)) != positions.contigOf(read))
                        .toList());
    }

    /** Whether some of a read's overlaps cover nearly all of it without a break. */
    static boolean isCovered(int read, List<Overlap> overlaps) {
        Stream<Span> spans = overlaps.stream()
                .map(overlap -> overlap.having(2 * read))
                .map(overlap -> overlap.sourceRead() == read ? overlap.inSource() : new Span(0, overlap.prefix()));
        return Span.union(spans).stream().anyMatch(span -> {
            Overlap any = overlaps.get(0);
            return span.length()
                    >= LEAST_SHARE_COVERED * (any.sourceRead() == read ? any.sourceLength() : any.targetLength());
        });
    }
}
