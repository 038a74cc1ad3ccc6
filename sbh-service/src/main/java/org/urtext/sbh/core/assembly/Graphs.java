package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.layout.GreedyLayout;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Problem;
import org.urtext.sbh.core.overlap.Culling;
import org.urtext.sbh.core.overlap.Cuts;
import org.urtext.sbh.core.overlap.ErrorModel;
import org.urtext.sbh.core.overlap.ExactOverlaps;
import org.urtext.sbh.core.overlap.Likelihood;
import org.urtext.sbh.core.overlap.Match;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** Turns matches into the overlap graph. */
final class Graphs {
    /** Weights are worked out as if reads had at most this rate of unmatched letters. Above it they would swing widely. */
    private static final double HIGHEST_RATE = 0.12;

    private static final int CONTAINERS_KEPT = 2;
    private static final int MOST_END_READS = 150;
    /** Among few ends chance has few tries, so a short overlap need only be this much less likely than one in all pairs. */
    private static final double MARGIN_AT_ENDS = 5;

    private static final double LEAST_LIKELIHOOD_AT_ENDS = 8;
    private static final int FEWEST_MATCHES_AT_ENDS = 15;

    private final Trimmed trimmed;
    private final ErrorModel errors;
    private final Options.Overlaps options;
    private final Culling culling;
    private final RunControl control;

    Graphs(Trimmed trimmed, ErrorModel errors, Options.Overlaps options, RunControl control) {
        this.trimmed = trimmed;
        this.errors = errors;
        this.options = options;
        this.control = control;
        culling = new Culling(
                options.leastLikelihood()
                        .orElse(Culling.usualLeastLikelihood(trimmed.reads().size())),
                options.significance());
    }

    /** Cuts the reads to their sound parts, and returns what is left of the matches. */
    List<Match> cutReads(List<Match> matches) {
        List<Read> reads = trimmed.reads();
        List<Span> parts = Cuts.soundParts(
                reads,
                matches.stream()
                        .filter(match -> culling.hasUsualErrors(match, reads, errors))
                        .toList());
        IntStream.range(0, reads.size()).forEach(read -> trimmed.keep(read, parts.get(read), Trimmed.Cut.UNCONFIRMED));
        return matches.stream()
                .filter(match -> trimmed.part(match.first()).length() > 0
                        && trimmed.part(match.second()).length() > 0)
                .flatMap(match -> match.cutTo(parts.get(match.first()), parts.get(match.second())).stream())
                .toList();
    }

    OverlapGraph graph(List<Match> matches) {

        List<Read> reads = trimmed.reads();
        var overlaps = new ArrayList<Optional<Overlap>>(Collections.nCopies(matches.size(), Optional.empty()));
        control.forEach(
                "weighing overlaps",
                matches.size(),
                at -> overlaps.set(at, overlap(matches.get(at), reads, culling.leastLikelihood())));
        return new OverlapGraph(
                reads.size(), overlaps.stream().flatMap(Optional::stream).toList());
    }

    private Optional<Overlap> overlap(Match match, List<Read> reads, double leastLikelihood) {

        int firstLength = reads.get(match.first()).length();
        int secondLength = reads.get(match.second()).length();
        if (!match.reachesEnds(firstLength, secondLength) || !culling.hasUsualErrors(match, reads, errors)) {
            return Optional.empty();
        }
        // What a read's own errors explain says nothing about where it belongs, so all reads are brought to one rate.
        double rate = Math.min(HIGHEST_RATE, errors.usualRate());
        int unmatched = (int) Math.round(match.unmatched() * (rate + 0.01) / (errors.expectedRate(match) + 0.01));
        double likelihood = Likelihood.of(Math.max(0, match.letters() - unmatched) / 2, unmatched);
        if (likelihood <= 0 || (likelihood < 10 * leastLikelihood && match.likelihood() < leastLikelihood)) {
            return Optional.empty();
        }
        long weight = (long) Math.ceil(Overlap.UNIT * (options.weighsByLength() ? match.letters() / 2.0 : likelihood));
        return Optional.of(overlapOf(match, reads, weight));
    }

    /** Extends a match to the ends of its reads. */
    static Overlap overlapOf(Match match, List<Read> reads, long weight) {
        int firstLength = reads.get(match.first()).length();
        int secondLength = reads.get(match.second()).length();
        Span other = match.inSecond().oriented(match.isReversed(), secondLength);
        int before = Math.min(match.inFirst().from(), other.from());
        int after = Math.min(firstLength - match.inFirst().to(), secondLength - other.to());
        var inFirst = new Span(match.inFirst().from() - before, match.inFirst().to() + after);
        var inSecond = new Span(other.from() - before, other.to() + after);
        int first = 2 * match.first();
        int second = 2 * match.second() + (match.isReversed() ? 1 : 0);
        return inSecond.length() == secondLength || (inFirst.from() > 0 && inSecond.from() == 0)
                ? new Overlap(
                        first,
                        firstLength,
                        inFirst,
                        second,
                        secondLength,
                        inSecond.length(),
                        inSecond.length() == secondLength,
                        weight,
                        before,
                        after)
                : new Overlap(
                        second,
                        secondLength,
                        inSecond,
                        first,
                        firstLength,
                        inFirst.length(),
                        inFirst.length() == firstLength,
                        weight,
                        before,
                        after);
    }

    /** Adds the short overlaps, which seeds miss, between the ends of a first layout's contigs and of short singletons. */
    OverlapGraph withEndOverlaps(OverlapGraph graph, IntPredicate isKept) {
        List<Read> reads = trimmed.reads();
        BitSet taken =
                graph.endsOf(GreedyLayout.solve(reduced(graph, new BitSet())).edges());
        int[] terminal = IntStream.range(0, reads.size())
                .filter(read -> isKept.test(read)
                        && reads.get(read).length() > 0
                        && !(taken.get(2 * read) && taken.get(2 * read + 1)))
                .filter(read -> taken.get(2 * read)
                        || taken.get(2 * read + 1)
                        || reads.get(read).length() < Read.LONG)
                .boxed()
                .sorted(Comparator.comparing(read -> !taken.get(2 * read) && !taken.get(2 * read + 1)))
                .limit(MOST_END_READS)
                .mapToInt(read -> read)
                .sorted()
                .toArray();
        double least = options.leastLikelihood()
                .orElse(Math.max(
                        LEAST_LIKELIHOOD_AT_ENDS,
                        MARGIN_AT_ENDS + StrictMath.log(terminal.length) / StrictMath.log(2)));
        var exact = new ExactOverlaps(reads, errors, false, control);
        Stream<Overlap> found = ExactOverlaps.ofPairs(terminal, control, exact::ofEnds).stream()
                .filter(match -> match.matches() >= FEWEST_MATCHES_AT_ENDS)
                .flatMap(match -> overlap(match, reads, least).stream())
                .filter(overlap -> !taken.get(overlap.firstEnd()) && !taken.get(overlap.secondEnd()))
                .filter(overlap -> graph.edgesOf(overlap.sourceRead())
                        .mapToObj(graph::get)
                        .noneMatch(old -> old.otherRead(overlap.sourceRead()) == overlap.targetRead()));
        return new OverlapGraph(
                reads.size(), Stream.concat(graph.overlaps().stream(), found).toList());
    }

    /** A read inside another adds nothing to a chain, so it keeps only its best containers, unless it is exempt. */
    static Problem reduced(OverlapGraph graph, BitSet exempt) {
        int[] containers = new int[graph.reads()];
        var kept = new BitSet();
        for (int edge : graph.heaviestFirst(graph.where(at -> graph.get(at).contains()).stream())) {
            int read = graph.get(edge).targetRead();
            kept.set(edge, containers[read]++ < CONTAINERS_KEPT || exempt.get(read));
        }
        IntPredicate isFree = read -> containers[read] == 0 || exempt.get(read);
        return Problem.of(graph)
                .keeping(edge -> graph.get(edge).contains()
                        ? kept.get(edge)
                        : isFree.test(graph.get(edge).sourceRead())
                                && isFree.test(graph.get(edge).targetRead()));
    }
}
