package org.urtext.rearrangement.core.inversion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Work;

/**
 * Finds a largest set of pairwise disjoint or nested spans, which is a maximum independent set of a circle graph.
 * Swenson (2009), PhD thesis, EPFL, section 4.1.2. An interval dynamic program: O(p m) for m spans on p distinct edges.
 */
final class CommutingSets {
    private final int[] edges;

    /** The spans that end at each edge, the shortest first. Edges are counted among those in use. */
    private final List<List<Chord>> endingAt = new ArrayList<>();

    private final int[] best;
    private final Work work;
    private final int size;

    private static final class Chord {
        final Span span;
        final int from;
        final int to;

        /** The size of the largest set within this span, itself included. */
        int weight;

        Chord(Span span, int from, int to) {
            this.span = span;
            this.from = from;
            this.to = to;
        }
    }

    private CommutingSets(List<Span> spans, Work work) {
        this.work = work;
        size = spans.size();
        edges = spans.stream()
                .flatMapToInt(span -> IntStream.of(span.from(), span.to()))
                .sorted()
                .distinct()
                .toArray();
        best = new int[edges.length];
        Arrays.stream(edges).forEach(edge -> endingAt.add(new ArrayList<>()));
        spans.stream().sorted(Comparator.comparingInt(Span::length)).forEach(span -> {
            var chord = new Chord(span, Arrays.binarySearch(edges, span.from()), Arrays.binarySearch(edges, span.to()));
            endingAt.get(chord.to).add(chord);
        });
    }

    static List<Span> largest(List<Span> spans, Work work) {
        return spans.isEmpty() ? List.of() : new CommutingSets(spans, work).solve();
    }

    private List<Span> solve() {
        for (int from = edges.length - 1; from >= 0; from--) {
            fill(from, edges.length - 1);
        }
        var chosen = new ArrayList<Span>();
        var open = new ArrayDeque<Chord>();
        choose(0, edges.length - 1, null, open);
        while (!open.isEmpty()) {
            Chord chord = open.pop();
            chosen.add(chord.span);
            fill(chord.from, chord.to);
            best[chord.to]--; // Without the chord itself.
            choose(chord.from, chord.to, chord, open);
        }
        return chosen;
    }

    /** Sets {@code best} to the size of the largest set between {@code from} and each later edge. */
    private void fill(int from, int last) {
        work.spend(last - from + (long) size * (last - from) / edges.length);
        best[from] = 0;
        for (int to = from + 1; to <= last; to++) {
            int most = best[to - 1];
            for (Chord chord : endingAt.get(to)) {
                if (chord.from < from) {
                    break;
                }
                if (chord.from == from) {
                    chord.weight = most + 1;
                }
                most = Math.max(most, best[chord.from] + chord.weight);
            }
            best[to] = most;
        }
    }

    /** Traces back the outermost chords of the set that {@code best} describes. */
    private void choose(int from, int last, @Nullable Chord around, Deque<Chord> open) {
        int to = last;
        while (to > from) {
            int next = to - 1;
            for (Chord chord : endingAt.get(to)) {
                if (chord != around && chord.from >= from && best[chord.from] + chord.weight == best[to]) {
                    open.push(chord);
                    next = chord.from;
                    break;
                }
            }
            to = next;
        }
    }
}
