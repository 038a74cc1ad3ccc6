package org.urtext.rearrangement.core.inversion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.urtext.rearrangement.core.genome.Ends;

/**
 * The breakpoint graph of one order against another, and from it their inversion distance n + 1 - cycles + hurdles +
 * fortress. Hannenhalli and Pevzner (1999), J. ACM 46:1-27. O(n), as in Bader, Moret and Yan (2001), J. Comput. Biol.
 * 8:483-491.
 *
 * <p>Edge e is the source's adjacency after position e, and has the points 2e and 2e + 1.
 */
public final class BreakpointGraph {
    /** For each point, the one that the target makes adjacent to it. */
    private final int[] partners;

    /** For each edge, twice the number of its cycle, plus 1 if the cycle crosses it from right to left. */
    private final int[] labels;

    private int cycles;
    private int breakpoints;
    private boolean hasUnorientedCycle;
    private @Nullable Components components;

    private BreakpointGraph(int[] partners) {
        this.partners = partners;
        labels = new int[partners.length / 2];
        Arrays.fill(labels, -1);
        for (int edge = 0; edge < labels.length; edge++) {
            if (labels[edge] < 0) {
                walkCycle(edge);
            }
        }
    }

    public static BreakpointGraph of(int[] source, int[] target) {
        // Signs are handled by bit operations, since branches on them would be missed half the time.
        // For each gene: one more than the point at which it is entered when it is read forwards.
        int[] entries = new int[source.length + 1];
        for (int i = 0; i < source.length; i++) {
            int sign = source[i] >> 31;
            entries[(source[i] ^ sign) - sign] = 2 * (i + 1) - sign;
        }
        int[] partners = new int[2 * source.length + 2];
        int previous = 0;
        for (int gene : target) {
            int sign = gene >> 31;
            int entry = entries[(gene ^ sign) - sign] ^ -sign;
            partners[previous] = entry - 1;
            partners[entry - 1] = previous;
            previous = (entry ^ 1) - 1;
        }
        Ends.join(partners, previous, partners.length - 1);
        return new BreakpointGraph(partners);
    }

    /** With a flip allowed, the graph against whichever reading of the target is nearer. */
    public static BreakpointGraph of(int[] source, int[] target, boolean mayFlip) {
        BreakpointGraph graph = of(source, target);
        if (!mayFlip || !graph.flipCouldHelp()) {
            return graph;
        }
        int[] partners = graph.partners.clone();
        int last = partners.length - 1;
        Ends.join(partners, 0, graph.partners[last]);
        Ends.join(partners, last, graph.partners[0]);
        var flipped = new BreakpointGraph(partners);
        return flipped.distance() < graph.distance() ? flipped : graph;
    }

    /** A flip is an inversion across the first and last edge, which helps only by splitting a cycle or ending a hurdle. */
    private boolean flipCouldHelp() {
        return labels.length > 1 && (splits(0, labels.length - 1) || hurdles() > 0);
    }

    private void walkCycle(int edge) {
        int label = 2 * cycles++;
        int point = 2 * edge;
        int backwards = 0;
        int length = 0;
        do {
            labels[point >> 1] = label + (point & 1);
            backwards |= point;
            length++;
            point = partners[point ^ 1];
        } while (point != 2 * edge);
        breakpoints += length > 1 ? length : 0;
        hasUnorientedCycle |= length > 1 && (backwards & 1) == 0;
    }

    public int distance() {
        return edges() - cycles + hurdles() + (isFortress() ? 1 : 0);
    }

    public int edges() {
        return labels.length;
    }

    public int breakpoints() {
        return breakpoints;
    }

    /** Shared adjacencies count as cycles too. */
    public int cycles() {
        return cycles;
    }

    public int hurdles() {
        return hasUnorientedCycle ? components().hurdles().size() : 0;
    }

    public boolean isFortress() {
        return hasUnorientedCycle && components().isFortress();
    }

    /** True if inverting the genes between these edges splits a cycle in two. */
    boolean splits(int firstEdge, int secondEdge) {
        return (labels[firstEdge] ^ labels[secondEdge]) == 1;
    }

    /** Cycles are numbered in the order of their first edges. */
    int cycle(int edge) {
        return labels[edge] >> 1;
    }

    boolean isBackwards(int edge) {
        return (labels[edge] & 1) == 1;
    }

    boolean isBreakpoint(int edge) {
        return partners[2 * edge] != 2 * edge + 1;
    }

    Components components() {
        if (components == null) {
            components = new Components(this);
        }
        return components;
    }
}
