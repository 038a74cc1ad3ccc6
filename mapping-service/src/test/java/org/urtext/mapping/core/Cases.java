package org.urtext.mapping.core;

import com.google.common.collect.Collections2;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.matrix.Hybridizations;

/** What the solvers' tests share. */
public final class Cases {
    public static final RunControl CONTROL = RunControl.unattended();

    private Cases() {}

    public static Work work() {
        return work(2_000_000);
    }

    public static Work work(long steps) {
        return new Work(SearchBudget.ofSteps(steps), CONTROL);
    }

    /** Each cell is one of the letters, at random. */
    public static Hybridizations matrix(int clones, int probes, String letters, SplittableRandom random) {
        return Hybridizations.of(Stream.generate(() -> random.ints(probes, 0, letters.length())
                        .mapToObj(letter -> letters.substring(letter, letter + 1))
                        .collect(Collectors.joining()))
                .limit(clones)
                .toList());
    }

    public static int[] identity(int size) {
        return IntStream.range(0, size).toArray();
    }

    public static Stream<int[]> orders(int size) {
        return Collections2.permutations(Ints.asList(identity(size))).stream().map(Ints::toArray);
    }

    public static int[] shuffled(int size, SplittableRandom random) {
        return IntArrays.shuffle(identity(size), new Random(random.nextLong()));
    }
}
