package org.urtext.gateway.analysis.mapping;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.clones.CloneMatrix;
import org.urtext.gateway.format.clones.ClonePlaces;
import org.urtext.gateway.format.maps.Cmap;
import org.urtext.gateway.format.maps.CutTable;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.Table;
import org.urtext.proto.mapping.v1.OpticalSite;
import org.urtext.proto.mapping.v1.ProbedSolution;
import org.urtext.proto.mapping.v1.RestrictionMap;
import org.urtext.proto.mapping.v1.SimulateClonesRequest;
import org.urtext.proto.mapping.v1.SimulateClonesResponse;
import org.urtext.proto.mapping.v1.SimulateMoleculesRequest;
import org.urtext.proto.mapping.v1.SimulateMoleculesResponse;
import org.urtext.proto.mapping.v1.SimulateProbedDigestRequest;
import org.urtext.proto.mapping.v1.SimulateProbedDigestResponse;
import org.urtext.proto.mapping.v1.SimulatedMolecule;

/** {@code mapping simulate}. */
public final class MappingSimulation {
    private static final Parameter<String> EXPERIMENT = Parameter.choice(
                    "experiment",
                    List.of("optical", "clones", "probed-digest", "worst-digest"),
                    "Optical molecules; a hybridization matrix; a probed digest; or the digest with the most known maps.")
            .byDefault("optical")
            .inFront();
    private static final Parameter<Source> MAP =
            Parameter.file("map", "For optical: the true map, as CMAP. By default the sites are random.");
    private static final Parameter<Long> SITES = Parameter.integer(
                    "sites", 0, 1000, "For optical: the number of random sites.")
            .byDefault("10");
    private static final Parameter<Long> LENGTH = Parameter.integer(
                    "length", 100, 1_000_000_000, "For optical: the bases of a random map.")
            .byDefault("100000");
    private static final Parameter<Long> MOLECULES = Parameter.integer(
                    "molecules", 1, 1_000_000, "For optical: how many.")
            .byDefault("200");
    private static final Parameter<Double> DIGESTION = Parameter.number(
                    "digestion", 0, 1, "For optical: the chance that a site shows.")
            .byDefault("0.5");
    private static final Parameter<Double> SIGMA = Parameter.number(
                    "sigma", 0, 0.5, "For optical: the sizing error, as a share of the length.")
            .byDefault("0.01");
    private static final Parameter<Double> FALSE_CUTS = Parameter.number(
                    "false-cuts", 0, 1000, "For optical: their mean number in a molecule.")
            .byDefault("1");
    private static final Parameter<Double> FAULTY = Parameter.number(
                    "faulty-share", 0, 1, "For optical: the share of molecules with random cuts alone.")
            .byDefault("0");
    private static final Parameter<Long> CLONES =
            Parameter.integer("clones", 1, 20_000, "For clones: how many.").byDefault("100");
    private static final Parameter<Long> PROBES = Parameter.integer(
                    "probes", 1, 100_000, "For clones: the number of probes.")
            .byDefault("50");
    private static final Parameter<Double> COVERAGE = Parameter.number(
                    "coverage", 0.1, 1000, "For clones: how many lie over a point.")
            .byDefault("10");
    private static final Parameter<Double> RATE = Parameter.number(
                    "rate", 1e-6, 10, "For clones: the mean occurrences of a probe in one.")
            .byDefault("0.693");
    private static final Parameter<Double> FALSE_POSITIVES =
            CloneFiles.falsePositives(" For clones.").byDefault("0");
    private static final Parameter<Double> FALSE_NEGATIVES =
            CloneFiles.falseNegatives(" For clones.").byDefault("0");
    private static final Parameter<Long> LEFT = Parameter.integer(
                    "left-sites", 2, 1000, "For probed-digest: the sites on one side.")
            .byDefault("6");
    private static final Parameter<Long> RIGHT = Parameter.integer(
                    "right-sites", 2, 1000, "For probed-digest: those on the other.")
            .byDefault("5");
    private static final Parameter<Double> ERROR = Parameter.number(
                    "error", 0, 0.5, "For probed-digest: the standard error of the clone's whole length, which is 1.")
            .byDefault("0.01");
    private static final Parameter<Long> FRAGMENTS = Parameter.integer(
                    "fragments", 1, 2000, "For worst-digest: the number of lengths.")
            .byDefault("24");
    private static final Map<String, List<Parameter<?>>> OPTIONS = ImmutableMap.of(
            "optical", List.of(MAP, MapInputs.CHANNEL, SITES, LENGTH, MOLECULES, DIGESTION, SIGMA, FALSE_CUTS, FAULTY),
            "clones", List.of(CLONES, PROBES, COVERAGE, RATE, FALSE_POSITIVES, FALSE_NEGATIVES),
            "probed-digest", List.of(LEFT, RIGHT, ERROR),
            "worst-digest", List.of(FRAGMENTS));
    private static final ResultFile CUTS = new ResultFile("molecules.tsv", "For optical: the molecules' cuts.");
    private static final ResultFile MATRIX = new ResultFile("matrix.tsv", "For clones: the matrix, in random order.");
    private static final ResultFile LENGTHS = new ResultFile("lengths.tsv", "For a digest: the lengths.");
    private static final ResultFile TRUTH =
            new ResultFile("truth.tsv", "Each molecule's direction, each clone's place, or each true map's labels.");
    private static final ResultFile TRUE_MAP = new ResultFile("truth.cmap", "For optical: the true map.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "simulate",
            "Which molecules, clones or fragments would a map give?",
            "Makes optical molecules, a hybridization matrix or a probed digest, and keeps the truth.",
            "--sites 8 --molecules 100 --faulty-share 0.1 -o simulated",
            Analysis.join(
                    List.of(EXPERIMENT),
                    OPTIONS.values().stream().flatMap(List::stream).toList(),
                    List.of(SearchOptions.SEED)),
            List.of(MappingSteps.SIMULATE_MOLECULES, MappingSteps.SIMULATE_CLONES, MappingSteps.SIMULATE_DIGEST),
            List.of(CUTS, MATRIX, LENGTHS, TRUTH, TRUE_MAP),
            MappingSimulation::run);

    private MappingSimulation() {}

    private static void run(Run run) {
        String experiment = run.arguments().get(EXPERIMENT);
        OPTIONS.forEach((other, options) -> run.arguments()
                .refuse(other.equals(experiment) ? List.of() : options, "without the experiment " + other));
        switch (experiment) {
            case "optical" -> molecules(run);
            case "clones" -> clones(run);
            default -> digest(run, experiment.equals("worst-digest"));
        }
    }

    private static void molecules(Run run) {
        Arguments arguments = run.arguments();
        var request = SimulateMoleculesRequest.newBuilder()
                .setMolecules(arguments.get(MOLECULES).intValue())
                .setDigestion(arguments.get(DIGESTION))
                .setSigma(arguments.get(SIGMA))
                .setFalseCuts(arguments.get(FALSE_CUTS))
                .setFaultyShare(arguments.get(FAULTY))
                .setSeed(arguments.get(SearchOptions.SEED));
        arguments
                .file(MAP)
                .ifPresentOrElse(
                        file -> {
                            arguments.refuse(List.of(SITES, LENGTH), "with a map");
                            List<RestrictionMap> maps = MapInputs.read(run, file);
                            if (maps.size() != 1) {
                                throw file.error(
                                        "SEVERAL_REFERENCES",
                                        "The file has " + maps.size() + " maps, and only one can be used.");
                            }
                            request.setTarget(maps.get(0));
                        },
                        () -> request.setRandomSites(arguments.get(SITES).intValue())
                                .setTarget(RestrictionMap.newBuilder()
                                        .setLength(arguments.get(LENGTH).doubleValue())));
        SimulateMoleculesResponse result = run.call(MappingSteps.SIMULATE_MOLECULES, request.build());
        run.write(
                CUTS,
                out -> CutTable.write(
                        out,
                        result.getMoleculesList().stream()
                                .map(SimulatedMolecule::getMolecule)
                                .toList()));
        run.write(TRUTH, out -> {
            var table = new Table(out, "name", "orientation", "faulty");
            result.getMoleculesList()
                    .forEach(molecule -> table.text(molecule.getMolecule().getName())
                            .letter(molecule.getReversed() ? '-' : '+')
                            .truth(molecule.getFaulty()));
        });
        run.draw(() -> MapPictures.molecules(
                result.getMoleculesList().stream()
                        .map(SimulatedMolecule::getMolecule)
                        .toList(),
                index -> result.getMolecules(index).getFaulty()
                        ? "rejected"
                        : result.getMolecules(index).getReversed() ? "-" : "+",
                result.getTarget().getLength(),
                result.getTarget().getSitesList().stream()
                        .map(at -> OpticalSite.newBuilder()
                                .setPosition(at)
                                .setLow(at)
                                .setHigh(at)
                                .build())
                        .toList()));
        run.write(TRUE_MAP, out -> Cmap.write(out, List.of(result.getTarget()), "unknown", 1, site -> 1));
        run.answer(Words.count(result.getMoleculesCount(), "molecule", "molecules") + " of a map with "
                + Words.count(result.getTarget().getSitesCount(), "site", "sites") + ".");
    }

    private static void clones(Run run) {
        Arguments arguments = run.arguments();
        SimulateClonesResponse result = run.call(
                MappingSteps.SIMULATE_CLONES,
                SimulateClonesRequest.newBuilder()
                        .setClones(arguments.get(CLONES).intValue())
                        .setProbes(arguments.get(PROBES).intValue())
                        .setCoverage(arguments.get(COVERAGE))
                        .setRate(arguments.get(RATE))
                        .setFalsePositives(arguments.get(FALSE_POSITIVES))
                        .setFalseNegatives(arguments.get(FALSE_NEGATIVES))
                        .setSeed(arguments.get(SearchOptions.SEED))
                        .build());
        CloneMatrix matrix = CloneMatrix.numbered(result.getClonesList());
        run.write(MATRIX, out -> matrix.write(out, matrix.clones()));
        run.write(TRUTH, out -> ClonePlaces.write(out, matrix, result.getPlacesList()));
        ClonePictures.draw(run, matrix, result.getPlacesList(), List.of(), 1);
        run.answer(Words.count(result.getClonesCount(), "clone", "clones") + " against "
                + Words.count(matrix.probes().size(), "probe", "probes") + ".");
    }

    private static void digest(Run run, boolean isWorst) {
        Arguments arguments = run.arguments();
        var request = SimulateProbedDigestRequest.newBuilder()
                .setLeftSites(arguments.get(LEFT).intValue())
                .setRightSites(arguments.get(RIGHT).intValue())
                .setError(arguments.get(ERROR))
                .setSeed(arguments.get(SearchOptions.SEED));
        if (isWorst) {
            request.setWorstCase(arguments.get(FRAGMENTS).intValue());
        }
        SimulateProbedDigestResponse result = run.call(MappingSteps.SIMULATE_DIGEST, request.build());
        run.draw(() -> Pictures.chart(
                "Fragments",
                "rank",
                "length",
                IntStream.rangeClosed(1, result.getLengthsCount()).boxed().toList(),
                Map.of("length", result.getLengthsList())));
        run.write(LENGTHS, out -> result.getLengthsList().forEach(new Table(out, "length")::exact));
        run.write(
                TRUTH,
                out -> result.getMapsList().stream()
                        .map(ProbedSolution::getLabels)
                        .forEach(new Table(out, "labels")::text));
        run.answer(Words.count(result.getLengthsCount(), "length", "lengths")
                + (isWorst
                        ? ", which " + Words.count(result.getMapsCount(), "map fits", "maps fit")
                                + " beside the trivial one."
                        : "."));
    }
}
