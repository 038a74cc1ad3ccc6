package org.urtext.sbh.core.overlap;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.align.Chain;
import org.urtext.sbh.core.align.SeedIndex;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * Finds the matches among reads by minimizers and bit-parallel alignment, and caps the depth on the way.
 *
 * <p>Reads go into an index in batches, the longest and best first. One that lies wholly where enough are kept already is
 * surplus, and is not aligned. So the time is linear in the bases, however deep they are.
 * Minimizers are from Roberts, Hayes, Hunt, Mount and Yorke (2004), Bioinformatics 20:3363-3369.
 */
public final class SeededMatches {
    private static final int BATCH = 32;
    /** If fewer are kept, they are drawn again, at random from the reads with this share of their worth. */
    private static final double LEAST_SHARE_KEPT = 0.8;

    private static final double SHARE_OF_WORTH = 0.7;
    private static final int MOST_MATCHES_A_PAIR = 3;
    private static final int HITS_A_DEPTH = 6;
    /** How far beyond its outermost seeds an overlap is taken to reach. */
    private static final int UNSEEDED_REACH = 300;

    private static final int SHORT_REPEAT = 400;
    /** A container may yet lose this much at an end. */
    private static final int CLEARANCE = 50;

    private static final double LEAST_LIKELIHOOD = 10;
    private static final int SHORTEST_INNER_MATCH = 60;
    private static final int SURELY_SIGNIFICANT = 200;
    public static final int KEPT = -1;

    /** For each surplus read, {@code likeRead} is a kept one that it overlaps; for the others, {@link #KEPT}. */
    public record Result(List<Match> matches, int[] likeRead) {}

    private final List<Read> reads;
    private final int depth;
    private final Map<List<Integer>, List<Match>> known;
    /** The long reads of earlier batches that lie inside another. */
    private final BitSet contained = new BitSet();

    private final Sketch[] sketches;
    private final int[] likeRead;
    private final List<List<Chain>> chains;

    private SeededMatches(List<Read> reads, int depth, Map<List<Integer>, List<Match>> known) {
        this.reads = reads;
        this.depth = depth;
        this.known = known;
        sketches = new Sketch[reads.size()];
        likeRead = new int[reads.size()];
        Arrays.fill(likeRead, KEPT);
        chains = new ArrayList<>(Collections.nCopies(BATCH, List.of()));
    }

    /** A pair that is {@code known}, by its first and second read, is not aligned again. */
    public static Result find(
            List<Read> reads,
            Sketch.Shape shape,
            int depth,
            Map<List<Integer>, List<Match>> known,
            RunControl control) {
        double[] worth = reads.stream()
                .mapToDouble(read -> read.length() * Math.max(0.1, 1 - 3 * read.meanError()))
                .toArray();
        int[] ranked = IntStream.range(0, reads.size())
                .filter(read -> reads.get(read).length() > 0)
                .toArray();
        IntArrays.stableSort(ranked, (one, other) -> Double.compare(worth[other], worth[one]));
        Result result = new SeededMatches(reads, depth, known).find(ranked, shape, control);
        int kept = (int) Arrays.stream(ranked)
                .filter(read -> result.likeRead()[read] == KEPT)
                .count();
        if (kept >= LEAST_SHARE_KEPT * ranked.length) {
            return result;
        }
        // The very longest reads are no fair sample: they may all be of a rare allele with an insertion.
        double least = SHARE_OF_WORTH * worth[ranked[kept - 1]];
        int good =
                (int) Arrays.stream(ranked).filter(read -> worth[read] >= least).count();
        IntArrays.shuffle(ranked, 0, good, new Random(Seeds.DEFAULT));
        return new SeededMatches(reads, depth, known).find(ranked, shape, control);
    }

    private Result find(int[] ranked, Sketch.Shape shape, RunControl control) {
        int[] ranks = new int[reads.size()];
        IntStream.range(0, ranked.length).forEach(rank -> ranks[ranked[rank]] = rank);
        var index = new SeedIndex(1 << 16, HITS_A_DEPTH * depth);
        var matches = new ArrayList<Match>();
        RunControl quiet = control.quiet();
        for (int from = 0; from < ranked.length; from += BATCH) {
            control.progress("finding overlaps", from, ranked.length);
            int[] batch = Arrays.copyOfRange(ranked, from, Math.min(ranked.length, from + BATCH));
            quiet.forEach("", batch.length, at -> seed(batch[at], at, shape, index));
            var newest = new SeedIndex(
                    Arrays.stream(batch)
                            .map(read -> sketches[read].hashes().length)
                            .sum(),
                    HITS_A_DEPTH * BATCH);
            Arrays.stream(batch)
                    .filter(read -> likeRead[read] == KEPT)
                    .forEach(read -> newest.add(read, sketches[read]));
            var found = new ArrayList<List<Match>>(Collections.nCopies(batch.length, List.of()));
            // The first task fills the large index meanwhile, which nothing else reads now.
            quiet.forEach("", batch.length + 1, Aligner::new, (aligner, task) -> {
                if (task == 0) {
                    Arrays.stream(batch)
                            .filter(read -> likeRead[read] == KEPT)
                            .forEach(read -> index.add(read, sketches[read]));
                } else if (likeRead[batch[task - 1]] == KEPT) {
                    int read = batch[task - 1];
                    var all = new ArrayList<>(chains.get(task - 1));
                    all.addAll(newest.chains(sketches[read], other -> ranks[other] < ranks[read]));
                    found.set(task - 1, align(read, all, aligner));
                }
            });
            found.forEach(matches::addAll);
            found.forEach(
                    own -> own.stream().filter(this::containsSecond).forEach(match -> contained.set(match.second())));
            Arrays.stream(batch).forEach(read -> sketches[read] = Sketch.of(new byte[0], shape));
        }
        return new Result(matches, likeRead);
    }

    private void seed(int read, int slot, Sketch.Shape shape, SeedIndex index) {
        sketches[read] = Sketch.of(reads.get(read).letters(), shape);
        List<Chain> found = index.chains(sketches[read], other -> true);
        chains.set(slot, found);
        if (found.size() >= depth && isSurplus(reads.get(read).length(), found)) {
            likeRead[read] = Collections.max(found, Comparator.comparingInt(Chain::covered))
                    .first();
        }
    }

    /** A read is kept for any base that no other has, or for a twentieth of its length that too few have. */
    private boolean isSurplus(int length, List<Chain> found) {
        int[] changes = new int[length + 1];
        for (Chain chain : found) {
            if (chain.covered() >= 3 * chain.k()) {
                int before = Math.min(UNSEEDED_REACH, chain.firstSpan().from() + chain.k());
                int after = Math.min(
                        UNSEEDED_REACH,
                        reads.get(chain.first()).length() - chain.firstSpan().to() + chain.k());
                Span span = new Span(
                                Math.max(0, chain.secondSpan().from() - before),
                                Math.min(length, chain.secondSpan().to() + after))
                        .oriented(chain.isReversed(), length);
                changes[span.from()]++;
                changes[span.to()]--;
            }
        }
        for (int at = 1; at < length; at++) {
            changes[at] += changes[at - 1];
        }
        return Arrays.stream(changes, 0, length).allMatch(count -> count > 0)
                && Arrays.stream(changes, 0, length)
                                .filter(count -> count < depth)
                                .count()
                        <= length / 20;
    }

    private List<Match> align(int read, List<Chain> found, Aligner aligner) {
        var byPartner = new TreeMap<Integer, List<Chain>>();
        found.stream()
                .filter(chain -> !isShortRepeat(chain, read))
                .forEach(chain -> byPartner
                        .computeIfAbsent(chain.first(), partner -> new ArrayList<>())
                        .add(chain));
        byPartner.values().forEach(shared -> shared.sort(Comparator.comparingInt(chain -> -chain.covered())));
        List<List<Chain>> partners = byPartner.values().stream()
                .sorted(Comparator.comparing(
                        shared -> contained.get(shared.get(0).first())))
                .toList();
        byte[][] strands = {
            reads.get(read).letters(), Read.reverseComplement(reads.get(read).letters())
        };
        var matches = new ArrayList<Match>();
        boolean isContained = false;
        for (List<Chain> shared : partners) {
            int partner = shared.get(0).first();
            // Two long reads that both lie inside others tell nothing new, and at depth they are most pairs.
            if (isContained && contained.get(partner)) {
                break;
            }
            List<Match> own = known.get(List.of(partner, read));
            own = own == null ? align(read, strands, shared, aligner) : own;
            isContained |= own.stream().anyMatch(this::containsSecond);
            matches.addAll(own);
        }
        return matches;
    }

    private List<Match> align(int read, byte[][] strands, List<Chain> shared, Aligner aligner) {
        var aligned = new ArrayList<Match>();
        for (Chain chain : shared.subList(0, Math.min(MOST_MATCHES_A_PAIR, shared.size()))) {
            byte[] letters = strands[chain.isReversed() ? 1 : 0];
            if (aligned.stream().noneMatch(match -> holds(match, chain, letters.length))) {
                Alignment alignment = aligner.along(reads.get(chain.first()).letters(), letters, chain);
                aligned.add(Match.of(chain.first(), read, letters.length, chain.isReversed(), alignment));
            }
        }
        aligned.removeIf(match -> !isSignificant(match));
        return aligned;
    }

    private boolean containsSecond(Match match) {
        int length = reads.get(match.second()).length();
        Span inner = match.inSecond().oriented(match.isReversed(), length);
        return length >= Read.LONG
                && length - inner.length() <= Math.min(match.allowedOverhang(), length / 20)
                && match.inFirst().from() >= inner.from() + CLEARANCE
                && reads.get(match.first()).length() - match.inFirst().to() >= length - inner.to() + CLEARANCE;
    }

    /** A short chain from which both reads go on for long is no overlap, and too little to tell where a read is cut. */
    private boolean isShortRepeat(Chain chain, int read) {
        int before = Math.min(chain.firstSpan().from(), chain.secondSpan().from());
        int after = Math.min(
                reads.get(chain.first()).length() - chain.firstSpan().to(),
                reads.get(read).length() - chain.secondSpan().to());
        return chain.firstSpan().length() < SHORT_REPEAT && before + after > 2 * SHORT_REPEAT;
    }

    private static boolean holds(Match match, Chain chain, int secondLength) {
        return match.isReversed() == chain.isReversed()
                && match.inFirst().shared(chain.firstSpan()) > 0
                && match.inSecond().oriented(match.isReversed(), secondLength).shared(chain.secondSpan()) > 0
                && Math.abs(match.inFirst().from()
                                - match.inSecond()
                                        .oriented(match.isReversed(), secondLength)
                                        .from()
                                - chain.diagonal(0))
                        <= 2 * match.allowedOverhang();
    }

    private boolean isSignificant(Match match) {
        return match.matches() >= SURELY_SIGNIFICANT
                || ((match.matches() >= SHORTEST_INNER_MATCH
                                || match.reachesEnds(
                                        reads.get(match.first()).length(),
                                        reads.get(match.second()).length()))
                        && match.likelihood() >= LEAST_LIKELIHOOD);
    }
}
