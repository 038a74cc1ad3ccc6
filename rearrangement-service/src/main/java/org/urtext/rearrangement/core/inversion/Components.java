package org.urtext.rearrangement.core.inversion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The components of a breakpoint graph: its cycles, grouped by crossing. One is bad if it has breakpoints but no cycle
 * that an inversion can split. Read round the circle, a bad component that forms a single run is a hurdle. O(n).
 */
final class Components {
    /**
     * @param edge the hurdle's first edge
     * @param isSuper true if clearing it alone would turn another component into a hurdle
     */
    record Hurdle(int edge, boolean isSuper) {}

    private final BreakpointGraph graph;

    /** For each cycle, the first cycle of its component, which gives the component its number. */
    private final int[] leaders;

    private final int[] lastEdges;
    private final BitSet good = new BitSet();
    private final List<Hurdle> hurdles = new ArrayList<>();

    Components(BreakpointGraph graph) {
        this.graph = graph;
        leaders = new int[graph.cycles()];
        lastEdges = new int[graph.cycles()];
        for (int edge = 0; edge < graph.edges(); edge++) {
            lastEdges[graph.cycle(edge)] = edge;
        }
        groupCycles();
        for (int edge = 0; edge < graph.edges(); edge++) {
            if (graph.isBackwards(edge) || !graph.isBreakpoint(edge)) {
                good.set(of(edge));
            }
        }
        findHurdles();
    }

    /** A cycle that comes back while later groups are still open crosses them all. */
    private void groupCycles() {
        int[] open = new int[leaders.length];
        int depth = 0;
        int started = 0;
        for (int edge = 0; edge < graph.edges(); edge++) {
            int cycle = graph.cycle(edge);
            if (cycle == started) {
                leaders[cycle] = started++;
                open[depth++] = cycle;
            }
            for (; open[depth - 1] > cycle; depth--) {
                int later = open[depth - 1];
                int earlier = open[depth - 2];
                leaders[later] = earlier;
                lastEdges[earlier] = Math.max(lastEdges[earlier], lastEdges[later]);
            }
            if (lastEdges[open[depth - 1]] == edge) {
                depth--;
            }
        }
        for (int cycle = 0; cycle < leaders.length; cycle++) {
            leaders[cycle] = leaders[leaders[cycle]];
        }
    }

    private void findHurdles() {
        var runs = new ArrayList<Integer>();
        for (int edge = 0; edge < graph.edges(); edge++) {
            if (!good.get(of(edge)) && (runs.isEmpty() || of(runs.get(runs.size() - 1)) != of(edge))) {
                runs.add(edge);
            }
        }
        if (runs.size() > 1 && of(runs.get(0)) == of(runs.get(runs.size() - 1))) {
            runs.remove(runs.size() - 1);
        }
        int[] runCounts = new int[leaders.length];
        runs.forEach(edge -> runCounts[of(edge)]++);
        for (int run = 0; run < runs.size(); run++) {
            if (runCounts[of(runs.get(run))] == 1) {
                int before = of(runs.get(Math.floorMod(run - 1, runs.size())));
                int after = of(runs.get((run + 1) % runs.size()));
                hurdles.add(new Hurdle(runs.get(run), before == after && runCounts[before] == 2));
            }
        }
    }

    /** The number of an edge's component, which is less than the number of cycles. */
    int of(int edge) {
        return leaders[graph.cycle(edge)];
    }

    int lastEdge(int component) {
        return lastEdges[component];
    }

    /** In their order round the circle. */
    List<Hurdle> hurdles() {
        return hurdles;
    }

    boolean isFortress() {
        return hurdles.size() % 2 == 1 && hurdles.stream().allMatch(Hurdle::isSuper);
    }
}
