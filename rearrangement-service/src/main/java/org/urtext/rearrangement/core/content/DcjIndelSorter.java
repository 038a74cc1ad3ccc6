package org.urtext.rearrangement.core.content;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.rearrangement.core.genome.Ends;

/**
 * Finds a shortest series of double cuts and joins, insertions and deletions, working from both genomes towards the middle.
 * To make an adjacency of the other genome is always a step nearer. Where none can be made, what a step gains depends only
 * on what lies beside its cuts, so a few of each kind are tried against {@link DcjIndel}, in O(n) each.
 * The search is our own; the distance that guides it is the published one.
 */
public final class DcjIndelSorter {
    private static final int TRIED_OF_A_KIND = 3;

    /**
     * Pairs of ends that are parted and joined, either of which may be a telomere, and the genes that go or come between
     * them, each by the end at which it is entered.
     */
    public record Step(List<int[]> cut, List<int[]> joined, int[] deleted, int[] inserted) {
        private Step undone() {
            return new Step(/* cut= */ joined, /* joined= */ cut, /* deleted= */ inserted, /* inserted= */ deleted);
        }
    }

    private final int[][] genomes;
    private final List<List<Step>> steps = List.of(new ArrayList<>(), new ArrayList<>());

    private DcjIndelSorter(int[] source, int[] target) {
        genomes = new int[][] {source, target};
    }

    /** Changes both arrays. */
    static List<Step> sort(int[] source, int[] target, RunControl control) {
        var sorter = new DcjIndelSorter(source, target);
        int distance = DcjIndel.distance(source, target);
        while (sorter.made() < distance) {
            control.progress("sorting", sorter.made(), distance);
            sorter.makeAdjacencies(0);
            sorter.makeAdjacencies(1);
            int left = distance - sorter.made();
            if (left > 0 && !sorter.tryEachKind(left)) {
                throw new IllegalStateException("No step shortens a DCJ-indel distance.");
            }
        }
        return Stream.concat(
                        sorter.steps.get(0).stream(),
                        Lists.reverse(sorter.steps.get(1)).stream().map(Step::undone))
                .toList();
    }

    private int made() {
        return steps.get(0).size() + steps.get(1).size();
    }

    private boolean isCommon(int end) {
        return end >= 0 && genomes[0][end] != DcjIndel.ABSENT && genomes[1][end] != DcjIndel.ABSENT;
    }

    private boolean isOwn(int side, int end) {
        return end >= 0 && genomes[side][end] != DcjIndel.ABSENT && !isCommon(end);
    }

    private void makeAdjacencies(int side) {
        int[] mates = genomes[side];
        for (int end = 0; end < mates.length; end++) {
            int wanted = genomes[1 - side][end];
            if (isCommon(end) && isCommon(wanted) && mates[end] != wanted) {
                int[] run = runFrom(side, mates[end]);
                boolean isBetween = run.length > 0 && mates[run[run.length - 1] ^ 1] == wanted;
                Step step = isBetween ? deletion(mates, run) : rejoining(end, mates[end], wanted, mates[wanted]);
                apply(mates, step);
                steps.get(side).add(step);
            }
        }
    }

    /** The private genes that are entered in turn from an end. */
    private int[] runFrom(int side, int first) {
        var run = new IntArrayList();
        for (int end = first; isOwn(side, end) && (run.isEmpty() || end != first); end = genomes[side][end ^ 1]) {
            run.add(end);
        }
        return run.toIntArray();
    }

    private static Step deletion(int[] mates, int[] run) {
        int last = run[run.length - 1] ^ 1;
        return mates[last] == run[0]
                ? new Step(pairs(last, run[0]), List.of(), run, new int[0])
                : new Step(
                        pairs(mates[run[0]], run[0], last, mates[last]),
                        pairs(mates[run[0]], mates[last]),
                        run,
                        new int[0]);
    }

    private static Step rejoining(int first, int firstMate, int second, int secondMate) {
        return new Step(
                pairs(first, firstMate, second, secondMate),
                pairs(first, second, firstMate, secondMate),
                new int[0],
                new int[0]);
    }

    private static List<int[]> pairs(int... ends) {
        return IntStream.range(0, ends.length / 2)
                .mapToObj(pair -> Arrays.copyOfRange(ends, 2 * pair, 2 * pair + 2))
                .filter(pair -> pair[0] != Ends.TELOMERE || pair[1] != Ends.TELOMERE)
                .toList();
    }

    private static void apply(int[] mates, Step step) {
        for (int[] pair : step.cut) {
            Ends.join(mates, pair[0], Ends.TELOMERE);
            Ends.join(mates, pair[1], Ends.TELOMERE);
        }
        step.joined.forEach(pair -> Ends.join(mates, pair[0], pair[1]));
        for (int end : step.deleted) {
            mates[end] = DcjIndel.ABSENT;
            mates[end ^ 1] = DcjIndel.ABSENT;
        }
    }

    private boolean tryEachKind(int distance) {
        for (int side = 0; side < 2; side++) {
            if (takeFirstThatGains(side, deletions(side), distance)) {
                return true;
            }
        }
        return takeFirstThatGains(0, rejoinings(0), distance) || takeFirstThatGains(1, rejoinings(1), distance);
    }

    private boolean takeFirstThatGains(int side, List<Step> candidates, int distance) {
        for (Step step : candidates) {
            int[] mates = genomes[side].clone();
            apply(mates, step);
            if (DcjIndel.distance(mates, genomes[1 - side]) < distance) {
                genomes[side] = mates;
                return steps.get(side).add(step);
            }
        }
        return false;
    }

    /** A telomere, a private gene, or a common one by what the other genome has beside it. */
    private int kindOf(int side, int end) {
        if (!isCommon(end)) {
            return end == Ends.TELOMERE ? 0 : 1;
        }
        int other = genomes[1 - side][end];
        return other == Ends.TELOMERE ? 2 : isCommon(other) ? 3 : 4;
    }

    private List<Step> deletions(int side) {
        int[] mates = genomes[side];
        int[] counts = new int[25];
        var found = new ArrayList<Step>();
        var seen = new BitSet();
        // What is left for the second pass are whole circles.
        for (boolean takesCircles : new boolean[] {false, true}) {
            for (int end = 0; end < mates.length; end++) {
                if (isOwn(side, end) && !seen.get(end / 2) && (takesCircles || !isOwn(side, mates[end]))) {
                    int[] run = runFrom(side, end);
                    Arrays.stream(run).forEach(each -> seen.set(each / 2));
                    if (counts[5 * kindOf(side, mates[end]) + kindOf(side, mates[run[run.length - 1] ^ 1])]++
                            < TRIED_OF_A_KIND) {
                        found.add(deletion(mates, run));
                    }
                }
            }
        }
        return found;
    }

    private List<Step> rejoinings(int side) {
        int[] mates = genomes[side];
        int[] counts = new int[25];
        var ends = new IntArrayList();
        for (int end = 0; end < mates.length; end++) {
            if (mates[end] != DcjIndel.ABSENT
                    && mates[end] != genomes[1 - side][end]
                    && (isCommon(end) || mates[end] == Ends.TELOMERE)
                    && counts[5 * kindOf(side, end) + kindOf(side, mates[end])]++ < TRIED_OF_A_KIND) {
                ends.add(end);
            }
        }
        var found = new ArrayList<Step>();
        for (int index = 0; index < ends.size(); index++) {
            int first = ends.getInt(index);
            found.add(rejoining(first, mates[first], Ends.TELOMERE, Ends.TELOMERE));
            for (int second : ends.subList(0, index)) {
                if (second != mates[first]) {
                    found.add(rejoining(first, mates[first], second, mates[second]));
                    found.add(rejoining(first, mates[first], mates[second], second));
                }
            }
        }
        return found;
    }
}
