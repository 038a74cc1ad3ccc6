package org.urtext.common.rpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Names;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.core.Words;
import org.urtext.proto.common.v1.Budget;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.common.v1.TreeNode;
import org.urtext.proto.common.v1.Warning;

/** Converts the messages of {@code urtext.common.v1}. */
public final class CommonMessages {
    /** The reason of the warning that a search ran out of its budget or time. */
    public static final String SEARCH_STOPPED = "SEARCH_STOPPED";

    private static final String INVALID_TREE = "INVALID_TREE";

    private CommonMessages() {}

    public static Warning warning(String reason, String message) {
        return Warning.newBuilder().setReason(reason).setMessage(message).build();
    }

    public static InputException unknown(String field) {
        return new InputException("INVALID_VALUE", "This service does not know the " + field + " in the request.");
    }

    /** The solver's constant that has the name of a contract's, less its prefix. Nothing if that is unspecified. */
    public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String prefix, Enum<?> value) {
        if (!value.name().startsWith(prefix)) {
            throw unknown(prefix.toLowerCase(Locale.ROOT).replace('_', ' ').strip());
        }
        return Optional.of(value.name().substring(prefix.length()))
                .filter(name -> !name.equals("UNSPECIFIED"))
                .map(name -> Enum.valueOf(type, name));
    }

    /** Checks a block of a matrix's rows, and returns their number. */
    public static int rowCount(int first, int count, int size) {
        InputException.check(
                first >= 0 && count >= 0 && count <= size - first,
                "The rows asked for must be among the " + size + " of the matrix.");
        return count;
    }

    public static double[][] read(DistanceMatrix matrix) {
        double[][] rows = new double[matrix.getRowsCount()][];
        Arrays.setAll(rows, row -> read(matrix, row));
        return rows;
    }

    private static double[] read(DistanceMatrix matrix, int index) {
        DistanceRow row = matrix.getRows(index);
        if (row.getDistancesCount() != index) {
            throw new InputException(
                            "INVALID_MATRIX",
                            "Row " + index + " of the lower triangle, " + Words.quote(row.getName()) + ", must hold "
                                    + index + " distances; it holds " + row.getDistancesCount() + ".")
                    .with("name", row.getName());
        }
        double[] distances = new double[index];
        for (int column = 0; column < index; column++) {
            distances[column] = row.getDistances(column);
            if (!(distances[column] >= 0 && distances[column] <= 1e100)) {
                throw new InputException(
                                "INVALID_MATRIX",
                                "The distance between " + Words.quote(row.getName()) + " and "
                                        + Words.quote(matrix.getRows(column).getName()) + " is " + distances[column]
                                        + "; it must be from 0 to 1e100.")
                        .with("name", row.getName());
            }
        }
        return distances;
    }

    public static SearchBudget read(Budget budget, long defaultSteps) {
        InputException.check(budget.getSteps() >= 0, "A budget cannot be negative.");
        InputException.check(budget.getSeconds() >= 0, "A time limit must be a number of seconds, 0 or more.");
        return new SearchBudget(
                budget.hasSteps() ? budget.getSteps() : defaultSteps,
                budget.hasSeconds() ? budget.getSeconds() : Double.POSITIVE_INFINITY);
    }

    /** Checks that the nodes form one tree with at least two leaves, each with its own name. */
    public static Tree read(org.urtext.proto.common.v1.Tree message) {
        var builder = new TreeBuilder();
        var roots = new ArrayList<Integer>();
        for (TreeNode node : message.getNodesList()) {
            int index = builder.add(node.getParent(), node.getName(), node.hasLength() ? node.getLength() : Double.NaN);
            builder.setSupport(index, node.getSupport());
            if (node.getParent() == Tree.NO_NODE) {
                roots.add(index);
            } else if (node.getParent() < 0 || node.getParent() >= message.getNodesCount()) {
                throw new InputException(INVALID_TREE, "The parent of node " + index + " is not a node of the tree.")
                        .with("node", index);
            }
            if (!Double.isFinite(node.getLength())) {
                throw new InputException(INVALID_TREE, "The length of node " + index + " is not a finite number.")
                        .with("node", index);
            }
        }
        if (roots.size() != 1) {
            throw new InputException(
                    INVALID_TREE, "A tree needs exactly one node whose parent is -1; this has " + roots.size() + ".");
        }
        Tree tree = builder.build(roots.get(0));
        if (tree.size() != message.getNodesCount()) {
            throw new InputException(INVALID_TREE, "Some nodes of the tree are their own ancestors.");
        }
        List<String> leaves = tree.leafNames();
        if (leaves.size() < 2) {
            throw new InputException(INVALID_TREE, "A tree needs at least two leaves.");
        }
        Names.requireUnique(leaves, "leaves of the tree");
        return tree;
    }

    public static org.urtext.proto.common.v1.Tree write(Tree tree) {
        var message = org.urtext.proto.common.v1.Tree.newBuilder();
        for (int index = 0; index < tree.size(); index++) {
            var node = TreeNode.newBuilder()
                    .setParent(tree.parent(index))
                    .setName(tree.name(index))
                    .setSupport(tree.support(index));
            if (!Double.isNaN(tree.length(index))) {
                node.setLength(tree.length(index));
            }
            message.addNodes(node);
        }
        return message.build();
    }
}
