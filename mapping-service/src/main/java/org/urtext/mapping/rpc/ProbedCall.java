package org.urtext.mapping.rpc;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.probed.ExactMaps;
import org.urtext.mapping.core.probed.MapRanking;
import org.urtext.mapping.core.probed.PairCost;
import org.urtext.mapping.core.probed.ProbedMap;
import org.urtext.proto.mapping.v1.DigestSearch;
import org.urtext.proto.mapping.v1.ProbedSolution;
import org.urtext.proto.mapping.v1.SolveProbedDigestRequest;
import org.urtext.proto.mapping.v1.SolveProbedDigestResponse;

/** Solves a probed partial digest. */
final class ProbedCall {
    static final int MOST_LENGTHS = 2000;

    private static final int MOST_SOLUTIONS = 10_000;
    private static final int USUAL_SOLUTIONS = 10;
    private static final double EXACT_SHARE = 0.05;

    private ProbedCall() {}

    static SolveProbedDigestResponse solveProbedDigest(SolveProbedDigestRequest request, RunControl control) {
        double[] lengths = lengths(request);
        PairCost cost = CommonMessages.constant(PairCost.class, "LENGTH_COST_", request.getCost())
                .orElse(PairCost.RECIPROCAL);
        if (request.getSearch() == DigestSearch.UNRECOGNIZED) {
            throw CommonMessages.unknown("search");
        }
        boolean isExact = request.getSearch() == DigestSearch.DIGEST_SEARCH_EXACT;
        int wanted = request.hasSolutions()
                ? Fields.count(request.getSolutions(), 1, MOST_SOLUTIONS, "number of solutions")
                : isExact ? MOST_SOLUTIONS : USUAL_SOLUTIONS;
        var work = new Work(CommonMessages.read(request.getBudget(), MapRanking.DEFAULT_STEPS), control);
        control.progress("searching for maps", 0, 0);
        ExactMaps exact = ExactMaps.of(lengths, MOST_SOLUTIONS, isExact ? work : work.share(EXACT_SHARE));
        var response = SolveProbedDigestResponse.newBuilder()
                .setExactSolutions(exact.maps().size())
                .setExactComplete(exact.isComplete());
        if (isExact) {
            exact.maps().stream().limit(wanted).forEach(map -> response.addSolutions(write(map, lengths, true)));
            response.setOptimal(exact.isComplete() || !exact.maps().isEmpty());
            if (!exact.maps().isEmpty()) {
                response.setLowerBound(0);
            }
            if (!exact.isComplete() && !work.remains()) {
                response.addWarnings(CommonMessages.warning(
                        CommonMessages.SEARCH_STOPPED,
                        "The search ran out of budget or time, so maps may be missing."));
            }
        } else if (lengths.length < 4 || IntMath.isPrime(lengths.length)) {
            response.setOptimal(true)
                    .addWarnings(
                            CommonMessages.warning(
                                    "ONLY_TRIVIAL",
                                    "The number of fragments is the product of the sites on either side of the probe, so "
                                            + lengths.length
                                            + " allows only the trivial map, with one site on one side. A length may be lost, or two taken for one."));
        } else {
            var ranking = new MapRanking(lengths, cost, wanted, work);
            write(
                    request.getSearch() == DigestSearch.DIGEST_SEARCH_DEPTH_FIRST
                            ? ranking.depthFirst()
                            : ranking.bestFirst(),
                    lengths,
                    response);
        }
        return response.build();
    }

    private static double[] lengths(SolveProbedDigestRequest request) {
        if (request.getLengthsCount() > MOST_LENGTHS) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "There are " + request.getLengthsCount() + " lengths, and the limit is " + MOST_LENGTHS + ".");
        }
        InputException.check(request.getLengthsCount() > 0, "At least one length is needed.");
        if (!request.getLengthsList().stream().allMatch(length -> length >= 1e-12 && length <= 1e12)) {
            throw new InputException("INVALID_LENGTH", "Every length must be positive, and from 1e-12 to 1e12.");
        }
        return request.getLengthsList().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
    }

    private static void write(MapRanking.Result result, double[] lengths, SolveProbedDigestResponse.Builder response) {
        result.maps().forEach(map -> response.addSolutions(write(map, lengths, map.cost() <= result.bound())));
        double least = result.maps().isEmpty()
                ? Double.POSITIVE_INFINITY
                : result.maps().get(0).cost();
        response.setSteps(result.steps()).setOptimal(least <= result.bound());
        if (Math.min(least, result.bound()) < Double.POSITIVE_INFINITY) {
            response.setLowerBound(Math.min(least, result.bound()));
        }
        long proven = response.getSolutionsList().stream()
                .filter(ProbedSolution::getProven)
                .count();
        if (result.bound() < Double.POSITIVE_INFINITY) {
            response.addWarnings(CommonMessages.warning(
                    CommonMessages.SEARCH_STOPPED,
                    "The search reached its cap with " + Words.count(proven, "rank", "ranks")
                            + " proven. Maps after those come from a beam search, and better ones may be missing."));
        }
    }

    static ProbedSolution write(ProbedMap map, double[] lengths, boolean isProven) {
        return ProbedSolution.newBuilder()
                .setLabels(map.labels())
                .setCost(map.cost())
                .setProven(isProven)
                .addAllXSites(Doubles.asList(map.distances(lengths, 'X')))
                .addAllYSites(Doubles.asList(map.distances(lengths, 'Y')))
                .build();
    }
}
