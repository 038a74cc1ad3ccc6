package org.urtext.sbh.core.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.overlap.Culling;
import org.urtext.sbh.core.overlap.ErrorModel;
import org.urtext.sbh.core.overlap.ExactOverlaps;
import org.urtext.sbh.core.overlap.Match;
import org.urtext.sbh.core.overlap.SeededMatches;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** The matches among trimmed reads: taken from an earlier run where that has them, and otherwise found. */
record Matching(List<Match> matches, List<SavedMatch> saved, int reused, int[] likeRead, ErrorModel errors) {
    /** Pairs of reads that seeds did not join are compared exactly as well, up to this many cells in all. */
    private static final double MOST_CELLS_BY_DEFAULT = 3e7;

    static Matching of(Trimmed trimmed, Options.Overlaps options, RunControl control) {
        List<Read> reads = trimmed.reads();
        int[] digests = IntStream.range(0, reads.size()).map(trimmed::digest).toArray();
        Map<List<Integer>, List<Match>> known = options.earlier().stream()
                .filter(saved -> saved.firstDigest() == digests[saved.match().first()]
                        && saved.secondDigest() == digests[saved.match().second()])
                .map(SavedMatch::match)
                .map(match -> checked(
                        match.shifted(
                                -trimmed.part(match.first()).from(),
                                -trimmed.part(match.second()).from()),
                        reads))
                .collect(Collectors.groupingBy(match -> List.of(match.first(), match.second())));
        Sketch.Shape shape =
                Sketch.Shape.forReads(reads.stream().mapToLong(Read::length).sum(), reads.size());
        SeededMatches.Result seeded = SeededMatches.find(reads, shape, options.depth(), known, control);
        IntPredicate isKept = read ->
                seeded.likeRead()[read] == SeededMatches.KEPT && reads.get(read).length() > 0;
        List<Match> matches = seeded.matches();
        ErrorModel errors = options.errorRate().isPresent()
                ? ErrorModel.stated(reads.size(), options.errorRate().getAsDouble())
                : ErrorModel.estimate(reads, matches);

        int[] kept = IntStream.range(0, reads.size()).filter(isKept).toArray();
        double bases = Arrays.stream(kept)
                .mapToDouble(read -> reads.get(read).length())
                .sum();
        if (options.areExact() || bases * bases / 2 <= MOST_CELLS_BY_DEFAULT) {
            List<Match> settled = options.areExact() ? List.of() : matches;
            Set<List<Integer>> joined = settled.stream().map(Matching::pairOf).collect(Collectors.toSet());
            var exact = new ExactOverlaps(reads, errors, options.weighsByLength(), control);
            double least = options.leastLikelihood().orElse(Culling.usualLeastLikelihood(kept.length));
            List<Match> more = ExactOverlaps.ofPairs(
                    kept,
                    control,
                    (one, other) -> joined.contains(List.of(one, other))
                            ? List.of()
                            : known.containsKey(List.of(one, other))
                                    ? known.get(List.of(one, other))
                                    : exact.of(one, other).stream()
                                            .filter(match -> match.likelihood() >= least
                                                    && (options.areExact()
                                                            || ExactOverlaps.isVaried(
                                                                    reads.get(one)
                                                                            .letters(),
                                                                    match.inFirst())))
                                            .toList());
            matches = Stream.concat(settled.stream(), more.stream()).toList();
        }
        List<SavedMatch> saved = matches.stream()
                .map(match -> new SavedMatch(
                        match.shifted(
                                trimmed.part(match.first()).from(),
                                trimmed.part(match.second()).from()),
                        digests[match.first()],
                        digests[match.second()]))
                .toList();
        int reused = (int) matches.stream()
                .filter(match -> known.containsKey(List.of(match.first(), match.second())))
                .count();
        return new Matching(matches, saved, reused, seeded.likeRead(), errors);
    }

    private static Match checked(Match match, List<Read> reads) {
        InputException.check(
                match.first() != match.second()
                        && match.inFirst()
                                        .shared(new Span(
                                                0, reads.get(match.first()).length()))
                                == match.inFirst().length()
                        && match.inSecond()
                                        .shared(new Span(
                                                0, reads.get(match.second()).length()))
                                == match.inSecond().length()
                        && match.matches() > 0
                        && match.matches()
                                <= Math.min(
                                        match.inFirst().length(),
                                        match.inSecond().length()),
                "The earlier overlap of " + Words.quote(reads.get(match.first()).name()) + " and "
                        + Words.quote(reads.get(match.second()).name()) + " does not fit those reads.");
        return match;
    }

    private static List<Integer> pairOf(Match match) {
        return List.of(Math.min(match.first(), match.second()), Math.max(match.first(), match.second()));
    }
}
