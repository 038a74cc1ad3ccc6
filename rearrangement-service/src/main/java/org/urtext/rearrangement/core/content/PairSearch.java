package org.urtext.rearrangement.core.content;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Genome;

/** One run of a {@link Comparer} on one reading of two genomes. */
final class PairSearch {
    private final Comparer settings;
    private final Genome source;
    private final Genome target;
    private final int frame;
    private final GenomePair pair;
    private final SplittableRandom random;
    private final Work work;

    private Comparison best;
    private final double meanDistance;

    /** The least bound of the matchings that were looked at. */
    private int leastBound = Integer.MAX_VALUE;

    PairSearch(Comparer settings, Genome source, Genome target, int frame, Work work) {
        this.settings = settings;
        this.source = source;
        this.target = target;
        this.frame = frame;
        this.work = work;
        pair = new GenomePair(source, target, frame);
        random = Seeds.stream(settings.seed(), 0);
        Iterator<int[]> starts = starts().iterator();
        best = priced(starts.next());
        var distances = new IntSummaryStatistics();
        distances.accept(best.distance());
        while (work.remains() && starts.hasNext()) {
            Comparison start = priced(starts.next());
            distances.accept(start.distance());
            best = start.distance() < best.distance() ? start : best;
        }
        meanDistance = distances.getAverage();
    }

    private Stream<int[]> starts() {
        if (pair.families.isEmpty()) {
            return Stream.of(pair.forced());
        }
        if (settings.method() == Comparer.Method.MINIMUM_COVER) {
            return Stream.of(minimumCover());
        }
        var cover = new Cover(pair, settings.ties());
        return Stream.generate(() -> Cover.matching(pair, cover.pick(random, work)))
                .limit(settings.restarts());
    }

    /** Of whichever genome has no duplicates. */
    private int[] minimumCover() {
        if (MinimumCover.applies(pair)) {
            return Cover.matching(pair, MinimumCover.of(pair));
        }
        var swapped = new GenomePair(/* source= */ target, /* target= */ source, frame);
        if (!MinimumCover.applies(swapped)) {
            throw new InputException(
                    "DUPLICATE_GENE",
                    "The minimum cover needs one genome without duplicates, but "
                            + Words.list(List.of(source.name(), target.name())) + " both have some.");
        }
        int[] matching = Cover.matching(swapped, MinimumCover.of(swapped));
        Ints.rotate(matching, pair.sourceSize);
        return Arrays.stream(matching)
                .map(partner -> partner < 0 ? partner : (partner + pair.sourceSize) % matching.length)
                .toArray();
    }

    private Comparison priced(int[] matching) {
        work.spend(6L * pair.size());
        return new Comparison(
                pair,
                frame != 0,
                matching,
                settings.byInversions() ? Completion.of(new Segments(pair, matching)) : null);
    }

    Comparer.Result run() {
        boolean isComplete = pair.families.isEmpty()
                || switch (settings.method()) {
                    case SEARCH -> searchForFewestSteps();
                    case CYCLES -> searchForMostCycles();
                    case COVER, MINIMUM_COVER -> false;
                };
        boolean hasSeenAll = pair.families.isEmpty() || (isComplete && settings.method() == Comparer.Method.SEARCH);
        int bound = hasSeenAll ? Math.min(leastBound, best.bound()) : pair.distance(pair.forced(), true);
        if (isComplete && settings.method() == Comparer.Method.CYCLES) {
            bound = Math.max(bound, best.matchedDistance());
        }
        return new Comparer.Result(best.polished(random, work), bound, meanDistance, isComplete);
    }

    private boolean searchForFewestSteps() {
        var search = new CopySearch(pair, true, work.share(0.8));
        consider(search.exchange(best.matching(), search.distance(pair.forced())));
        return search.enumerate(best.distance(), this::consider);
    }

    private int consider(int[] matching) {
        Comparison trial = priced(matching);
        leastBound = Math.min(leastBound, trial.bound());
        best = trial.distance() < best.distance() ? trial : best;
        return best.distance();
    }

    private boolean searchForMostCycles() {
        var search = new CopySearch(pair, false, work.share(0.8));
        best = priced(search.exchange(best.matching(), search.distance(pair.forced())));
        return search.enumerate(best.matchedDistance(), matching -> {
            best = priced(matching);
            return best.matchedDistance();
        });
    }
}
