package org.urtext.phylo.core.fit;

import java.util.List;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;

/**
 * A nearest-neighbour interchange across the branch above {@code node}: its child and its sibling trade places.
 *
 * @param length the branch's length afterwards
 * @param gain the rise in log-likelihood if this is the only change
 */
record Interchange(int node, int child, int sibling, double length, double gain) {
    /** No two of the interchanges may share an end of their branches. */
    static Tree applyAll(Tree tree, List<Interchange> interchanges) {
        TreeBuilder builder = TreeBuilder.copyOf(tree);
        for (Interchange each : interchanges) {
            builder.attach(each.child, tree.parent(each.node), tree.length(each.child));
            builder.attach(each.sibling, each.node, tree.length(each.sibling));
            builder.setLength(each.node, each.length);
            builder.setSupport(each.node, "");
        }
        return builder.build(Tree.ROOT);
    }
}
