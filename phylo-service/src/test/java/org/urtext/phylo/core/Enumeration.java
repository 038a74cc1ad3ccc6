package org.urtext.phylo.core;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;

/**
 * The oracle: tries every assignment of states to the inner nodes. It shares no arithmetic with the solvers, and takes
 * its probabilities from the Taylor series of the matrix exponential. It knows GTR and custom models.
 */
public final class Enumeration {
    /**
     * Everything about one column.
     *
     * @param bestOfOneRate the best score among the assignments that are optimal in some category alone
     * @param posteriors by inner node's slot and state
     * @param cheapestStates by slot, the states in some assignment with the fewest changes
     */
    public record Column(
            double logLikelihood,
            double best,
            double bestOfOneRate,
            double meanRate,
            double[][] posteriors,
            int fewestChanges,
            int[] cheapestStates) {}

    private final TreeData data;
    private final Model model;
    private final double[] rates;
    private final double[][][][] probabilities;

    public Enumeration(TreeData data, Model model) {
        this.data = data;
        this.model = model;
        rates = model.gamma().rates();
        probabilities = new double[data.tree().size()][rates.length][][];
        for (int node = 1; node < probabilities.length; node++) {
            double length = Math.max(1e-6, data.tree().length(node));
            Arrays.setAll(probabilities[node], category -> transition(model, rates[category] * length));
        }
    }

    public static double[][] transition(Model model, double time) {
        double[] pi = model.frequencies();
        RealMatrix q = MatrixUtils.createRealMatrix(pi.length, pi.length);
        double changes = 0;
        for (int x = 0; x < pi.length; x++) {
            for (int y = 0; y < pi.length; y++) {
                double rate = x == y ? 0 : exchangeability(model, Math.min(x, y), Math.max(x, y)) * pi[y];
                q.addToEntry(x, y, rate);
                q.addToEntry(x, x, -rate);
                changes += pi[x] * rate;
            }
        }
        int squarings = Math.max(0, Math.getExponent(time) + 5);
        RealMatrix step = q.scalarMultiply(Math.scalb(time / changes, -squarings));
        RealMatrix sum = MatrixUtils.createRealIdentityMatrix(pi.length);
        RealMatrix term = sum;
        for (int power = 1; power < 14; power++) {
            term = term.multiply(step).scalarMultiply(1.0 / power);
            sum = sum.add(term);
        }
        return sum.power(1 << squarings).getData();
    }

    private static double exchangeability(Model model, int low, int high) {
        if (model.family() == ModelFamily.CUSTOM) {
            return model.rates()[high * (high - 1) / 2 + low];
        }
        return model.rates()[
                List.of("AC", "AG", "AT", "CG", "CT", "GT").indexOf("" + "ACGT".charAt(low) + "ACGT".charAt(high))];
    }

    public Column column(int pattern) {
        int states = model.frequencies().length;
        int[] assignment = new int[data.innerNodes().length];
        double[][] posteriors = new double[assignment.length][states];
        double[] categoryBest = new double[rates.length];
        double[] categoryBestMixed = new double[rates.length];
        int[] cheapest = new int[assignment.length];
        int fewest = Integer.MAX_VALUE;
        double total = 0;
        double best = 0;
        double rateSum = 0;
        do {
            double[] terms = terms(assignment, pattern);
            double mixed = Arrays.stream(terms).sum() / terms.length;
            total += mixed;
            best = Math.max(best, mixed);
            for (int category = 0; category < terms.length; category++) {
                rateSum += rates[category] * terms[category] / terms.length;
                if (terms[category] > categoryBest[category]) {
                    categoryBest[category] = terms[category];
                    categoryBestMixed[category] = mixed;
                }
            }
            int changes = changes(assignment, pattern);
            if (changes < fewest) {
                fewest = changes;
                Arrays.fill(cheapest, 0);
            }
            for (int slot = 0; slot < assignment.length; slot++) {
                posteriors[slot][assignment[slot]] += mixed;
                cheapest[slot] |= changes == fewest ? 1 << assignment[slot] : 0;
            }
        } while (advance(assignment, states));
        for (double[] node : posteriors) {
            for (int state = 0; state < states; state++) {
                node[state] /= total;
            }
        }
        double bestOfOneRate = Arrays.stream(categoryBestMixed).max().orElseThrow();
        return new Column(
                Math.log(total),
                Math.log(best),
                Math.log(bestOfOneRate),
                rateSum / total,
                posteriors,
                fewest,
                cheapest);
    }

    private static boolean advance(int[] digits, int base) {
        for (int i = 0; i < digits.length; i++) {
            if (++digits[i] < base) {
                return true;
            }
            digits[i] = 0;
        }
        return false;
    }

    public static int[] assignment(byte[][] states, int pattern) {
        return Arrays.stream(states).mapToInt(node -> node[pattern]).toArray();
    }

    public double score(int[] assignment, int pattern) {
        return Math.log(Arrays.stream(terms(assignment, pattern)).sum() / rates.length);
    }

    private double[] terms(int[] assignment, int pattern) {
        double[] terms = new double[rates.length];
        Arrays.fill(terms, model.frequencies()[assignment[0]]);
        for (int node = 1; node < data.tree().size(); node++) {
            for (int category = 0; category < terms.length; category++) {
                double[] from = probabilities[node][category][
                        assignment[data.slot(data.tree().parent(node))]];
                double sum = 0;
                for (int set = setAt(node, assignment, pattern); set != 0; set &= set - 1) {
                    sum += from[Integer.numberOfTrailingZeros(set)];
                }
                terms[category] *= sum;
            }
        }
        return terms;
    }

    public int changes(int[] assignment, int pattern) {
        int changes = 0;
        for (int node = 1; node < data.tree().size(); node++) {
            changes += 1
                    - (setAt(node, assignment, pattern)
                                    >> assignment[data.slot(data.tree().parent(node))]
                            & 1);
        }
        return changes;
    }

    private int setAt(int node, int[] assignment, int pattern) {
        return data.tree().isLeaf(node)
                ? data.patterns().setOfCode()[data.codes(node)[pattern]]
                : 1 << assignment[data.slot(node)];
    }
}
