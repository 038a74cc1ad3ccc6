package org.urtext.phylo.core.tree;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * Finds which branches of one tree are in others on the same leaves, in O(n) a tree. As in Day (1985), J. Classif.
 * 2:7-28, leaves are numbered so that the side of each branch away from leaf 0 is an interval.
 */
public final class Splits {
    private record Interval(int first, int last) {}

    private final Map<String, Integer> numbers = new HashMap<>();
    private final String firstLeaf;
    private final Interval[] sides;

    public Splits(Tree reference) {
        int[] leavesBefore = new int[reference.size() + 1];
        for (int node = 0; node < reference.size(); node++) {
            if (reference.isLeaf(node)) {
                numbers.put(reference.name(node), numbers.size());
            }
            leavesBefore[node + 1] = numbers.size();
        }
        firstLeaf = reference.leafNames().get(0);
        sides = new Interval[reference.size()];
        Arrays.setAll(sides, node -> {
            int end = leavesBefore[reference.subtreeEnd(node)];
            return leavesBefore[node] == 0
                    ? new Interval(end, numbers.size() - 1)
                    : new Interval(leavesBefore[node], end - 1);
        });
    }

    /**
     * The nodes of the reference whose branch is also in another tree. An inner branch without length does not count: it
     * is only the order in which a method happened to join equal sequences.
     */
    public BitSet sharedWith(Tree other) {
        Tree rooted = Rooting.onBranch(other, requireNonNull(other.nodesByName().get(firstLeaf)), 0);
        int[] first = new int[rooted.size()];
        int[] last = new int[rooted.size()];
        int[] count = new int[rooted.size()];
        Arrays.fill(first, Integer.MAX_VALUE);
        var found = new HashSet<Interval>();
        for (int node = rooted.size() - 1; node > 0; node--) {
            if (rooted.isLeaf(node)) {
                first[node] = requireNonNull(numbers.get(rooted.name(node)));
                last[node] = first[node];
                count[node] = 1;
            }
            int parent = rooted.parent(node);
            boolean isEmpty = !rooted.isLeaf(node)
                    && parent != Tree.ROOT
                    && Math.abs(rooted.length(node)) <= TreeData.SHORTEST_BRANCH;
            if (last[node] - first[node] + 1 == count[node] && !isEmpty) {
                found.add(new Interval(first[node], last[node]));
            }
            first[parent] = Math.min(first[parent], first[node]);
            last[parent] = Math.max(last[parent], last[node]);
            count[parent] += count[node];
        }
        var shared = new BitSet();
        for (int node = 1; node < sides.length; node++) {
            shared.set(node, found.contains(sides[node]));
        }
        return shared;
    }
}
