package org.urtext.sbh.core.refine;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;

/**
 * A target under the exact score: its log prior, plus the weight of each different k-mer once. It knows where each k-mer
 * occurs, so that the gain of an edit takes time in proportion to the edit.
 */
public final class Candidate {
    static final int NONE = -1;

    final Profile profile;
    final Probes probes;
    final long[] kmers;

    private final Target target;
    private final Long2IntOpenHashMap lastIndex;
    private final int[] previousIndex;
    /** How often the k-mer at an index has occurred up to there. */
    private final int[] countSoFar;

    private final long score;

    public Candidate(Profile profile, Probes probes, Target target) {
        this.profile = profile;
        this.probes = probes;
        this.target = target;
        kmers = Kmers.of(target.bases(), probes.k());
        lastIndex = new Long2IntOpenHashMap(kmers.length, 0.5f);
        lastIndex.defaultReturnValue(NONE);
        previousIndex = new int[kmers.length];
        countSoFar = new int[kmers.length];
        long weights = 0;
        for (int index = 0; index < kmers.length; index++) {
            long key = probes.key(kmers[index]);
            int previous = lastIndex.put(key, index);
            previousIndex[index] = previous;
            countSoFar[index] = previous == NONE ? 1 : countSoFar[previous] + 1;
            weights += previous == NONE ? probes.weightOfKey(key) : 0;
        }
        score = profile.score(target) + weights;
    }

    public Target target() {
        return target;
    }

    public long score() {
        return score;
    }

    /** The number of k-mers whose probes speak against them. */
    public int unsupported() {
        return (int)
                Arrays.stream(kmers).filter(kmer -> probes.weight(kmer) < 0).count();
    }

    /** The share of the k-mers that occur more than once. */
    public double repeatedShare() {
        return (double) Arrays.stream(kmers)
                        .filter(kmer -> count(probes.key(kmer)) > 1)
                        .count()
                / Math.max(1, kmers.length);
    }

    int count(long key) {
        int index = lastIndex.get(key);
        return index == NONE ? 0 : countSoFar[index];
    }

    int lastIndex(long key) {
        return lastIndex.get(key);
    }

    int previousIndex(int index) {
        return previousIndex[index];
    }

    /** The k-mers that an edit takes away. */
    long[] kmersUnder(Edit edit) {
        int to = Math.min(kmers.length, edit.to());
        return Arrays.copyOfRange(kmers, Math.min(to, Math.max(0, edit.from() - probes.k() + 1)), to);
    }

    /** The k-mers that it puts in their place. */
    long[] kmersOf(Edit edit) {
        return Kmers.of(edit.inContext(target, probes.k()), probes.k());
    }

    /** A move is one edit, or several that are apart. */
    long gain(List<Edit> move) {
        return gain(move, countChanges(move), Long2IntMaps.EMPTY_MAP);
    }

    private Long2IntMap countChanges(List<Edit> move) {
        var changes = new Long2IntOpenHashMap();
        for (Edit edit : move) {
            for (long kmer : kmersUnder(edit)) {
                changes.addTo(probes.key(kmer), -1);
            }
            for (long kmer : kmersOf(edit)) {
                changes.addTo(probes.key(kmer), 1);
            }
        }
        return changes;
    }

    private long gain(List<Edit> move, Long2IntMap changes, Long2IntMap earlierChanges) {
        long gain = 0;
        for (Edit edit : move) {
            int before = target.placeBefore(edit.from());
            int after = target.placeAt(edit.to(), profile);
            gain += profile.score(before, edit.replacement(), after)
                    - profile.score(before, target.slice(edit.from(), edit.to()), after);
        }
        for (Long2IntMap.Entry change : changes.long2IntEntrySet()) {
            int count = count(change.getLongKey()) + earlierChanges.get(change.getLongKey());
            gain += probes.weightOfKey(change.getLongKey())
                    * (Integer.signum(count + change.getIntValue()) - Integer.signum(count));
        }
        return gain;
    }

    /** Makes the moves that gain, best first, but none near one already made. Empty if none gains. */
    Optional<Candidate> improve(List<List<Edit>> moves) {
        long[] gains = moves.stream().mapToLong(this::gain).toArray();
        List<Integer> order = IntStream.range(0, gains.length)
                .filter(move -> gains[move] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(move -> -gains[move]))
                .toList();
        var made = new TreeMap<Integer, Edit>();
        var madeChanges = new Long2IntOpenHashMap();
        for (int index : order) {
            List<Edit> move = moves.get(index);
            Long2IntMap changes = countChanges(move);
            if (move.stream().allMatch(edit -> isApart(edit, made)) && gain(move, changes, madeChanges) > 0) {
                move.forEach(edit -> made.put(edit.from(), edit));
                changes.long2IntEntrySet()
                        .forEach(change -> madeChanges.addTo(change.getLongKey(), change.getIntValue()));
            }
        }
        return made.isEmpty() ? Optional.empty() : Optional.of(new Candidate(profile, probes, apply(made.values())));
    }

    private boolean isApart(Edit edit, NavigableMap<Integer, Edit> made) {
        return Stream.of(made.floorEntry(edit.from()), made.ceilingEntry(edit.from()))
                .allMatch(near -> near == null || edit.isApartFrom(near.getValue(), probes.k()));
    }

    private Target apply(Collection<Edit> edits) {
        var edited = new Target.Builder();
        int next = 0;
        for (Edit edit : edits) {
            edited.add(target, next, edit.from())
                    .add(edit.replacement(), 0, edit.replacement().length());
            next = edit.to();
        }
        return edited.add(target, next, target.length()).build();
    }
}
