package org.urtext.rearrangement.core.breakpoint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.rearrangement.core.genome.Ends;

/** Joins genes into one order, edge by edge, and refuses the edges that would prevent that. */
final class Tour {
    private static final int FREE = -1;

    private final Adjacencies rules;
    private final int genes;
    private final int[] opposites;
    private final int[] mates;

    /** For the free end at one tip of a piece, the one at its other tip. */
    private final int[] tips;

    private int pieces;

    Tour(Adjacencies rules, int genes) {
        this.rules = rules;
        this.genes = genes;
        opposites = Ends.opposites(genes);
        tips = opposites.clone();
        mates = new int[tips.length];
        Arrays.fill(mates, FREE);
        pieces = genes + 1;
    }

    boolean tryAdd(Adjacencies.Edge edge) {
        int first = freeEnd(edge.first());
        int second = freeEnd(edge.second());
        boolean fits = first != FREE && second != FREE && (tips[first] != second || pieces == 1);
        if (fits) {
            join(first, second);
        }
        return fits;
    }

    private int freeEnd(int vertex) {
        if (mates[vertex] == FREE) {
            return vertex;
        }
        return rules.capacity(vertex, genes) == 2 && mates[opposites[vertex]] == FREE ? opposites[vertex] : FREE;
    }

    private void join(int first, int second) {
        Ends.join(mates, first, second);
        Ends.join(tips, tips[first], tips[second]);
        pieces--;
    }

    /** Adds those of the edges that still fit, chains the pieces in any order, and returns the result. */
    int[] close(List<Adjacencies.Edge> edges) {
        edges.forEach(this::tryAdd);
        int[] loose = IntStream.range(0, mates.length)
                .filter(end -> mates[end] == FREE)
                .toArray();
        for (int end : loose) {
            if (mates[end] == FREE && end != loose[0] && end != tips[loose[0]]) {
                join(tips[loose[0]], end);
            }
        }
        if (loose.length > 0) {
            join(loose[0], tips[loose[0]]);
        }
        int[] order = Ends.order(mates);
        return rules.isSigned() ? order : Arrays.stream(order).map(Math::abs).toArray();
    }
}
