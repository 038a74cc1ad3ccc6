package org.urtext.gateway.analysis.mapping;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.maps.Cmap;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.mapping.v1.BuildOpticalMapRequest;
import org.urtext.proto.mapping.v1.BuildOpticalMapResponse;
import org.urtext.proto.mapping.v1.MoleculeCall;
import org.urtext.proto.mapping.v1.OpticalSite;
import org.urtext.proto.mapping.v1.Orientation;
import org.urtext.proto.mapping.v1.RestrictionMap;
import org.urtext.proto.mapping.v1.SignatureSettings;

/** {@code mapping optical}. */
public final class OpticalMapping {
    static final ResultFile MOLECULES =
            new ResultFile("molecules.tsv", "Each molecule's direction on the map, and its probability.");
    static final ResultFile MAP = new ResultFile("map.cmap", "The optical map as CMAP.");

    private static final ResultFile SITES =
            new ResultFile("sites.tsv", "The sites, each with a 95% interval, its rate and its sizing error.");
    private static final Parameter<Source> INPUT = Parameter.input(
            "MOLECULES", "Copies of one whole target: BNX, CMAP, .maps, or a table of name, length and cuts.");
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    List.of("likelihood", "signature"),
                    "The map with the best BIC, or the method of Karp, Pe'er and Shamir, which orients molecules once.")
            .byDefault("likelihood");
    private static final Parameter<Double> LENGTH = Parameter.number(
            "length", 1, 1e12, "The target's length in bases. By default the median of the molecules'.");
    private static final Parameter<Double> LEAST_CHANCE = Parameter.number(
                    "min-probability", 0.5, 1, "A direction less probable than this is undecided.")
            .byDefault("0.55");
    private static final Parameter<Long> BUDGET =
            SearchOptions.budget(500_000, "The work of the search, in thousands of sites and cuts weighed.");
    private static final Parameter<Long> FAULTY = Parameter.integer(
                    "faulty", 0, 1_000_000, "For signature: how many molecules to screen out.")
            .byDefault("0");
    private static final Parameter<Long> WINDOW = Parameter.integer(
                    "window", 1, 1000, "For signature: the cuts from which a density is estimated.")
            .byDefault("10");
    private static final Parameter<Double> DENSITY = Parameter.number(
                    "min-density", 0, 1000, "For signature: the least density of an interval, over the mean.")
            .byDefault("1");
    private static final Parameter<Double> FIRST_SIGMA = Parameter.number(
                    "first-sigma", 0.01, 10, "For signature: a site's first sigma, as a share of its interval.")
            .byDefault("0.25");
    private static final Parameter<Double> GAIN = Parameter.number(
                    "min-gain", 0, 1000, "For signature: the gain in log-likelihood at which EM stops.")
            .byDefault("0.01");
    private static final Parameter<Double> SPLIT = Parameter.number(
                    "split-sigmas",
                    0,
                    1000,
                    "For signature: sites within so many sigmas must be seen together often enough.")
            .byDefault("4");
    private static final List<Parameter<?>> OF_LIKELIHOOD = List.of(LEAST_CHANCE, BUDGET, SearchOptions.TIME_LIMIT);
    private static final List<Parameter<?>> OF_SIGNATURE = List.of(FAULTY, WINDOW, DENSITY, FIRST_SIGMA, GAIN, SPLIT);

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "optical",
            "Which restriction map do these molecules show?",
            "Finds a target's restriction sites, and each molecule's direction, from noisy single molecules.",
            "examples/optical-molecules.tsv",
            Analysis.join(List.of(INPUT, METHOD, LENGTH, MapInputs.CHANNEL), OF_LIKELIHOOD, OF_SIGNATURE),
            List.of(MappingSteps.OPTICAL_MAP),
            List.of(SITES, MOLECULES, MAP),
            OpticalMapping::run);

    private OpticalMapping() {}

    private static void run(Run run) {
        BuildOpticalMapRequest.Builder request = request(run.arguments());
        List<RestrictionMap> molecules = MapInputs.read(run, run.arguments().input());
        BuildOpticalMapResponse map = run.call(
                MappingSteps.OPTICAL_MAP, request.addAllMolecules(molecules).build());
        declare(run, molecules, map);
        run.write(SITES, out -> writeSites(out, map));
        run.answer(Words.count(map.getSitesCount(), "site", "sites")
                + (map.getLength() == 1
                        ? ", as shares of the length"
                        : " on " + TextOutput.exact(MapInputs.rounded(map.getLength(), map.getLength())) + " bases")
                + ". Of " + molecules.size() + " molecules, " + (count(map, "+") + count(map, "-")) + " are oriented, "
                + count(map, "undecided") + " undecided and " + count(map, "rejected")
                + " rejected. The map is not proven best.");
        run.summary()
                .put("optimal", false)
                .put("sites", map.getSitesCount())
                .put("length", map.getLength())
                .put("logLikelihood", map.getLogLikelihood())
                .put("falseCuts", map.getFalseCuts())
                .put("faultyShare", map.getFaultyShare())
                .put("molecules", molecules.size())
                .put("forward", count(map, "+"))
                .put("reversed", count(map, "-"))
                .put("undecided", count(map, "undecided"))
                .put("rejected", count(map, "rejected"));
    }

    private static BuildOpticalMapRequest.Builder request(Arguments arguments) {
        var request = BuildOpticalMapRequest.newBuilder();
        arguments.find(LENGTH).ifPresent(request::setLength);
        if (arguments.get(METHOD).equals("likelihood")) {
            arguments.refuse(OF_SIGNATURE, "without the method signature");
            return request.setLeastChance(arguments.get(LEAST_CHANCE)).setBudget(SearchOptions.read(arguments, BUDGET));
        }
        arguments.refuse(OF_LIKELIHOOD, "with the method signature");
        return request.setSignature(SignatureSettings.newBuilder()
                .setFaulty(arguments.get(FAULTY).intValue())
                .setWindow(arguments.get(WINDOW).intValue())
                .setLeastDensity(arguments.get(DENSITY))
                .setFirstSigma(arguments.get(FIRST_SIGMA))
                .setLeastGain(arguments.get(GAIN))
                .setSplitSigmas(arguments.get(SPLIT)));
    }

    /** Passes on the warnings, declares the map and the molecules, and returns the map. */
    static RestrictionMap declare(Run run, List<RestrictionMap> molecules, BuildOpticalMapResponse result) {
        result.getWarningsList().forEach(run::warn);
        var builder = RestrictionMap.newBuilder().setName("optical").setLength(result.getLength());
        result.getSitesList()
                .forEach(site -> builder.addSites(site.getPosition()).addErrors(site.getError()));
        RestrictionMap map = builder.build();
        long coverage = molecules.size() - count(result, "rejected");
        run.write(
                MAP,
                out -> Cmap.write(
                        out,
                        List.of(map),
                        "unknown",
                        (double) coverage,
                        site -> result.getSites(site).getMolecules()));
        run.write(MOLECULES, out -> writeMolecules(out, molecules, result));
        run.draw(() -> MapPictures.molecules(
                molecules,
                index -> nameOf(result.getCalls(index).getOrientation()),
                result.getLength(),
                result.getSitesList()));
        run.cite(Citation.OPTICAL_MAPS);
        return map;
    }

    private static String nameOf(Orientation orientation) {
        return switch (orientation) {
            case ORIENTATION_FORWARD -> "+";
            case ORIENTATION_REVERSED -> "-";
            case ORIENTATION_UNDECIDED -> "undecided";
            default -> "rejected";
        };
    }

    private static long count(BuildOpticalMapResponse map, String orientation) {
        return map.getCallsList().stream()
                .filter(call -> nameOf(call.getOrientation()).equals(orientation))
                .count();
    }

    private static void writeSites(TextOutput out, BuildOpticalMapResponse map) {
        var table =
                new Table(out, "position", "low", "high", "standard_error", "rate", "sigma", "molecules", "map_length");
        DoubleUnaryOperator bases = position -> MapInputs.rounded(position, map.getLength());
        for (OpticalSite site : map.getSitesList()) {
            DoubleStream.of(site.getPosition(), site.getLow(), site.getHigh(), site.getError())
                    .map(bases)
                    .forEach(table::number);
            table.number(Math.rint(1000 * site.getRate()) / 1000)
                    .number(bases.applyAsDouble(site.getSigma()))
                    .number(Math.rint(10 * site.getMolecules()) / 10)
                    .number(bases.applyAsDouble(map.getLength()));
        }
    }

    private static void writeMolecules(TextOutput out, List<RestrictionMap> molecules, BuildOpticalMapResponse map) {
        var table = new Table(
                out,
                "name",
                "orientation",
                "forward_probability",
                "faulty_probability",
                "length",
                "cut_count",
                "reason");
        for (int index = 0; index < molecules.size(); index++) {
            MoleculeCall call = map.getCalls(index);
            String orientation = nameOf(call.getOrientation());
            table.text(molecules.get(index).getName())
                    .text(orientation)
                    .number(call.hasForwardChance() ? call.getForwardChance() : Double.NaN)
                    .number(call.hasFaultyChance() ? call.getFaultyChance() : Double.NaN)
                    .number(molecules.get(index).getLength())
                    .integer(molecules.get(index).getSitesCount())
                    .text(orientation.equals("rejected") ? Choices.name(call.getOrientation(), "ORIENTATION_") : "");
        }
    }
}
