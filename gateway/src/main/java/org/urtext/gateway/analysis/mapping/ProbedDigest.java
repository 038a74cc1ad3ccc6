package org.urtext.gateway.analysis.mapping;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.maps.LengthList;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.DigestSearch;
import org.urtext.proto.mapping.v1.LengthCost;
import org.urtext.proto.mapping.v1.ProbedSolution;
import org.urtext.proto.mapping.v1.SolveProbedDigestRequest;
import org.urtext.proto.mapping.v1.SolveProbedDigestResponse;

/** {@code mapping probed-digest}. */
public final class ProbedDigest {
    private static final Parameter<Source> INPUT =
            Parameter.input("LENGTHS", "The lengths of all fragments that span the probe, with repeats.");
    private static final Parameter<Long> SOLUTIONS = Parameter.integer(
                    "solutions", 1, 10_000, "How many maps to list. By default 10, or for exact all.")
            .inFront();
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    List.of("best-first", "depth-first", "exact"),
                    "The quickest ranking, the same in little memory, or only the maps that fit exactly.")
            .byDefault("best-first");
    private static final Parameter<String> COST = Parameter.choice(
                    "cost",
                    List.of("reciprocal", "logarithmic", "linear"),
                    "The scale on which errors are alike: that of a gel, in proportion to the length, or in bases.")
            .byDefault("reciprocal");
    private static final Parameter<Long> BUDGET =
            SearchOptions.budget(3_000_000, "The work of the search, in thousands of lengths compared.");
    private static final ResultFile FILE = new ResultFile(
            "solutions.tsv", "The maps, the best first: a letter of BXYN for each length, ascending, and the sites.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "probed-digest",
            "Which maps fit this probed partial digest?",
            "Ranks the restriction maps that fit the fragments of a probed partial digest.",
            "examples/probed-digest.txt",
            List.of(INPUT, SOLUTIONS, METHOD, COST, BUDGET, SearchOptions.TIME_LIMIT),
            List.of(MappingSteps.PROBED_DIGEST),
            List.of(FILE),
            ProbedDigest::run);

    private ProbedDigest() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        boolean isExact = arguments.get(METHOD).equals("exact");
        if (isExact) {
            arguments.refuse(List.of(COST), "with the method exact");
        }
        List<Double> lengths = TextReader.read(arguments.input(), run::warn, LengthList::read);
        var request = SolveProbedDigestRequest.newBuilder()
                .addAllLengths(lengths)
                .setSearch(Choices.constant(DigestSearch.class, "DIGEST_SEARCH_", arguments.get(METHOD)))
                .setCost(Choices.constant(LengthCost.class, "LENGTH_COST_", arguments.get(COST)))
                .setBudget(SearchOptions.read(arguments, BUDGET));
        arguments.find(SOLUTIONS).ifPresent(count -> request.setSolutions(count.intValue()));
        SolveProbedDigestResponse result = run.call(MappingSteps.PROBED_DIGEST, request.build());
        result.getWarningsList().forEach(run::warn);
        run.write(FILE, out -> write(out, result.getSolutionsList(), Collections.min(lengths)));
        run.draw(() -> MapPictures.ranked(result.getSolutionsList(), Collections.min(lengths)));
        run.cite(Citation.NEWBERG);
        run.answer((isExact ? "" : best(result)) + exact(result));
        run.summary()
                .put("optimal", result.getOptimal())
                .put(
                        "cost",
                        result.getSolutionsCount() == 0
                                ? null
                                : result.getSolutions(0).getCost())
                .put("lowerBound", result.hasLowerBound() ? result.getLowerBound() : null)
                .put("listed", result.getSolutionsCount())
                .put(
                        "provenRanks",
                        result.getSolutionsList().stream()
                                .filter(ProbedSolution::getProven)
                                .count())
                .put("exactSolutions", result.getExactSolutions())
                .put("exactComplete", result.getExactComplete())
                .put("trivial", "B" + "X".repeat(lengths.size() - 1))
                .put("lengths", lengths.size())
                .put("steps", result.getSteps());
    }

    private static String best(SolveProbedDigestResponse result) {
        if (result.getSolutionsCount() == 0) {
            return result.getOptimal()
                    ? "Only the trivial map has so many fragments. "
                    : "No map was found within the budget. ";
        }
        ProbedSolution best = result.getSolutions(0);
        return "The first map has " + (best.getXSitesCount() + 1) + " sites on one side of the probe and "
                + (best.getYSitesCount() + 1) + " on the other, and is " + (result.getOptimal() ? "" : "not ")
                + "proven best. ";
    }

    private static String exact(SolveProbedDigestResponse result) {
        return "Beside the trivial one, " + (result.getExactComplete() ? "" : "at least ")
                + Words.count(result.getExactSolutions(), "map fits", "maps fit") + " the lengths exactly.";
    }

    /** Sites count from the outermost on the side of X. */
    private static void write(TextOutput out, List<ProbedSolution> solutions, double shortest) {
        var table = new Table(out, "rank", "cost", "labels", "proven", "left_sites", "right_sites");
        for (int rank = 1; rank <= solutions.size(); rank++) {
            ProbedSolution map = solutions.get(rank - 1);
            double origin = map.getXSites(map.getXSitesCount() - 1);
            table.integer(rank)
                    .exact(map.getCost())
                    .text(map.getLabels())
                    .truth(map.getProven())
                    .list(Stream.concat(Stream.of(0.0), map.getXSitesList().stream())
                            .map(site -> origin - site)
                            .sorted()
                            .toList())
                    .list(Stream.concat(Stream.of(0.0), map.getYSitesList().stream())
                            .map(site -> origin + shortest + site)
                            .toList());
        }
    }
}
