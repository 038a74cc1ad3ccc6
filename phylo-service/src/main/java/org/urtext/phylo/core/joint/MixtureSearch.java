package org.urtext.phylo.core.joint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;

/**
 * Depth-first branch and bound for the choice with the highest sum of likelihoods over categories. Scores are the
 * logarithms of such sums. A step solves each category, tries each category's answer, drops the options that cannot
 * win, and branches on the node whose choice lowers the bound most. That passes over nodes that are merely tied.
 */
final class MixtureSearch {
    private record Branch(int[] allowed, double bound) {}

    private final SiteProblem problem;
    private final ForestBounds[] categories;
    private final Deque<Branch> open = new ArrayDeque<>();
    private final double[] maxima;
    private final double[] scratch;
    private final int[] choices;
    private double bestScore;
    private int @Nullable [] bestChoices;

    MixtureSearch(SiteProblem problem, double candidateScore, double bound) {
        this.problem = problem;
        bestScore = candidateScore;
        categories = new ForestBounds[problem.categories()];
        Arrays.setAll(categories, category -> new ForestBounds(problem, category));
        maxima = new double[categories.length];
        scratch = new double[categories.length];
        choices = new int[problem.size()];
        if (problem.size() > 0) {
            int[] all = new int[problem.size()];
            Arrays.setAll(all, node -> (1 << problem.options(node)) - 1);
            open.push(new Branch(all, bound));
        }
    }

    void run(SearchBudget budget, RunControl control) {
        long steps = 0;
        while (!open.isEmpty() && budget.allowsAnother(steps)) {
            control.checkpoint();
            Branch branch = open.pop();
            if (canWin(branch.bound())) {
                steps++;
                step(branch.allowed());
            }
        }
    }

    double bestScore() {
        return bestScore;
    }

    /** The best choice, unless the candidate was never beaten. */
    Optional<int[]> improvement() {
        return Optional.ofNullable(bestChoices);
    }

    /** No choice scores more. It is the best score itself if the search was completed. */
    double bound() {
        double bound = bestScore;
        for (Branch branch : open) {
            bound = canWin(branch.bound()) ? Math.max(bound, branch.bound()) : bound;
        }
        return bound;
    }

    private boolean canWin(double bound) {
        return bound > bestScore + JointReconstructor.TOLERANCE;
    }

    private void step(int[] allowed) {
        for (int category = 0; category < categories.length; category++) {
            maxima[category] = categories[category].solve(allowed, choices);
            tryChoices();
        }
        if (!canWin(JointScore.logSum(maxima))) {
            return;
        }
        int branchNode = Tree.NO_NODE;
        double lowest = Double.POSITIVE_INFINITY;
        for (int node = 0; node < problem.size(); node++) {
            double bound = dropLosers(allowed, node);
            if (allowed[node] == 0) {
                return;
            }
            if (Integer.bitCount(allowed[node]) > 1 && bound < lowest) {
                lowest = bound;
                branchNode = node;
            }
        }
        if (branchNode == Tree.NO_NODE) {
            Arrays.setAll(choices, node -> Integer.numberOfTrailingZeros(allowed[node]));
            tryChoices();
        } else {
            branch(allowed, branchNode);
        }
    }

    private void tryChoices() {
        for (int category = 0; category < scratch.length; category++) {
            scratch[category] = problem.constant(category);
            for (int node = 0; node < choices.length; node++) {
                scratch[category] += problem.term(category, node, problem.parentChoice(choices, node), choices[node]);
            }
        }
        double score = JointScore.logSum(scratch);
        if (score > bestScore + JointReconstructor.TOLERANCE / 10) { // A tie keeps the earlier answer.
            bestScore = score;
            bestChoices = choices.clone();
        }
    }

    /** Returns the highest bound among the node's options. */
    private double dropLosers(int[] allowed, int node) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int option = 0; option < problem.options(node); option++) {
            double bound = boundWithFixed(node, option);
            highest = Math.max(highest, bound);
            if (!canWin(bound)) {
                allowed[node] &= ~(1 << option);
            }
        }
        return highest;
    }

    private double boundWithFixed(int node, int option) {
        for (int category = 0; category < scratch.length; category++) {
            scratch[category] = categories[category].withFixed(node, option);
        }
        return JointScore.logSum(scratch);
    }

    private void branch(int[] allowed, int node) {
        var branches = new ArrayList<Branch>();
        for (int options = allowed[node]; options != 0; options &= options - 1) {
            int[] narrowed = allowed.clone();
            narrowed[node] = Integer.lowestOneBit(options);
            branches.add(new Branch(narrowed, boundWithFixed(node, Integer.numberOfTrailingZeros(options))));
        }
        branches.sort(Comparator.comparingDouble(Branch::bound));
        branches.forEach(open::push);
    }
}
