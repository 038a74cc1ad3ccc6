package org.urtext.sbh.core.euler;

import com.google.common.math.IntMath;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.urtext.common.core.Buckets;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;

/**
 * Counts the spanning trees that lead to a root, as a minor of the Laplacian (Tutte 1948).
 *
 * <p>A replay of the elimination in floating point, which subtracts nothing and so loses almost no precision, gives the
 * number's size. That many 31-bit primes then give its digits, by the Chinese remainder theorem. The cost is that of the
 * elimination times the number of primes.
 */
final class Arborescences {
    private static final int PRIME_BITS = 30;
    private static final int COST_OF_AN_INVERSE = 200;

    private final Elimination plan;
    private final RunControl control;

    private Arborescences(Elimination plan, RunControl control) {
        this.plan = plan;
        this.control = control;
    }

    /** A lower bound, if the exact number is past the budget. */
    static SolutionCount count(Unitigs unitigs, int root, Work work, RunControl control) {
        return Elimination.plan(unitigs, root, work)
                .map(plan -> new Arborescences(plan, control).count(work))
                .orElseGet(() -> new SolutionCount(towardsTheRoot(unitigs, root), false));
    }

    private SolutionCount count(Work work) {
        double bits = log2();
        var atLeast = new SolutionCount(BigInteger.ONE.shiftLeft(Math.max(0, (int) bits - 1)), false);
        double costOfAPrime = plan.cost() + COST_OF_AN_INVERSE * (plan.pivots().size() + (double) plan.core().length);
        if (!work.affords(costOfAPrime * (bits / PRIME_BITS + 2))) {
            return atLeast;
        }
        BigInteger value = BigInteger.ZERO;
        BigInteger modulus = BigInteger.ONE;
        for (int candidate = Integer.MAX_VALUE; modulus.bitLength() < bits + PRIME_BITS; candidate -= 2) {
            if (!work.hasTime()) {
                return atLeast;
            }
            // Where a prime divides a pivot, the residue is 0 and says nothing.
            long residue = IntMath.isPrime(candidate) ? modulo(candidate) : 0;
            if (residue != 0) {
                control.progress("counting sequences", modulus.bitLength(), (long) bits + PRIME_BITS);
                BigInteger prime = BigInteger.valueOf(candidate);
                BigInteger lift = BigInteger.valueOf(residue).subtract(value).mod(prime);
                value = value.add(modulus.multiply(
                        lift.multiply(modulus.modInverse(prime)).mod(prime)));
                modulus = modulus.multiply(prime);
            }
        }
        return new SolutionCount(value, true);
    }

    private double log2() {
        double[] values = Arrays.stream(plan.entries()).asDoubleStream().toArray();
        double logarithm = 0;
        for (Elimination.Pivot step : plan.pivots()) {
            double pivot =
                    Arrays.stream(step.row()).mapToDouble(slot -> values[slot]).sum();
            logarithm += StrictMath.log(pivot);
            for (int at = 0; at < step.targets().length; at++) {
                if (step.targets()[at] != Elimination.EMPTY) {
                    double share = values[step.row()[at % step.row().length]] / pivot;
                    values[step.targets()[at]] += values[step.column()[at / step.row().length]] * share;
                }
            }
        }
        double[][] core = Arrays.stream(plan.core())
                .map(row -> Arrays.stream(row)
                        .mapToDouble(slot -> slot == Elimination.EMPTY ? 0 : values[slot])
                        .toArray())
                .toArray(double[][]::new);
        for (int step = 0; step < core.length; step++) {
            control.checkpoint();
            double[] pivotRow = core[step];
            double pivot = Arrays.stream(pivotRow, step + 1, pivotRow.length).sum();
            logarithm += StrictMath.log(pivot);
            for (int below = step + 1; below < core.length; below++) {
                double[] row = core[below];
                double factor = row[step] / pivot;
                for (int column = step + 1; column < row.length; column++) {
                    row[column] += factor * pivotRow[column];
                }
            }
        }
        return logarithm / StrictMath.log(2);
    }

    private long modulo(long prime) {
        long[] values = Arrays.stream(plan.entries()).asLongStream().toArray();
        long product = 1;
        for (Elimination.Pivot step : plan.pivots()) {
            long pivot = 0;
            for (int slot : step.row()) {
                pivot += values[slot];
            }
            product = product * (pivot % prime) % prime;
            long inverse = inverse(pivot % prime, prime);
            int at = 0;
            for (int entering : step.column()) {
                long factor = values[entering] * inverse % prime;
                for (int leaving : step.row()) {
                    int target = step.targets()[at++];
                    if (target != Elimination.EMPTY) {
                        values[target] = (values[target] + factor * values[leaving]) % prime;
                    }
                }
            }
        }
        return product * coreModulo(values, prime) % prime;
    }

    private long coreModulo(long[] values, long prime) {
        long[][] core = Arrays.stream(plan.core())
                .map(row -> Arrays.stream(row)
                        .mapToLong(slot -> slot == Elimination.EMPTY ? 0 : values[slot])
                        .toArray())
                .toArray(long[][]::new);
        long square = prime * prime;
        long product = 1;
        for (int step = 0; step < core.length; step++) {
            control.checkpoint();
            long[] pivotRow = core[step];
            Arrays.setAll(pivotRow, column -> pivotRow[column] % prime);
            long pivot = Arrays.stream(pivotRow, step + 1, pivotRow.length).sum() % prime;
            product = product * pivot % prime;
            long inverse = inverse(pivot, prime);
            for (int below = step + 1; below < core.length; below++) {
                long[] row = core[below];
                long factor = row[step] % prime * inverse % prime;
                // Entries stay below the prime's square, so this loop needs no division.
                for (int column = step + 1; column < row.length; column++) {
                    long excess = row[column] + factor * pivotRow[column] - square;
                    row[column] = excess + (square & excess >> (Long.SIZE - 1));
                }
            }
        }
        return product;
    }

    /** By Fermat's little theorem; 0 for 0. */
    private static long inverse(long value, long prime) {
        long result = 1;
        long power = value;
        for (long exponent = prime - 2; exponent > 0; exponent >>= 1) {
            result = exponent % 2 == 1 ? result * power % prime : result;
            power = power * power % prime;
        }
        return result;
    }

    /** Counts only the trees in which each junction leads to one that a search back from the root met earlier. */
    private static BigInteger towardsTheRoot(Unitigs unitigs, int root) {
        var entering = new Buckets(unitigs.junctions(), unitigs.size(), unitigs::target);
        var met = new BitSet();
        var done = new BitSet();
        var queue = IntArrayList.of(root);
        met.set(root);
        double logarithm = 0;
        for (int next = 0; next < queue.size(); next++) {
            int junction = queue.getInt(next);
            int choices = IntStream.range(unitigs.firstUnitig(junction), unitigs.firstUnitig(junction + 1))
                    .filter(unitig -> done.get(unitigs.target(unitig)))
                    .map(unitigs::copies)
                    .sum();
            logarithm += StrictMath.log(Math.max(1, choices));
            done.set(junction);
            for (int at = entering.start(junction); at < entering.end(junction); at++) {
                int source = unitigs.source(entering.item(at));
                if (!met.get(source)) {
                    met.set(source);
                    queue.add(source);
                }
            }
        }
        return BigInteger.ONE.shiftLeft(Math.max(0, (int) (logarithm / StrictMath.log(2)) - 1));
    }
}
