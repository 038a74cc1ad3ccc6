package org.urtext.mapping.core.simulate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.urtext.common.core.Draws;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.mapping.core.optical.Cuts;
import org.urtext.mapping.core.optical.OpticalModel;
import org.urtext.mapping.core.optical.Site;

/** Draws molecules from an {@link OpticalModel}. A cut that falls outside its molecule is lost. */
public final class OpticalSimulator {
    public record Molecule(double[] cuts, boolean isReversed, boolean isFaulty) {}

    private OpticalSimulator() {}

    public static double[] uniformSites(int count, long seed) {
        return Draws.uniform(count, Seeds.stream(seed, -1));
    }

    /** Sites that are all alike. A faulty molecule has as many cuts as a proper one, on average. */
    public static OpticalModel model(
            double[] positions, double rate, double sigma, double falseCuts, double faultyShare) {
        List<Site> sites = Arrays.stream(positions)
                .mapToObj(position -> new Site(position, rate, sigma))
                .toList();
        return new OpticalModel(sites, falseCuts, faultyShare, falseCuts + rate * positions.length);
    }

    public static List<Molecule> molecules(OpticalModel model, int count, long seed, RunControl control) {
        var molecules = new Molecule[count];
        control.forEach("simulating", count, index -> molecules[index] = molecule(model, Seeds.stream(seed, index)));
        return List.of(molecules);
    }

    private static Molecule molecule(OpticalModel model, SplittableRandom random) {
        boolean isFaulty = random.nextDouble() < model.faultyShare();
        var cuts = new DoubleArrayList(Draws.points(isFaulty ? model.faultyCuts() : model.falseCuts(), 1, random));
        for (Site site : isFaulty ? List.<Site>of() : model.sites()) {
            double cut = site.position() + site.sigma() * Draws.normal(random);
            if (random.nextDouble() < site.rate() && cut > 0 && cut < 1) {
                cuts.add(cut);
            }
        }
        double[] sorted = cuts.doubleStream().sorted().toArray();
        boolean isReversed = random.nextBoolean();
        return new Molecule(isReversed ? Cuts.reversed(sorted) : sorted, isReversed, isFaulty);
    }
}
