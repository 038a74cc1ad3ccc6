package org.urtext.phylo.rpc;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.proto.phylo.v1.AncestorChoice;

/** Finds the nodes that a request names. */
final class NodeChoices {
    private final Tree tree;
    private final Map<String, Integer> nodes;

    NodeChoices(Tree tree) {
        this.tree = tree;
        nodes = tree.nodesByName();
    }

    /** Each once, in the order asked for; all inner nodes if none is. */
    int[] ancestors(List<AncestorChoice> choices) {
        return choices.isEmpty()
                ? tree.innerNodes()
                : choices.stream().mapToInt(this::ancestor).distinct().toArray();
    }

    private int ancestor(AncestorChoice choice) {
        InputException.check(choice.getNamesCount() > 0, "An ancestor is chosen by at least one name.");
        int node = named(choice.getNamesList()).stream()
                .reduce(tree::commonAncestor)
                .orElseThrow();
        InputException.check(
                !tree.isLeaf(node),
                Words.quote(tree.name(node))
                        + " is a leaf. Choose an ancestor by its own name, or by two or more leaves below it.");
        return node;
    }

    BitSet lineages(List<String> names) {
        BitSet lineages = named(names);
        InputException.check(lineages.cardinality() != 1, "Shared changes need at least two lineages.");
        return lineages;
    }

    private BitSet named(List<String> names) {
        List<String> unknown =
                names.stream().filter(name -> !nodes.containsKey(name)).toList();
        if (!unknown.isEmpty()) {
            throw new InputException("UNKNOWN_NAME", "The tree has no node named " + Words.list(unknown) + ".")
                    .with("name", unknown.get(0));
        }
        var found = new BitSet();
        names.forEach(name -> found.set(requireNonNull(nodes.get(name))));
        return found;
    }
}
