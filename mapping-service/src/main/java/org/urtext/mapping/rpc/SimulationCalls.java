package org.urtext.mapping.rpc;

import com.google.common.base.Joiner;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.optical.OpticalModel;
import org.urtext.mapping.core.placement.Placement;
import org.urtext.mapping.core.probed.ProbedMap;
import org.urtext.mapping.core.probed.WorstCase;
import org.urtext.mapping.core.restriction.RestrictionMap;
import org.urtext.mapping.core.simulate.CloneSimulator;
import org.urtext.mapping.core.simulate.DigestSimulator;
import org.urtext.mapping.core.simulate.OpticalSimulator;
import org.urtext.proto.mapping.v1.Clone;
import org.urtext.proto.mapping.v1.PlacedClone;
import org.urtext.proto.mapping.v1.SimulateClonesRequest;
import org.urtext.proto.mapping.v1.SimulateClonesResponse;
import org.urtext.proto.mapping.v1.SimulateMoleculesRequest;
import org.urtext.proto.mapping.v1.SimulateMoleculesResponse;
import org.urtext.proto.mapping.v1.SimulateProbedDigestRequest;
import org.urtext.proto.mapping.v1.SimulateProbedDigestResponse;
import org.urtext.proto.mapping.v1.SimulatedMolecule;

/** Makes the data of the three experiments. */
final class SimulationCalls {
    private static final int MOST_SITES = 1000;

    private SimulationCalls() {}

    static SimulateMoleculesResponse simulateMolecules(SimulateMoleculesRequest request, RunControl control) {
        RestrictionMap target = MapMessages.read(request.getTarget());
        long seed = Fields.seed(request.hasSeed(), request.getSeed());
        Fields.count(target.size(), 0, MOST_SITES, "number of sites");
        double[] sites = DoubleStream.concat(
                        Arrays.stream(target.sites()).map(site -> site / target.length()),
                        Arrays.stream(OpticalSimulator.uniformSites(
                                Fields.count(request.getRandomSites(), 0, MOST_SITES, "number of sites"), seed)))
                .sorted()
                .toArray();
        OpticalModel model = OpticalSimulator.model(
                sites,
                Fields.between(request.getDigestion(), 0, 1, "digestion rate"),
                Fields.between(request.getSigma(), 0, 0.5, "sigma"),
                Fields.between(request.getFalseCuts(), 0, 1000, "number of false cuts"),
                Fields.between(request.getFaultyShare(), 0, 1, "share of faulty molecules"));
        int count = Fields.count(request.getMolecules(), 1, 1_000_000, "number of molecules");
        Memory.require(count * (400 + 30 * model.faultyCuts()), "Simulating " + count + " molecules");
        var response = SimulateMoleculesResponse.newBuilder().setTarget(MapMessages.write("1", target.length(), sites));
        for (OpticalSimulator.Molecule molecule : OpticalSimulator.molecules(model, count, seed, control)) {
            control.checkpoint();
            response.addMolecules(SimulatedMolecule.newBuilder()
                    .setMolecule(MapMessages.write(
                            "m" + (response.getMoleculesCount() + 1), target.length(), molecule.cuts()))
                    .setReversed(molecule.isReversed())
                    .setFaulty(molecule.isFaulty()));
        }
        return response.build();
    }

    static SimulateClonesResponse simulateClones(SimulateClonesRequest request, RunControl control) {
        var simulator = new CloneSimulator(
                Fields.count(request.getClones(), 1, CloneMessages.MOST_CLONES, "number of clones"),
                Fields.count(request.getProbes(), 1, CloneMessages.MOST_PROBES, "number of probes"),
                Fields.between(request.getCoverage(), 0.1, 1000, "coverage"),
                Fields.between(request.getRate(), 1e-6, 10, "rate"),
                CloneMessages.errorRate(true, request.getFalsePositives()).orElseThrow(),
                CloneMessages.errorRate(true, request.getFalseNegatives()).orElseThrow());
        CloneMessages.requireRoom(simulator.clones(), simulator.probes());
        CloneSimulator.Library library = simulator.simulate(Fields.seed(request.hasSeed(), request.getSeed()), control);
        int[] islands = Placement.ofUnits(library.starts()).islands();
        var response = SimulateClonesResponse.newBuilder();
        for (int clone = 0; clone < islands.length; clone++) {
            double start = library.starts()[clone];
            response.addClones(Clone.newBuilder()
                            .setName("c" + (clone + 1))
                            .setCells(Joiner.on("")
                                    .join(Bytes.asList(library.data().row(clone)))))
                    .addPlaces(PlacedClone.newBuilder()
                            .setClone(clone)
                            .setIsland(islands[clone])
                            .setStart(start)
                            .setEnd(start + 1));
        }
        return response.build();
    }

    static SimulateProbedDigestResponse simulateProbedDigest(SimulateProbedDigestRequest request, RunControl control) {
        control.checkpoint();
        if (request.hasWorstCase()) {
            int size = Fields.count(request.getWorstCase(), 1, ProbedCall.MOST_LENGTHS, "number of lengths");
            return digest(WorstCase.lengths(size), WorstCase.maps(size));
        }
        int left = Fields.count(request.getLeftSites(), 2, MOST_SITES, "sites on a side");
        int right = Fields.count(request.getRightSites(), 2, MOST_SITES, "sites on a side");
        Fields.count(left * right, 4, ProbedCall.MOST_LENGTHS, "number of lengths");
        DigestSimulator.Digest digest = new DigestSimulator(
                        left, right, Fields.between(request.getError(), 0, 0.5, "error"))
                .simulate(Fields.seed(request.hasSeed(), request.getSeed()));
        return digest(digest.lengths(), List.of(new ProbedMap(digest.labels(), 0)));
    }

    private static SimulateProbedDigestResponse digest(double[] lengths, List<ProbedMap> maps) {
        return SimulateProbedDigestResponse.newBuilder()
                .addAllLengths(Doubles.asList(lengths))
                .addAllMaps(maps.stream()
                        .map(map -> ProbedCall.write(map, lengths, false))
                        .toList())
                .build();
    }
}
