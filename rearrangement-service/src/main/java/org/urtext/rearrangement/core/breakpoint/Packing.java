package org.urtext.rearrangement.core.breakpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.urtext.common.core.DisjointSets;
import org.urtext.rearrangement.core.genome.Ends;

/** The heaviest set of edges that no vertex has too many of, by a maximum-weight matching with a node for each free slot. */
final class Packing {

    static final int LINKS_A_GADGET = 5;

    private final int genes;
    private final int[] slots;

    /** The matching algorithm adds nodes of its own, which get negative numbers. */
    private final Graph<Integer, DefaultWeightedEdge> graph =
            new SimpleWeightedGraph<>(new AtomicInteger()::decrementAndGet, DefaultWeightedEdge::new);

    private final List<Adjacencies.Edge> chosen;

    /** Holds all of {@code taken}, and the best of {@code optional}. */
    Packing(Adjacencies rules, int genes, List<Adjacencies.Edge> taken, List<Adjacencies.Edge> optional) {

        this.genes = genes;
        slots = new int[2 * genes + 2];
        Arrays.setAll(slots, vertex -> rules.capacity(vertex, genes));
        for (Adjacencies.Edge edge : taken) {
            slots[edge.first()]--;
            slots[edge.second()]--;
        }
        List<List<DefaultWeightedEdge>> links = IntStream.range(0, optional.size())
                .mapToObj(index -> addLinks(optional.get(index), index))
                .toList();
        Set<DefaultWeightedEdge> matched = graph.edgeSet().isEmpty()
                ? Set.of()
                : new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE)
                        .getMatching()
                        .getEdges();
        chosen = new ArrayList<>(taken);
        for (int index = 0; index < optional.size(); index++) {
            if (links.get(index).stream().filter(matched::contains).count()
                    == (needsGadget(optional.get(index)) ? 2 : 1)) {
                chosen.add(optional.get(index));
            }
        }
        chosen.sort(Comparator.comparingInt(Adjacencies.Edge::weight).reversed());
    }

    private boolean needsGadget(Adjacencies.Edge edge) {
        return slots[edge.first()] == 2 && slots[edge.second()] == 2;
    }

    /**
     * Between two vertices with two slots each, an edge could be used twice. So it becomes two nodes of its own, which
     * earn its weight once if matched to each other, and twice if both are matched outwards.
     */
    private List<DefaultWeightedEdge> addLinks(Adjacencies.Edge edge, int index) {
        var links = new ArrayList<DefaultWeightedEdge>();
        int gadget = 2 * (slots.length + index);
        for (int slot = 0; slot < slots[edge.first()]; slot++) {
            if (needsGadget(edge)) {
                links.add(link(gadget, 2 * edge.first() + slot, edge));
                links.add(link(gadget + 1, 2 * edge.second() + slot, edge));
                continue;
            }
            for (int otherSlot = 0; otherSlot < slots[edge.second()]; otherSlot++) {
                links.add(link(2 * edge.first() + slot, 2 * edge.second() + otherSlot, edge));
            }
        }
        if (needsGadget(edge)) {
            link(gadget, gadget + 1, edge);
        }
        return links;
    }

    private DefaultWeightedEdge link(int first, int second, Adjacencies.Edge edge) {
        graph.addVertex(first);
        graph.addVertex(second);
        DefaultWeightedEdge link = graph.addEdge(first, second);
        graph.setEdgeWeight(link, edge.weight());
        return link;
    }

    /** The heaviest first. */
    List<Adjacencies.Edge> edges() {
        return chosen;
    }

    int weight() {
        return chosen.stream().mapToInt(Adjacencies.Edge::weight).sum();
    }

    /** The undecided edges of the circle that has fewest, among circles that miss some genes. Empty if there is none. */
    List<Adjacencies.Edge> smallestCircle(Set<Adjacencies.Edge> decided) {
        IntUnaryOperator geneOf = vertex -> Ends.gene(vertex) % (genes + 1);
        var pieces = new DisjointSets(genes + 1);
        var closing = new ArrayList<Integer>();
        for (Adjacencies.Edge edge : chosen) {
            int first = geneOf.applyAsInt(edge.first());
            int second = geneOf.applyAsInt(edge.second());
            if (!pieces.join(first, second)) {
                closing.add(first);
            }
        }
        Map<Integer, List<Adjacencies.Edge>> undecided = chosen.stream()
                .filter(edge -> !decided.contains(edge))
                .collect(Collectors.groupingBy(edge -> pieces.find(geneOf.applyAsInt(edge.first()))));
        return closing.stream()
                .filter(gene -> pieces.count() > 1)
                .map(gene -> undecided.getOrDefault(pieces.find(gene), List.of()))
                .min(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }
}
