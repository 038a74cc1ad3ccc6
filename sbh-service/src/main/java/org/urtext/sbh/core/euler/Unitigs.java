package org.urtext.sbh.core.euler;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;

/**
 * A de Bruijn graph in which each unbranched path of equal counts is one edge, a unitig, between two junctions. The
 * unitigs out of a junction are neighbours, in alphabetical order.
 */
public final class Unitigs {
    private static final int NONE = -1;
    private static final int BYTES_A_UNITIG = 250;

    private final DeBruijnGraph graph;
    private final IntArrayList vertexOfJunction = new IntArrayList();
    private final IntArrayList firstUnitig = new IntArrayList();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList firstEdges = new IntArrayList();
    /** The last letter of each edge, unitig after unitig. */
    private final byte[] letters;

    private final IntArrayList firstLetter = IntArrayList.of(0);

    public Unitigs(DeBruijnGraph graph, RunControl control) {
        this(graph, 0, control);
    }

    /** Makes junctions of the alphabetically first few vertices too, so that paths can start there. */
    Unitigs(DeBruijnGraph graph, int forcedJunctions, RunControl control) {
        this.graph = graph;
        letters = new byte[graph.edges()];
        int[] junctionOf = findJunctions(forcedJunctions);
        Memory.require(
                45.0 * graph.edges() + (double) BYTES_A_UNITIG * junctions(),
                "A graph with " + junctions() + " junctions");
        int[] following = new int[graph.edges()];
        Arrays.setAll(
                following, edge -> junctionOf[graph.head(edge)] == NONE ? graph.firstEdge(graph.head(edge)) : NONE);
        var walked = new BitSet(graph.edges());
        for (int junction = 0; junction < junctions(); junction++) {
            control.checkpoint();
            int vertex = vertexOfJunction.getInt(junction);
            firstUnitig.add(size());
            for (int edge = graph.firstEdge(vertex); edge < graph.firstEdge(vertex + 1); edge++) {
                sources.add(junction);
                targets.add(junctionOf[graph.head(walk(edge, following, walked))]);
            }
        }
        // What is left are cycles that meet nothing else.
        for (int edge = walked.nextClearBit(0); edge < graph.edges(); edge = walked.nextClearBit(edge)) {
            firstUnitig.add(size());
            sources.add(junctions());
            targets.add(junctions());
            vertexOfJunction.add(graph.head(walk(edge, following, walked)));
        }
        firstUnitig.add(size());
    }

    private int[] findJunctions(int forced) {
        int[] soleInflow = new int[graph.vertices()];
        for (int edge = 0; edge < graph.edges(); edge++) {
            soleInflow[graph.head(edge)] = soleInflow[graph.head(edge)] == 0 ? graph.count(edge) : NONE;
        }
        int[] junctionOf = new int[graph.vertices()];
        for (int vertex = 0; vertex < junctionOf.length; vertex++) {
            int edge = graph.firstEdge(vertex);
            boolean isPlain = graph.firstEdge(vertex + 1) == edge + 1 && soleInflow[vertex] == graph.count(edge);
            if (isPlain && vertex >= forced) {
                junctionOf[vertex] = NONE;
            } else {
                junctionOf[vertex] = junctions();
                vertexOfJunction.add(vertex);
            }
        }
        return junctionOf;
    }

    /** Spells the unitig that starts with an edge, and returns its last edge. */
    private int walk(int first, int[] following, BitSet walked) {
        int length = firstLetter.topInt();
        int last;
        int edge = first;
        do {
            walked.set(edge);
            letters[length++] = (byte) (graph.kmer(edge) & 3);
            last = edge;
            edge = following[edge];
        } while (edge != NONE && edge != first);
        firstEdges.add(first);
        firstLetter.add(length);
        return last;
    }

    public DeBruijnGraph graph() {
        return graph;
    }

    public int size() {
        return firstEdges.size();
    }

    int junctions() {
        return vertexOfJunction.size();
    }

    int firstUnitig(int junction) {
        return firstUnitig.getInt(junction);
    }

    public int source(int unitig) {
        return sources.getInt(unitig);
    }

    public int target(int unitig) {
        return targets.getInt(unitig);
    }

    public int copies(int unitig) {
        return graph.count(firstEdges.getInt(unitig));
    }

    long firstKmer(int unitig) {
        return graph.kmer(firstEdges.getInt(unitig));
    }

    /** The number of different k-mers in it. */
    int length(int unitig) {
        return firstLetter.getInt(unitig + 1) - firstLetter.getInt(unitig);
    }

    long junctionLetters(int junction) {
        return graph.letters(vertexOfJunction.getInt(junction));
    }

    int outflow(int junction) {
        return IntStream.range(firstUnitig(junction), firstUnitig(junction + 1))
                .map(this::copies)
                .sum();
    }

    /** The sequence of unitigs that follow one another. */
    public String spell(int... path) {
        var text = new StringBuilder(
                graph.k() - 1 + Arrays.stream(path).map(this::length).sum());
        text.append(Kmers.text(junctionLetters(source(path[0])), graph.k() - 1));
        for (int unitig : path) {
            for (int at = firstLetter.getInt(unitig); at < firstLetter.getInt(unitig + 1); at++) {
                text.append(Dna.letter(letters[at]));
            }
        }
        return text.toString();
    }
}
