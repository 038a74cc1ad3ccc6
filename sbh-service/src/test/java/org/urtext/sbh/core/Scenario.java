package org.urtext.sbh.core;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Changes;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;

/** A small random resequencing problem, scored from the definitions in plain doubles. */
record Scenario(
        int k,
        boolean bothStrands,
        Map<String, Double> weights,
        double[][] match,
        double[][] insert,
        double[][] leaving) {
    private static final String BASES = "ACGT";

    /** Every column has its own probabilities, as in a profile. */
    static Scenario random(int k, int length, SplittableRandom random) {
        boolean bothStrands = random.nextInt(4) == 0;
        var weights = new TreeMap<String, Double>();
        int supportedOneIn = 2 + random.nextInt(10);
        for (String kmer : Strings.all(k, BASES)) {
            weights.put(kmer, random.nextDouble(6) * (random.nextInt(supportedOneIn) == 0 ? 1 : -1));
        }
        double[][] match = new double[length + 1][];
        double[][] insert = new double[length + 1][];
        double[][] leaving = new double[length + 1][];
        for (int column = 0; column <= length; column++) {
            match[column] = distribution(4, random).toArray();
            insert[column] = distribution(4, random).toArray();
            leaving[column] = Stream.of(3, 2, 2)
                    .flatMapToDouble(size -> distribution(size, random))
                    .toArray();
        }
        return new Scenario(k, bothStrands, weights, match, insert, leaving);
    }

    private static DoubleStream distribution(int size, SplittableRandom random) {
        double[] values =
                random.doubles(size).map(value -> 0.01 + value * value * value).toArray();
        double sum = Arrays.stream(values).sum();
        return Arrays.stream(values).map(value -> value / sum);
    }

    Profile profile(Changes changes) {
        return Profile.of(IntStream.range(0, match.length)
                        .mapToObj(column -> Node.of(match[column], insert[column], leaving[column]))
                        .toList())
                .only(changes);
    }

    String key(String kmer) {
        String opposite = Dna.reverseComplement(kmer);
        return bothStrands && opposite.compareTo(kmer) < 0 ? opposite : kmer;
    }

    Probes probes() {
        var map = new Long2LongOpenHashMap();
        weights.keySet().forEach(kmer -> map.put(Strings.code(key(kmer)), Bits.of(weights.get(key(kmer)))));
        return new Probes(k, bothStrands, map);
    }

    double recursiveWeight(String target) {
        return Strings.kmers(target, k).stream()
                .map(this::key)
                .mapToDouble(weights::get)
                .sum();
    }

    double exactWeight(String target) {
        return Strings.kmers(target, k).stream()
                .map(this::key)
                .distinct()
                .mapToDouble(weights::get)
                .sum();
    }

    /** Calls back with the target and log prior of every path through the profile that stays within a band. */
    void forEachPath(Changes changes, int band, ObjDoubleConsumer<String> action) {
        walk(0, 'M', "", 1, changes, changes == Changes.INDELS ? band : match.length, action);
    }

    private void walk(
            int column,
            char state,
            String target,
            double chance,
            Changes changes,
            int band,
            ObjDoubleConsumer<String> action) {
        if (Math.abs(target.length() - column) > band) {
            return;
        }
        double[] out = leaving[column];
        double toMatch = chance * out[state == 'M' ? 0 : state == 'I' ? 3 : 5];
        boolean isLast = column == match.length - 1;
        if (isLast) {
            action.accept(target, Math.log(toMatch) / Math.log(2));
        }
        for (int base = 0; base < 4; base++) {
            String longer = target + BASES.charAt(base);
            if (!isLast) {
                walk(column + 1, 'M', longer, toMatch * match[column + 1][base], changes, band, action);
            }
            if (changes == Changes.INDELS && state != 'D') {
                walk(
                        column,
                        'I',
                        longer,
                        chance * out[state == 'M' ? 1 : 4] * insert[column][base],
                        changes,
                        band,
                        action);
            }
        }
        if (changes != Changes.SUBSTITUTIONS && state != 'I' && !isLast) {
            walk(column + 1, 'D', target, chance * out[state == 'M' ? 2 : 6], changes, band, action);
        }
    }
}
