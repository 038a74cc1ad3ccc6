package org.urtext.rearrangement.rpc;

import static org.urtext.proto.rearrangement.v1.MedianMethod.MEDIAN_METHOD_EXACT;
import static org.urtext.proto.rearrangement.v1.MedianMethod.MEDIAN_METHOD_GREEDY;
import static org.urtext.proto.rearrangement.v1.MedianMethod.MEDIAN_METHOD_HYBRID;
import static org.urtext.proto.rearrangement.v1.MedianMethod.MEDIAN_METHOD_SEVEN_SIXTHS;
import static org.urtext.proto.rearrangement.v1.MedianMethod.MEDIAN_METHOD_SIX_FIFTHS;
import static org.urtext.proto.rearrangement.v1.MedianMethod.MEDIAN_METHOD_SWENSON;
import static org.urtext.proto.rearrangement.v1.MedianMethod.MEDIAN_METHOD_UNSPECIFIED;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.proto.rearrangement.v1.FindMedianRequest;
import org.urtext.proto.rearrangement.v1.FindMedianResponse;
import org.urtext.proto.rearrangement.v1.MedianMethod;
import org.urtext.rearrangement.core.breakpoint.ApproximateMedian;
import org.urtext.rearrangement.core.breakpoint.BreakpointMedian;
import org.urtext.rearrangement.core.dcj.DcjMedian;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Median;
import org.urtext.rearrangement.core.median.InversionMedian;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.OrderSpace;
import org.urtext.rearrangement.core.space.Space;

/** Picks the median solver for a metric and method. */
final class MedianCall {
    private static final String PREFIX = "MEDIAN_METHOD_";

    private MedianCall() {}

    static FindMedianResponse findMedian(FindMedianRequest request, RunControl control) {
        GenomeSet genomes = GenomeMessages.read(request.getGenomesList(), 2);
        genomes.requireEqualContent();
        Metric metric = GenomeMessages.read(request.getMetric(), genomes);
        List<MedianMethod> methods = methodsOf(metric);
        MedianMethod method = request.getMethod() == MEDIAN_METHOD_UNSPECIFIED ? methods.get(0) : request.getMethod();
        InputException.check(
                methods.contains(method),
                "For this metric the method must be one of: "
                        + methods.stream().map(MedianCall::nameOf).collect(Collectors.joining(", ")) + ".");
        InputException.check(
                genomes.count() == 3 || (method == MEDIAN_METHOD_EXACT && metric != Metric.INVERSION),
                "This median is of three genomes, and there are " + genomes.count()
                        + ". Choose three, or take the exact breakpoint median.");

        Space space = Space.of(genomes, metric, control);
        var work = new Work(CommonMessages.read(request.getBudget(), Work.DEFAULT_STEPS), control);
        control.progress("searching medians", 0, 0);
        Median median = solve(
                space,
                metric,
                method,
                Seeds.stream(Fields.seed(request.hasSeed(), request.getSeed()), 0),
                work,
                control);
        return FindMedianResponse.newBuilder()
                .setMedian(GenomeMessages.write(genomes.withLabels(space.genome("median", median.point()))))
                .addAllDistances(Arrays.stream(space.points())
                        .map(point -> space.distance(median.point(), point))
                        .toList())
                .setScore(median.score())
                .setLowerBound(median.lowerBound())
                .setOptimal(median.isProven())
                .setMetric(GenomeMessages.write(metric))
                .setMethod(method)
                .build();
    }

    /** The default comes first. */
    private static List<MedianMethod> methodsOf(Metric metric) {
        return switch (metric) {
            case INVERSION ->
                List.of(MEDIAN_METHOD_HYBRID, MEDIAN_METHOD_EXACT, MEDIAN_METHOD_GREEDY, MEDIAN_METHOD_SWENSON);
            case BREAKPOINT -> List.of(MEDIAN_METHOD_EXACT, MEDIAN_METHOD_SIX_FIFTHS, MEDIAN_METHOD_SEVEN_SIXTHS);
            case UNSIGNED_BREAKPOINT -> List.of(MEDIAN_METHOD_EXACT);
            case DCJ -> List.of(MEDIAN_METHOD_GREEDY);
            case INVERSION_INDEL, DCJ_INDEL ->
                throw new InputException(
                        "INVALID_VALUE", "A median takes no metric with indels. A tree of three genomes does.");
        };
    }

    private static String nameOf(MedianMethod method) {
        return method.name().substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Median solve(
            Space space, Metric metric, MedianMethod method, SplittableRandom random, Work work, RunControl control) {
        if (!(space instanceof OrderSpace orders)) {
            return DcjMedian.solve(space.points(), random, work);
        }
        if (metric == Metric.INVERSION) {
            var chosen = CommonMessages.constant(InversionMedian.Method.class, PREFIX, method)
                    .orElseThrow();
            return InversionMedian.solve(orders.points(), orders.rules().mayFlip(), chosen, random, work);
        }
        return method == MEDIAN_METHOD_EXACT
                ? BreakpointMedian.solve(orders.rules(), orders.points(), work)
                : ApproximateMedian.solve(
                        orders.points(), orders.rules().mayFlip(), method == MEDIAN_METHOD_SEVEN_SIXTHS, control);
    }
}
