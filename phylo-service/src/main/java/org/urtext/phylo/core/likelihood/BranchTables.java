package org.urtext.phylo.core.likelihood;

import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.phylo.core.model.Model;

/** A table of {@link TransitionFormula} for each branch and rate category. */
public final class BranchTables {
    private static final int BRANCHES_A_TASK = 64;

    @FunctionalInterface
    private interface Maker {
        double[] table(TransitionFormula formula, double rate, double length);
    }

    private final double[][][] tables;
    private final double[] rates;
    private final double[] frequencies;
    private final int width;

    private BranchTables(TreeData data, Model model, double[] rates, RunControl control, Maker maker) {
        int nodes = data.tree().size();
        this.rates = rates;
        frequencies = model.frequencies();
        width = data.patterns().setOfCode().length;
        Memory.require(2 * bytes(data, rates.length), "A tree of " + nodes + " nodes");
        var formula = new TransitionFormula(model.matrix(), data.patterns().setOfCode());
        tables = new double[nodes][rates.length][];
        control.quiet().forEach("", (nodes + BRANCHES_A_TASK - 1) / BRANCHES_A_TASK, task -> {
            for (int node = Math.max(1, task * BRANCHES_A_TASK);
                    node < Math.min(nodes, (task + 1) * BRANCHES_A_TASK);
                    node++) {
                for (int category = 0; category < rates.length; category++) {
                    tables[node][category] = maker.table(formula, rates[category], data.length(node));
                }
            }
        });
    }

    /** The memory of one set of tables. */
    static double bytes(TreeData data, int categories) {
        return 8.0
                * data.tree().size()
                * categories
                * data.patterns().states()
                * data.patterns().setOfCode().length;
    }

    public static BranchTables probabilities(TreeData data, Model model, RunControl control) {
        return new BranchTables(data, model, model.gamma().rates(), control, TransitionFormula::probabilities);
    }

    /** The probabilities for a single category of this rate, whatever the model's own. */
    public static BranchTables atRate(TreeData data, Model model, double rate, RunControl control) {
        return new BranchTables(data, model, new double[] {rate}, control, TransitionFormula::probabilities);
    }

    public static BranchTables logProbabilities(TreeData data, Model model, RunControl control) {
        return new BranchTables(
                data,
                model,
                model.gamma().rates(),
                control,
                (formula, rate, length) -> logarithms(formula.probabilities(rate, length)));
    }

    /** The derivatives of the probabilities with respect to the branch's length. */
    public static BranchTables slopes(TreeData data, Model model, RunControl control) {
        return new BranchTables(
                data,
                model,
                model.gamma().rates(),
                control,
                (formula, rate, length) -> formula.derivative(1, rate, length));
    }

    private static double[] logarithms(double[] table) {
        for (int i = 0; i < table.length; i++) {
            table[i] = Math.log(table[i]);
        }
        return table;
    }

    /** Indexed by {@code parentState * width() + code}. */
    public double[] table(int node, int category) {
        return tables[node][category];
    }

    public int width() {
        return width;
    }

    public int categories() {
        return rates.length;
    }

    public double rate(int category) {
        return rates[category];
    }

    /** The probabilities of the states at the root, never in logarithms. */
    public double[] frequencies() {
        return frequencies;
    }
}
