package org.urtext.mapping.core.optical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.urtext.mapping.core.simulate.OpticalSimulator;

class MatchingsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void threeSitesAndThreeCutsHaveTheKnownLikelihoods() {
        OpticalModel model = OpticalSimulator.model(new double[] {0.2, 0.5, 0.7}, 0.5, 0.01, 1, 0);
        double[] cuts = {0.21, 0.40, 0.69};
        assertThat(OrderedMatchings.logSum(model, cuts)).isCloseTo(3.374014, within(1e-6));
        assertThat(OrderedMatchings.best(model, cuts).logLikelihood()).isCloseTo(3.293022, within(1e-6));
        assertThat(OrderedMatchings.best(model, cuts).cutOfSite()).containsExactly(0, -1, 2);
        assertThat(OrderedMatchings.logSum(model, Cuts.reversed(cuts))).isCloseTo(-3.079442, within(1e-6));
        assertThat(OrderedMatchings.best(model, Cuts.reversed(cuts)).logLikelihood())
                .isCloseTo(-3.079442, within(1e-6));
    }

    @Test
    void theOrderedSumAndMaximumAreThoseOfAllOrderedMatchings() {
        for (int round = 0; round < 200; round++) {
            OpticalModel model = model();
            double[] cuts = cuts();
            List<int[]> ordered = matchings(model.sites().size(), cuts.length).stream()
                    .filter(MatchingsTest::isOrdered)
                    .toList();
            double[] chances = ordered.stream()
                    .mapToDouble(matching -> chance(model, cuts, matching))
                    .toArray();
            assertThat(OrderedMatchings.logSum(model, cuts))
                    .isCloseTo(Math.log(Arrays.stream(chances).sum()), within(1e-9));
            OrderedMatchings.Best best = OrderedMatchings.best(model, cuts);
            assertThat(best.logLikelihood()).isCloseTo(Math.log(Doubles.max(chances)), within(1e-9));
            assertThat(chance(model, cuts, best.cutOfSite())).isCloseTo(Doubles.max(chances), withinPercentage(1e-7));
        }
    }

    @Test
    void theWholeSumAndThePairChancesAreThoseOfAllMatchings() {
        for (int round = 0; round < 200; round++) {
            OpticalModel model = model();
            double[] cuts = cuts();
            int sites = model.sites().size();
            if (model.sites().stream()
                    .anyMatch(site -> Arrays.stream(cuts)
                                            .filter(cut -> cut < site.position())
                                            .count()
                                    > 4
                            || Arrays.stream(cuts)
                                            .filter(cut -> cut > site.position())
                                            .count()
                                    > 4)) {
                // Only the four nearest cuts on each side count.
                continue;
            }
            double sum = 0;
            double[] seen = new double[sites];
            for (int[] matching : matchings(sites, cuts.length)) {
                double chance = chance(model, cuts, matching);
                sum += chance;
                Arrays.setAll(seen, site -> seen[site] + (matching[site] < 0 ? 0 : chance));
            }
            var all = new AllMatchings(new SiteTable(model));
            double allFalse = -model.falseCuts() + cuts.length * Math.log(model.falseCuts());
            assertThat(all.logRatio(cuts) + allFalse).isCloseTo(Math.log(sum), within(0.01));
            var tally = new Tally(sites);
            all.addPairs(1, tally, new double[cuts.length]);
            for (int site = 0; site < sites; site++) {
                assertThat(tally.counts[site]).isCloseTo(seen[site] / sum, within(0.01));
            }
        }
    }

    /** Crowded, and far from the ends, where cuts are lost. */
    private OpticalModel model() {
        return new OpticalModel(
                Stream.generate(() -> new Site(
                                random.nextDouble(0.4, 0.6),
                                random.nextDouble(0.1, 0.9),
                                random.nextDouble(0.01, 0.05)))
                        .limit(random.nextInt(7))
                        .toList(),
                random.nextDouble(0.5, 3));
    }

    private double[] cuts() {
        return random.doubles(random.nextInt(7), 0.35, 0.65).sorted().toArray();
    }

    /** For each site its cut, or -1. */
    private static List<int[]> matchings(int sites, int cuts) {
        if (sites == 0) {
            return List.<int[]>of(new int[0]);
        }
        return matchings(sites - 1, cuts).stream()
                .flatMap(start -> IntStream.range(-1, cuts)
                        .filter(cut -> cut < 0 || !Ints.contains(start, cut))
                        .mapToObj(cut -> Ints.concat(start, new int[] {cut})))
                .toList();
    }

    private static boolean isOrdered(int[] matching) {
        int[] cuts = Arrays.stream(matching).filter(cut -> cut >= 0).toArray();
        return Arrays.equals(cuts, Arrays.stream(cuts).sorted().toArray());
    }

    private static double chance(OpticalModel model, double[] cuts, int[] matching) {
        double chance = Math.exp(-model.falseCuts()) * Math.pow(model.falseCuts(), cuts.length);
        for (int index = 0; index < matching.length; index++) {
            Site site = model.sites().get(index);
            chance *= matching[index] < 0
                    ? 1 - site.rate()
                    : site.rate()
                            * new NormalDistribution(site.position(), site.sigma()).density(cuts[matching[index]])
                            / model.falseCuts();
        }
        return chance;
    }
}
