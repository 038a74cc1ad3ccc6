package org.urtext.phylo.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.InputException;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelSpec;

/**
 * Improves a tree's likelihood by nearest-neighbour interchanges, from the likelier of the given tree and its {@link
 * ParsimonyRegrafts}.
 *
 * <p>As in Guindon and Gascuel (2003), Syst. Biol. 52:696-704, a round scores all interchanges, makes at once the good
 * ones that do not touch, and falls back to the better half while that lowers the likelihood. Lengths and model are
 * then fitted again. A round costs O(n m k S^2). The result is a local optimum, never a proven one.
 */
public final class TopologySearch {
    public static final int DEFAULT_ROUNDS = 100;

    private static final double LEAST_GAIN = 0.01;
    private static final String STAGE = "improving the tree";

    /** {@code converged} is false if the budget ran out first. */
    public record Result(Fit fit, int interchanges, boolean converged) {}

    private final ModelFitter fitter;
    private final SearchBudget budget;

    /** The budget's steps are rounds. */
    public TopologySearch(ModelFitter fitter, SearchBudget budget) {
        this.fitter = fitter;
        this.budget = budget;
    }

    /** Refuses a tree that the search cannot start from. */
    public static void requireBinaryUnrooted(Tree tree) {
        boolean isBinary = Arrays.stream(tree.innerNodes())
                .allMatch(node -> tree.children(node).length == (node == Tree.ROOT ? 3 : 2));
        InputException.check(
                isBinary || tree.size() == 3,
                "A topology search starts from a tree with three children at the root and two at every other inner node.");
    }

    public Result improve(TreeData data, ModelSpec spec, Model start) {
        Fit fit = fitter.refine(data, spec, start, ModelFitter.Precision.ROUGH, STAGE);
        fit = orRegrafted(fit);
        boolean isPolished = false;
        int interchanges = 0;
        for (int round = 0; budget.allowsAnother(round); round++) {
            List<Interchange> batch = disjoint(fit, InterchangeScorer.score(fit.data(), fit.model(), fitter.runner()));
            TreeData moved = fit.data();
            for (; !batch.isEmpty(); batch = batch.subList(0, batch.size() / 2)) {
                moved = fit.data().withTree(Interchange.applyAll(fit.data().tree(), batch));
                if (fitter.evaluate(moved, fit.model()).logLikelihood() > fit.logLikelihood() + LEAST_GAIN / 2) {
                    break;
                }
            }
            if (batch.isEmpty() && isPolished) {
                return new Result(fit, interchanges, true);
            }
            interchanges += batch.size();
            isPolished = batch.isEmpty();
            fit = isPolished
                    ? fitter.refine(fit.data(), spec, fit.model(), ModelFitter.Precision.FINAL, STAGE)
                    : fitter.refine(moved, fit.model().asFixedSpec(), fit.model(), ModelFitter.Precision.ROUGH, STAGE);
        }
        return new Result(
                fitter.refine(fit.data(), spec, fit.model(), ModelFitter.Precision.FINAL, STAGE), interchanges, false);
    }

    private Fit orRegrafted(Fit fit) {
        boolean hasInnerBranch = fit.data().innerNodes().length > 1;
        return (hasInnerBranch
                        ? ParsimonyRegrafts.improve(fit.data(), budget, fitter.control())
                        : Optional.<Tree>empty())
                .map(tree -> fitter.refine(
                        fit.data().withTree(tree),
                        fit.model().asFixedSpec(),
                        fit.model(),
                        ModelFitter.Precision.ROUGH,
                        STAGE))
                .filter(other -> other.logLikelihood() > fit.logLikelihood())
                .orElse(fit);
    }

    /** The interchanges that gain, best first, leaving out each that shares a node with a better one. */
    private static List<Interchange> disjoint(Fit fit, List<Interchange> all) {
        var used = new BitSet();
        var chosen = new ArrayList<Interchange>();
        for (Interchange each : all.stream()
                .sorted(Comparator.comparingDouble(Interchange::gain).reversed())
                .toList()) {
            int parent = fit.data().tree().parent(each.node());
            if (each.gain() > LEAST_GAIN && !used.get(each.node()) && !used.get(parent)) {
                used.set(each.node());
                used.set(parent);
                chosen.add(each);
            }
        }
        return chosen;
    }
}
