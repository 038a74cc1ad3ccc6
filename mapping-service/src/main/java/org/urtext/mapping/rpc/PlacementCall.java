package org.urtext.mapping.rpc;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.matrix.Hybridizations;
import org.urtext.mapping.core.order.CloneOrderer;
import org.urtext.mapping.core.placement.InterleavingLikelihood;
import org.urtext.mapping.core.placement.Likelihood;
import org.urtext.mapping.core.placement.Placement;
import org.urtext.mapping.core.placement.PlacementEm;
import org.urtext.mapping.core.placement.Probe;
import org.urtext.proto.mapping.v1.Approximation;
import org.urtext.proto.mapping.v1.PlacedClone;
import org.urtext.proto.mapping.v1.RefinePlacementRequest;
import org.urtext.proto.mapping.v1.RefinePlacementResponse;

/** Weighs and refines a given placement. */
final class PlacementCall {
    private static final double USUAL_ERROR_RATE = 0.01;
    private static final double FARTHEST = 1e12;

    /** A placement on DNA from 0 to {@code length}, and where the request's 0 lies on that. */
    private record Frame(Placement placement, double origin, double length, double cloneLength) {}

    private PlacementCall() {}

    static RefinePlacementResponse refinePlacement(RefinePlacementRequest request, RunControl control) {
        Hybridizations data = CloneMessages.read(request.getClonesList());
        Frame frame = frame(request);
        List<Probe> probes = Probe.all(
                data,
                Fields.optional(request.hasRate(), request.getRate(), 1e-15, 1e6, "rate"),
                frame.cloneLength(),
                CloneMessages.errorRate(request.hasFalsePositives(), request.getFalsePositives())
                        .orElse(USUAL_ERROR_RATE),
                CloneMessages.errorRate(request.hasFalseNegatives(), request.getFalseNegatives())
                        .orElse(USUAL_ERROR_RATE));
        var response = RefinePlacementResponse.newBuilder()
                .setGivenLogLikelihood(logLikelihood(frame.placement(), probes, control));
        var work = new Work(CommonMessages.read(request.getBudget(), CloneOrderer.DEFAULT_STEPS), control);
        PlacementEm.Result refined = new PlacementEm(probes, frame.length(), request.getFreeLengths())
                .refine(frame.placement(), work, control);
        Placement best = refined.placement();
        response.setLogLikelihood(refined.logLikelihood()).setConverged(refined.hasConverged());
        double[] origins = new double[best.clones()];
        Arrays.fill(origins, frame.origin());
        var view =
                new CloneMessages.View(best, IntStream.range(0, origins.length).toArray(), best.islands(), origins);
        IntStream.range(0, origins.length)
                .boxed()
                .sorted(Comparator.comparingDouble(best::start))
                .forEachOrdered(clone -> response.addClones(view.placeOf(clone)));
        view.mark(probes, response::addMarks, response::addSuspects, control);
        if (!refined.hasConverged()) {
            response.addWarnings(CommonMessages.warning(
                    "NOT_CONVERGED", "The likelihood was still rising when the refinement stopped."));
        }
        if (!request.getFreeLengths()) {
            InterleavingLikelihood interleaving = InterleavingLikelihood.around(best, probes, frame.length(), control);
            response.setApproximation(Approximation.valueOf("APPROXIMATION_" + interleaving.verdict()));
            if (interleaving.verdict() == InterleavingLikelihood.Verdict.HOLDS) {
                response.setLogInterleaving(interleaving.logs()[0])
                        .setLogAnyIslandOrder(interleaving.logs()[1])
                        .setLogAnyIslandDirection(interleaving.logs()[2]);
            }
        }
        return response.build();
    }

    private static Frame frame(RefinePlacementRequest request) {
        int size = request.getClonesCount();
        List<PlacedClone> places = request.getPlacesList().stream()
                .sorted(Comparator.comparingInt(PlacedClone::getClone))
                .toList();
        InputException.check(
                places.size() == size
                        && IntStream.range(0, size)
                                .allMatch(clone -> places.get(clone).getClone() == clone),
                "Each clone needs exactly one place.");
        double[] starts = places.stream().mapToDouble(PlacedClone::getStart).toArray();
        double[] ends = places.stream().mapToDouble(PlacedClone::getEnd).toArray();
        for (int clone = 0; clone < size; clone++) {
            InputException.check(
                    -FARTHEST < starts[clone] && starts[clone] < ends[clone] && ends[clone] < FARTHEST,
                    "The clone " + Words.quote(request.getClones(clone).getName())
                            + " must end after it starts, within 1e12 of 0.");
        }
        double cloneLength = IntStream.range(0, size)
                        .mapToDouble(clone -> ends[clone] - starts[clone])
                        .sum()
                / size;
        if (request.hasDnaLength()) {
            InputException.check(
                    Doubles.min(starts) >= 0
                            && Doubles.max(ends) <= request.getDnaLength()
                            && request.getDnaLength() < FARTHEST,
                    "Every clone must lie between 0 and the length of the DNA.");
            return new Frame(new Placement(starts, ends), 0, request.getDnaLength(), cloneLength);
        }
        double margin = (Doubles.max(ends) - Doubles.min(starts)) / (size + 1);
        double origin = margin - Doubles.min(starts);
        double[] movedStarts =
                Arrays.stream(starts).map(start -> start + origin).toArray();
        // Rounding could leave a very short clone with no length.
        double[] movedEnds = IntStream.range(0, size)
                .mapToDouble(clone -> Math.max(ends[clone] + origin, Math.nextUp(movedStarts[clone])))
                .toArray();
        return new Frame(new Placement(movedStarts, movedEnds), origin, Doubles.max(movedEnds) + margin, cloneLength);
    }

    private static double logLikelihood(Placement placement, List<Probe> probes, RunControl control) {
        double sum = 0;
        for (int probe = 0; probe < probes.size(); probe++) {
            control.checkpoint();
            sum += Likelihood.logOf(placement, probes.get(probe));
            if (sum == Double.NEGATIVE_INFINITY) {
                throw new InputException(
                                "IMPOSSIBLE_DATA",
                                "With these places and error rates, the cells of probe number " + (probe + 1)
                                        + " cannot occur. Allow false positives or negatives.")
                        .with("probe", probe);
            }
        }
        return sum;
    }
}
