package org.urtext.mapping.core.optical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.mapping.core.Cases;
import org.urtext.mapping.core.restriction.RestrictionMap;
import org.urtext.mapping.core.simulate.OpticalSimulator;

class OpticalMapperTest {
    private static final double[] SITES = {0.07, 0.16, 0.22, 0.38, 0.47, 0.69, 0.88};
    private static final double LENGTH = 1 << 16;

    private static List<RestrictionMap> inBases(Stream<double[]> molecules) {
        return molecules
                .map(cuts -> new RestrictionMap(
                        LENGTH,
                        Arrays.stream(cuts).map(cut -> Math.rint(cut * LENGTH)).toArray()))
                .toList();
    }

    private static OpticalMap map(Stream<double[]> molecules, boolean bySignatures) {
        var mapper = new OpticalMapper(inBases(molecules), OptionalDouble.empty(), Cases.CONTROL);
        return bySignatures
                ? mapper.bySignatures(SignaturePipeline.DEFAULT)
                : mapper.byLikelihood(OpticalMapper.LEAST_CHANCE, Cases.work());
    }

    private static OpticalMap map(List<OpticalSimulator.Molecule> molecules, boolean bySignatures) {
        return map(molecules.stream().map(OpticalSimulator.Molecule::cuts), bySignatures);
    }

    private static double[] positions(OpticalMap map) {
        return map.model().sites().stream().mapToDouble(Site::position).toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void clearDataGivesTheTrueSitesAndDirections(boolean bySignatures) {
        List<OpticalSimulator.Molecule> molecules = OpticalSimulator.molecules(
                OpticalSimulator.model(SITES, 0.8, 0.004, 0.3, 0), 100, 1, RunControl.unattended());
        OpticalMap map = map(molecules, bySignatures);
        assertThat(positions(map)).containsExactly(SITES, within(0.003));
        assertThat(map.calls())
                .map(call -> call.orientation() == OpticalMap.Orientation.REVERSED)
                .isEqualTo(molecules.stream()
                        .map(OpticalSimulator.Molecule::isReversed)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reversingAMoleculeChangesOnlyItsCall(boolean bySignatures) {
        List<OpticalSimulator.Molecule> molecules = OpticalSimulator.molecules(
                OpticalSimulator.model(SITES, 0.5, 0.01, 1, 0), 80, 2, RunControl.unattended());
        OpticalMap before = map(molecules, bySignatures);
        OpticalMap after = map(
                IntStream.range(0, 80)
                        .mapToObj(index -> index % 3 == 0
                                ? Cuts.reversed(molecules.get(index).cuts())
                                : molecules.get(index).cuts()),
                bySignatures);
        assertThat(after.model()).isEqualTo(before.model());
        for (int index = 0; index < 80; index++) {
            OpticalMap.Orientation was = before.calls().get(index).orientation();
            assertThat(after.calls().get(index).orientation()).isEqualTo(index % 3 == 0 ? was.turned() : was);
        }
    }

    @Test
    void theShareOfFaultyMoleculesIsEstimated() {
        List<OpticalSimulator.Molecule> molecules = OpticalSimulator.molecules(
                OpticalSimulator.model(SITES, 0.7, 0.005, 1, 0.25), 300, 3, RunControl.unattended());
        double share =
                molecules.stream().filter(OpticalSimulator.Molecule::isFaulty).count() / 300.0;
        assertThat(map(molecules, false).model().faultyShare()).isCloseTo(share, within(0.03));
    }

    @Test
    void aWeakSiteGetsItsOwnRate() {
        var sites =
                new ArrayList<>(OpticalSimulator.model(SITES, 0.8, 0.005, 1, 0).sites());
        sites.set(3, new Site(SITES[3], 0.15, 0.005));
        OpticalMap map =
                map(OpticalSimulator.molecules(new OpticalModel(sites, 1), 300, 4, RunControl.unattended()), false);
        assertThat(map.model().sites().stream().mapToDouble(Site::rate).toArray())
                .containsExactly(sites.stream().mapToDouble(Site::rate).toArray(), within(0.07));
    }

    @Test
    void theIntervalsHoldTheTrueSitesAsOftenAsTheySay() {
        int held = 0;
        for (int seed = 0; seed < 20; seed++) {
            OpticalMap map = map(
                    OpticalSimulator.molecules(
                            OpticalSimulator.model(SITES, 0.6, 0.008, 1, 0), 80, seed, RunControl.unattended()),
                    false);
            assertThat(positions(map)).hasSameSizeAs(SITES);
            for (int site = 0; site < SITES.length; site++) {
                held += Math.abs(positions(map)[site] - SITES[site])
                                <= OpticalMap.ERRORS_AN_INTERVAL * map.errors()[site]
                        ? 1
                        : 0;
            }
        }
        assertThat(held / 140.0).isBetween(0.89, 0.99);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomCutsGetNoMap(boolean bySignatures) {
        for (int seed = 0; seed < 20; seed++) {
            List<OpticalSimulator.Molecule> molecules = OpticalSimulator.molecules(
                    new OpticalModel(List.of(), 2 + seed % 5), 20 + 5 * seed, seed, RunControl.unattended());
            assertThat(catchThrowableOfType(InputException.class, () -> map(molecules, bySignatures))
                            .reason())
                    .isEqualTo("NOT_ONE_TARGET");
        }
    }
}
