package org.urtext.phylo.core.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.core.Words;

/** How the leaves of an outgroup fall on the two sides of each branch. */
final class OutgroupSides {
    private final Tree tree;
    private final Set<String> outgroup;
    private final int[] members;
    private final int[] others;

    OutgroupSides(Tree tree, Set<String> outgroup) {
        this.tree = tree;
        this.outgroup = outgroup;
        var unknown = new LinkedHashSet<>(outgroup);
        tree.leafNames().forEach(unknown::remove);
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "UNKNOWN_NAME", "The outgroup names no leaf of the tree: " + Words.list(unknown) + ".");
        }
        members = new int[tree.size()];
        others = new int[tree.size()];
        for (int node = tree.size() - 1; node > 0; node--) {
            if (tree.isLeaf(node)) {
                (outgroup.contains(tree.name(node)) ? members : others)[node] = 1;
            }
            members[tree.parent(node)] += members[node];
            others[tree.parent(node)] += others[node];
        }
        InputException.check(others[Tree.ROOT] > 0, "The outgroup cannot be all the leaves.");
    }

    boolean isSetApartBy(int node) {
        return (holdsAll(members, node) && others[node] == 0) || (holdsAll(others, node) && members[node] == 0);
    }

    private static boolean holdsAll(int[] counts, int node) {
        return counts[node] == counts[Tree.ROOT];
    }

    /** Where the outgroup is some of the branches at a polytomy, splits that node by a branch of length 0. */
    Tree withSeparatingBranch() {
        for (int node : tree.innerNodes()) {
            boolean noChildIsMixed =
                    Arrays.stream(tree.children(node)).allMatch(child -> members[child] == 0 || others[child] == 0);
            if (noChildIsMixed && (holdsAll(members, node) || holdsAll(others, node))) {
                int[] moved = holdsAll(members, node) ? members : others;
                TreeBuilder builder = TreeBuilder.copyOf(tree);
                int group = builder.add(node, "", 0);
                for (int child : tree.children(node)) {
                    if (moved[child] > 0) {
                        builder.attach(child, group, tree.length(child));
                    }
                }
                return builder.build(Tree.ROOT);
            }
        }
        throw new InputException(
                "OUTGROUP_NOT_A_CLADE",
                "No branch of the tree sets the outgroup apart. The smallest group that holds it also holds "
                        + Words.list(intruders()) + ".");
    }

    private List<String> intruders() {
        int best = Tree.ROOT;
        int fewest = others[Tree.ROOT];
        for (int node = 1; node < tree.size(); node++) {
            int count = members[node] == 0 ? others[Tree.ROOT] - others[node] : others[node];
            if ((members[node] == 0 || holdsAll(members, node)) && count < fewest) {
                fewest = count;
                best = node;
            }
        }
        var names = new ArrayList<String>();
        for (int leaf : tree.leaves()) {
            boolean isBelow = leaf >= best && leaf < tree.subtreeEnd(best);
            if (isBelow == (members[best] > 0) && !outgroup.contains(tree.name(leaf))) {
                names.add(tree.name(leaf));
            }
        }
        return names;
    }
}
