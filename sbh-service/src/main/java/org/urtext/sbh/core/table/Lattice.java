package org.urtext.sbh.core.table;

import java.util.Arrays;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;

/**
 * The recurrences of spectrum alignment, one column of the profile at a time. A column has a row of graph nodes for each
 * state in use, and with insertions for each lane of the band: the target's length so far, less the column's number.
 */
final class Lattice {
    /** A cell on the best path, which moves back through the columns. */
    static final class Cursor {
        long score = Long.MIN_VALUE;
        private int state;
        private int lane;
        private int node;
    }

    private final ProbeGraph graph;
    private final Profile profile;
    private final int states;
    private final int band;
    private final int lanes;
    private final int lastOpeningColumn;
    private final long[] merged;

    Lattice(ProbeGraph graph, Profile profile, int k, int band) {
        this.graph = graph;
        this.profile = profile;
        states = states(profile);
        this.band = states > Node.INSERT ? band : 0;
        lanes = 2 * this.band + 1;
        lastOpeningColumn = states == Node.DELETE + 1 ? profile.length() : k - 1 + this.band;
        merged = new long[graph.nodes()];
    }

    private static int states(Profile profile) {
        return 1 + (profile.allows(Node.INSERT) ? Node.INSERT : profile.allows(Node.DELETE) ? Node.DELETE : Node.MATCH);
    }

    static int rows(Profile profile, int band) {
        return states(profile) * (profile.allows(Node.INSERT) ? 2 * band + 1 : 1);
    }

    long[][] newScores() {
        long[][] scores = new long[states * lanes][graph.nodes()];
        for (long[] row : scores) {
            Arrays.fill(row, Bits.IMPOSSIBLE);
        }
        return scores;
    }

    byte[][] newTrace() {
        return new byte[states * lanes][graph.nodes()];
    }

    private int row(int state, int lane) {
        return state * lanes + lane;
    }

    /** A deletion leaves the target one base further behind. Without insertions nothing needs to know. */
    private int laneBeforeDeletion(int lane) {
        return states > Node.INSERT ? lane + 1 : lane;
    }

    void advance(int column, long[][] before, long[][] after, byte[][] trace, RunControl control) {
        Node node = profile.nodes()[column];
        boolean opens = column <= lastOpeningColumn;
        for (int lane = 0; lane < lanes; lane++) {
            control.checkpoint();
            int matched = row(Node.MATCH, lane);
            if (column == 0) {
                Arrays.fill(after[matched], Bits.IMPOSSIBLE);
                after[matched][graph.root()] = lane == band ? 0 : Bits.IMPOSSIBLE;
            } else if (states == 1) {
                long stay = profile.nodes()[column - 1].transition(Node.MATCH, Node.MATCH);
                long[] emissions =
                        Arrays.stream(node.match()).map(score -> score + stay).toArray();
                graph.extend(before[matched], emissions, opens, after[matched], trace[matched]);
            } else {
                merge(before, lane, profile.nodes()[column - 1], Node.MATCH);
                graph.extend(merged, node.match(), opens, after[matched], trace[matched]);
            }
            if (states > Node.DELETE) {
                merge(
                        before,
                        column == 0 ? lanes : laneBeforeDeletion(lane),
                        profile.nodes()[Math.max(0, column - 1)],
                        Node.DELETE);
                keep(after[row(Node.DELETE, lane)], trace[row(Node.DELETE, lane)]);
            }
            if (states > Node.INSERT) {
                merge(after, lane - 1, node, Node.INSERT);
                graph.extend(
                        merged, node.insert(), opens, after[row(Node.INSERT, lane)], trace[row(Node.INSERT, lane)]);
            }
        }
    }

    /** The best way at each node from any state of a lane into the next state, tagged with the state that it is from. */
    private void merge(long[][] scores, int lane, Node node, int next) {
        Arrays.fill(merged, Bits.IMPOSSIBLE);
        for (int state = 0; state < states && lane >= 0 && lane < lanes; state++) {
            if (Bits.isPossible(node.transition(state, next))) {
                raise(merged, scores[row(state, lane)], node.transition(state, next) | state);
            }
        }
    }

    private static void raise(long[] best, long[] scores, long transition) {
        for (int at = 0; at < best.length; at++) {
            best[at] = Edges.larger(best[at], scores[at] + transition);
        }
    }

    private void keep(long[] scores, byte[] trace) {
        for (int at = 0; at < merged.length; at++) {
            trace[at] = (byte) ProbeGraph.earlierState(merged[at]);
            scores[at] = merged[at] - trace[at];
        }
    }

    /** The cell of the last column that leads best to the end. */
    Cursor best(long[][] scores) {
        var cursor = new Cursor();
        for (int row = 0; row < scores.length; row++) {
            long exit = profile.nodes()[profile.length()].transition(row / lanes, Node.MATCH);
            for (int node = 0; node < graph.nodes(); node++) {
                if (scores[row][node] + exit > cursor.score) {
                    cursor.score = scores[row][node] + exit;
                    cursor.state = row / lanes;
                    cursor.lane = row % lanes;
                    cursor.node = node;
                }
            }
        }
        return cursor;
    }

    /** Moves the cursor into the column before, and adds this column's bases, last first. */
    void retreat(int column, byte[][] trace, Cursor cursor, Target.Builder bases) {
        while (cursor.state == Node.INSERT) {
            takeBase(2 * column + 1, trace, cursor, bases);
            cursor.lane--;
        }
        if (cursor.state == Node.DELETE) {
            cursor.state = trace[row(Node.DELETE, cursor.lane)][cursor.node];
            cursor.lane = laneBeforeDeletion(cursor.lane);
        } else if (column > 0) {
            takeBase(2 * column, trace, cursor, bases);
        }
    }

    private void takeBase(int place, byte[][] trace, Cursor cursor, Target.Builder bases) {
        byte way = trace[row(cursor.state, cursor.lane)][cursor.node];
        bases.add(graph.letter(cursor.node), place);
        cursor.node = graph.predecessor(cursor.node, way);
        cursor.state = ProbeGraph.earlierState(way);
    }
}
