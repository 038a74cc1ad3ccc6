package org.urtext.phylo.core.fit;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * Lowers a tree's number of changes by moving subtrees to nearby branches, as a start for the likelihood, whose interchanges cannot
 * reach so far. Changes are counted as in Fitch (1971), Syst. Zool. 20:406-416. With the sets on both sides of each branch at
 * hand, trying a place takes O(m S / 64) time for m sites of S states.
 */
final class ParsimonyRegrafts {
    /** In branches. */
    private static final int REACH = 10;

    private final TreeData data;
    private final FitchSets fitch;
    private final int[][] neighbours;

    /** By node and neighbour: the sets of the node's side of the branch between them. */
    private final long[][][] sides;

    private final long[][] behind;
    private final long[] scratch;
    private int fewest;
    private int bestFrom;
    private int bestTo;

    private ParsimonyRegrafts(TreeData data) {
        this.data = data;
        Tree tree = data.tree();
        fitch = FitchSets.of(data.patterns());
        Memory.require(
                16.0 * tree.size() * fitch.states() * fitch.words(),
                "A tree search of " + tree.leaves().length + " sequences");
        scratch = fitch.create();
        behind = Stream.generate(fitch::create).limit(REACH).toArray(long[][]::new);
        neighbours = new int[tree.size()][];
        sides = new long[tree.size()][][];
        for (int node = tree.size() - 1; node >= 0; node--) {
            neighbours[node] = node == Tree.ROOT
                    ? tree.children(node).clone()
                    : Ints.concat(new int[] {tree.parent(node)}, tree.children(node));
            sides[node] = tree.isLeaf(node)
                    ? new long[][] {fitch.ofLeaf(data.patterns(), data.codes(node))}
                    : Stream.generate(fitch::create).limit(3).toArray(long[][]::new);
            if (!tree.isLeaf(node)) {
                refresh(node, 0);
            }
        }
        for (int node : data.innerNodes()) {
            IntStream.range(0, 3).forEach(slot -> refresh(node, slot));
        }
    }

    /** Of a binary unrooted tree; nothing if no move gains. The lengths of the result are only a start. */
    static Optional<Tree> improve(TreeData data, SearchBudget budget, RunControl control) {
        var search = new ParsimonyRegrafts(data);
        int moves = 0;
        for (int before = -1; moves > before && budget.allowsAnother(0); ) {
            before = moves;
            for (int node : data.innerNodes()) {
                control.checkpoint();
                for (int slot = 0; slot < 3; slot++) {
                    moves += search.regraft(node, slot) ? 1 : 0;
                }
            }
        }
        return moves == 0 ? Optional.empty() : Optional.of(search.toTree());
    }

    /** The sets of what lies beyond a node's neighbour. */
    private long[] beyond(int node, int slot) {
        int neighbour = neighbours[node][slot % 3];
        return sides[neighbour][Ints.indexOf(neighbours[neighbour], node)];
    }

    /** Returns whether they changed. */
    private boolean refresh(int node, int slot) {
        fitch.join(beyond(node, slot + 1), beyond(node, slot + 2), scratch);
        boolean isChanged = !Arrays.equals(scratch, sides[node][slot]);
        System.arraycopy(scratch, 0, sides[node][slot], 0, scratch.length);
        return isChanged;
    }

    /** Moves a node, with what lies beyond one neighbour, to the branch where that costs least. */
    private boolean regraft(int node, int slot) {
        long[] moved = beyond(node, slot);
        int present = fitch.changes(moved, sides[node][slot]);
        int first = neighbours[node][(slot + 1) % 3];
        int second = neighbours[node][(slot + 2) % 3];
        fewest = present;
        if (present > 0) {
            explore(moved, first, node, beyond(node, slot + 2), 0);
            explore(moved, second, node, beyond(node, slot + 1), 0);
        }
        if (fewest == present) {
            return false;
        }
        replace(first, node, second);
        replace(second, node, first);
        replace(bestFrom, bestTo, node);
        replace(bestTo, bestFrom, node);
        neighbours[node][(slot + 1) % 3] = bestFrom;
        neighbours[node][(slot + 2) % 3] = bestTo;
        spread(first, second, bestFrom, bestTo, node, neighbours[node][slot]);
        return true;
    }

    /** {@code rest} is the sets of all that lies behind, without the moved subtree. */
    private void explore(long[] moved, int node, int cameFrom, long[] rest, int depth) {
        if (neighbours[node].length == 1 || depth == REACH) {
            return;
        }
        int back = Ints.indexOf(neighbours[node], cameFrom);
        for (int turn = 1; turn <= 2; turn++) {
            fitch.join(rest, beyond(node, back + 3 - turn), behind[depth]);
            fitch.join(behind[depth], beyond(node, back + turn), scratch);
            int changes = fitch.changes(moved, scratch);
            int next = neighbours[node][(back + turn) % 3];
            if (changes < fewest) {
                fewest = changes;
                bestFrom = node;
                bestTo = next;
            }
            explore(moved, next, node, behind[depth], depth + 1);
        }
    }

    private void replace(int node, int former, int next) {
        neighbours[node][Ints.indexOf(neighbours[node], former)] = next;
    }

    /** Brings the sets up to date from these nodes outwards, as far as they change. */
    private void spread(int... changed) {
        var due = new IntLinkedOpenHashSet(changed);
        while (!due.isEmpty()) {
            int node = due.removeFirstInt();
            for (int slot = 0; slot < 3 && neighbours[node].length == 3; slot++) {
                if (refresh(node, slot)) {
                    due.add(neighbours[node][slot]);
                }
            }
        }
    }

    private Tree toTree() {
        TreeBuilder builder = TreeBuilder.copyOf(data.tree());
        double sites = Arrays.stream(data.patterns().weights()).sum();
        builder.attach(Tree.ROOT, Tree.NO_NODE, Double.NaN);
        var open = new ArrayDeque<>(List.of(Tree.ROOT));
        while (!open.isEmpty()) {
            int node = open.pop();
            builder.setSupport(node, "");
            for (int slot = 0; slot < neighbours[node].length; slot++) {
                int next = neighbours[node][slot];
                if (next != builder.parent(node)) {
                    builder.attach(next, node, (0.1 + fitch.changes(sides[node][slot], beyond(node, slot))) / sites);
                    open.push(next);
                }
            }
        }
        return builder.build(Tree.ROOT);
    }
}
