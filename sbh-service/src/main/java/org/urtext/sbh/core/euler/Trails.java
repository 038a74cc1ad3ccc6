package org.urtext.sbh.core.euler;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The Eulerian paths from one junction that spell different sequences, in alphabetical order.
 *
 * <p>Hierholzer's method gives the first path when it always takes the first unused edge. The next path keeps the
 * longest prefix after which a later edge can be taken. From a junction, any edge that begins a loop can; its last exit
 * can only if the loops meet the path again afterwards. So each path takes linear time.
 */
final class Trails {
    private static final int NONE = -1;

    private final Unitigs unitigs;
    private final int[] unused;
    private final int[] path;

    Trails(Unitigs unitigs, int start) {
        this.unitigs = unitigs;
        unused = new int[unitigs.size()];
        Arrays.setAll(unused, unitigs::copies);
        path = new int[Arrays.stream(unused).sum()];
        complete(0, start);
    }

    String sequence() {
        return unitigs.spell(path);
    }

    /** The path's unplaced part serves as the stack, and is filled from its end as the stack unwinds. */
    private void complete(int from, int start) {
        int top = from;
        int filled = path.length;
        int junction = start;
        while (filled > from) {
            int unitig = firstUnused(junction, unitigs.firstUnitig(junction));
            if (unitig == NONE) {
                path[--filled] = path[--top];
                junction = unitigs.source(path[filled]);
            } else {
                unused[unitig]--;
                path[top++] = unitig;
                junction = unitigs.target(unitig);
            }
        }
    }

    private int firstUnused(int junction, int from) {
        for (int unitig = from; unitig < unitigs.firstUnitig(junction + 1); unitig++) {
            if (unused[unitig] > 0) {
                return unitig;
            }
        }
        return NONE;
    }

    /** Returns false after the last path. */
    boolean advance() {
        int[] lastVisit = new int[unitigs.junctions()];
        Arrays.fill(lastVisit, NONE);
        lastVisit[unitigs.target(path[path.length - 1])] = path.length;
        var uncrossed = new IntArrayList();
        var crossed = new BitSet();
        for (int step = path.length - 1; step >= 0; step--) {
            int junction = unitigs.source(path[step]);
            unused[path[step]]++;
            lastVisit[junction] = Math.max(lastVisit[junction], step);
            int last = lastVisit[junction];
            while (!uncrossed.isEmpty() && uncrossed.topInt() < last) {
                crossed.set(uncrossed.popInt());
            }
            uncrossed.push(step);

            int later = firstUnused(junction, path[step] + 1);
            if (last < path.length && later == path[last] && unused[later] == 1 && !crossed.get(last)) {
                later = firstUnused(junction, later + 1);
            }
            if (later != NONE) {
                unused[later]--;
                path[step] = later;
                complete(step + 1, unitigs.target(later));
                return true;
            }
        }
        return false;
    }
}
