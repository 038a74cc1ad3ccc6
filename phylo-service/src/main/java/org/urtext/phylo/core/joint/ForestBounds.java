package org.urtext.phylo.core.joint;

import java.util.Arrays;

/**
 * One category's best scores on a {@link SiteProblem} whose nodes are held to sets of options: the best of all, and the
 * best with each (node, option) fixed. One max-product pass up and one down.
 */
final class ForestBounds {
    private final SiteProblem problem;
    private final int category;
    private final double[][] subtrees;
    private final double[][] messages;
    private final double[][] fixed;

    ForestBounds(SiteProblem problem, int category) {
        this.problem = problem;
        this.category = category;
        subtrees = new double[problem.size()][];
        messages = new double[problem.size()][];
        fixed = new double[problem.size()][];
        for (int node = 0; node < problem.size(); node++) {
            subtrees[node] = new double[problem.options(node)];
            messages[node] = new double[problem.parentOptions(node)];
            fixed[node] = new double[problem.options(node)];
        }
    }

    /** Returns the best score, and writes a choice that has it. No set may be empty. */
    double solve(int[] allowed, int[] choices) {
        double best = passUp(allowed);
        for (int node = 0; node < problem.size(); node++) {
            choices[node] = bestOption(node, problem.parentChoice(choices, node));
            Arrays.fill(fixed[node], Double.NEGATIVE_INFINITY);
            for (int above = 0; above < messages[node].length; above++) {
                double rest =
                        (problem.isRoot(node) ? best : fixed[problem.parent(node)][above]) - messages[node][above];
                for (int option = 0; option < fixed[node].length; option++) {
                    fixed[node][option] = Math.max(fixed[node][option], rest + score(node, above, option));
                }
            }
        }
        return best;
    }

    double withFixed(int node, int option) {
        return fixed[node][option];
    }

    private double passUp(int[] allowed) {
        for (int node = 0; node < problem.size(); node++) {
            for (int option = 0; option < subtrees[node].length; option++) {
                subtrees[node][option] = (allowed[node] >> option & 1) == 1 ? 0 : Double.NEGATIVE_INFINITY;
            }
        }
        double best = problem.constant(category);
        for (int node = problem.size() - 1; node >= 0; node--) {
            for (int above = 0; above < messages[node].length; above++) {
                messages[node][above] = score(node, above, bestOption(node, above));
                if (problem.isRoot(node)) {
                    best += messages[node][above];
                } else {
                    subtrees[problem.parent(node)][above] += messages[node][above];
                }
            }
        }
        return best;
    }

    private int bestOption(int node, int parentOption) {
        int best = 0;
        for (int option = 1; option < subtrees[node].length; option++) {
            if (score(node, parentOption, option) > score(node, parentOption, best)) {
                best = option;
            }
        }
        return best;
    }

    private double score(int node, int parentOption, int option) {
        return problem.term(category, node, parentOption, option) + subtrees[node][option];
    }
}
