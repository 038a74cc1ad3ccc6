package org.urtext.phylo.core.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.urtext.common.core.Draws;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.Decimals;
import org.urtext.phylo.core.likelihood.TransitionFormula;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/** Makes trees, sequences and distances whose truth is known. Each draws on a stream of its own from the seed. */
public record Simulator(long seed) {
    /** A random tree with exponentially distributed lengths. */
    public Tree tree(int taxa, double meanBranch) {
        SplittableRandom random = Seeds.stream(seed, 0);
        return RandomTrees.byJoiningPairs(
                taxa,
                random,
                () -> Decimals.round(Math.max(meanBranch * Draws.exponential(random), TreeData.SHORTEST_BRANCH), 6));
    }

    /** The state at each node and site. Each site keeps one rate category on the whole tree. There are no gaps. */
    public byte[][] states(Tree tree, Model model, int sites, RunControl control) {
        SplittableRandom random = Seeds.stream(seed, 1);
        TransitionFormula formula = TransitionFormula.betweenStates(model.matrix());
        double[] rates = model.gamma().rates();
        int width = model.frequencies().length;
        int[] categories = new int[sites];
        byte[][] states = new byte[tree.size()][sites];
        for (int site = 0; site < sites; site++) {
            categories[site] = random.nextInt(rates.length);
            states[Tree.ROOT][site] = draw(model.frequencies(), 0, width, random);
        }
        for (int node = 1; node < tree.size(); node++) {
            control.progress("simulating", node, tree.size());
            double length = Math.max(0, tree.length(node));
            double[][] tables = Arrays.stream(rates)
                    .mapToObj(rate -> formula.probabilities(rate, length))
                    .toArray(double[][]::new);
            byte[] above = states[tree.parent(node)];
            for (int site = 0; site < sites; site++) {
                states[node][site] = draw(tables[categories[site]], above[site] * width, width, random);
            }
        }
        return states;
    }

    private static byte draw(double[] probabilities, int first, int count, SplittableRandom random) {
        double left = random.nextDouble() - probabilities[first];
        int state = 0;
        while (left >= 0 && state < count - 1) {
            left -= probabilities[first + ++state];
        }
        return (byte) state;
    }

    /** The lower triangle of path lengths between the given leaves, each times 1 plus normal noise of this size. */
    public double[][] distances(Tree tree, int[] leaves, double noise, RunControl control) {
        double[][] rows = new double[leaves.length][];
        control.forEach("path lengths", leaves.length, row -> {
            SplittableRandom random = Seeds.stream(seed, 2L + row);
            double[] paths = pathsFrom(tree, leaves[row]);
            rows[row] = new double[row];
            Arrays.setAll(rows[row], column -> Math.max(0, paths[leaves[column]] * (1 + noise * Draws.normal(random))));
        });
        return rows;
    }

    private static double[] pathsFrom(Tree tree, int start) {
        double[] paths = new double[tree.size()];
        for (int node = start; node != Tree.ROOT; node = tree.parent(node)) {
            paths[tree.parent(node)] = paths[node] + tree.length(node);
        }
        for (int node = 1; node < tree.size(); node++) {
            if (start < node || start >= tree.subtreeEnd(node)) {
                paths[node] = paths[tree.parent(node)] + tree.length(node);
            }
        }
        return paths;
    }
}
