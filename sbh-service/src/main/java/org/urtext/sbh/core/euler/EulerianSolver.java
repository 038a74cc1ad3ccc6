package org.urtext.sbh.core.euler;

import com.google.common.math.BigIntegerMath;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Gamma;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;

/**
 * Counts and lists the sequences that have a spectrum.
 *
 * <p>They are the Eulerian paths of its de Bruijn graph (Pevzner 1989, J. Biomol. Struct. Dyn. 7:63-73). The BEST theorem
 * (van Aardenne-Ehrenfest and de Bruijn 1951) counts those paths, and dividing by the orders of each k-mer's copies
 * counts sequences. Each sequence takes linear time; the count takes a determinant over the junctions.
 */
public final class EulerianSolver {
    private EulerianSolver() {}

    public static Reconstruction solve(Unitigs unitigs, int wanted, Work work, RunControl control) {
        var balance = new Balance(unitigs);
        List<Fault> faults = balance.faults();
        if (!faults.isEmpty()) {
            return Reconstruction.impossible(Reconstruction.Method.EULERIAN, faults);
        }
        int kmers = IntStream.range(0, unitigs.size())
                .map(unitig -> unitigs.length(unitig) * unitigs.copies(unitig))
                .sum();
        control.progress("counting sequences", 0, 0);
        SolutionCount count = count(unitigs, balance, kmers, work, control);
        int listed = Reconstruction.toList(
                wanted,
                count.isExact() ? count.value() : BigInteger.valueOf(wanted),
                kmers + unitigs.graph().k() - 1);
        List<String> sequences = list(unitigs, balance, listed, control);
        BigInteger found = BigInteger.valueOf(sequences.size());
        if (!count.isExact()) {
            count = sequences.size() < listed
                    ? SolutionCount.exactly(found)
                    : SolutionCount.atLeast(count.value().max(found));
        }
        return new Reconstruction(Reconstruction.Method.EULERIAN, count, sequences, List.of());
    }

    private static List<String> list(Unitigs unitigs, Balance balance, int wanted, RunControl control) {
        Unitigs paths = balance.isClosed() ? new Unitigs(unitigs.graph(), wanted, control) : unitigs;
        int lastStart = balance.isClosed() ? paths.junctions() - 1 : balance.start();
        var sequences = new ArrayList<String>();
        for (int start = balance.start(); start <= lastStart && sequences.size() < wanted; start++) {
            var trails = new Trails(paths, start);
            do {
                control.progress("listing sequences", sequences.size(), wanted);
                sequences.add(trails.sequence());
            } while (sequences.size() < wanted && trails.advance());
        }
        return sequences;
    }

    /** A tree fixes the last exit of each junction but the end. The other exits come in any order. */
    private static SolutionCount count(Unitigs unitigs, Balance balance, int kmers, Work work, RunControl control) {
        int end = balance.end();
        SolutionCount trees = Arborescences.count(unitigs, end, work, control);
        int[] outflows = IntStream.range(0, unitigs.junctions())
                .filter(junction -> junction != end || balance.isClosed())
                .map(unitigs::outflow)
                .toArray();
        double logarithm = IntStream.range(0, unitigs.junctions())
                        .mapToDouble(junction -> Gamma.logGamma(unitigs.outflow(junction) + 1.0))
                        .sum()
                - IntStream.range(0, unitigs.size())
                        .mapToDouble(unitig -> Gamma.logGamma(unitigs.copies(unitig) + 1.0))
                        .sum()
                - Arrays.stream(outflows).mapToDouble(StrictMath::log).sum();
        if (trees.value().bitLength() + logarithm / StrictMath.log(2) > SolutionCount.MOST_BITS + 2) {
            return SolutionCount.tooLong();
        }
        BigInteger orders = product(IntStream.range(0, unitigs.junctions()).mapToObj(junction -> {
            control.checkpoint();
            return exitOrders(unitigs, junction);
        }));
        BigInteger sequences = trees.value()
                .multiply(orders)
                .multiply(BigInteger.valueOf(balance.isClosed() ? kmers : 1))
                .divide(product(Arrays.stream(outflows).mapToObj(BigInteger::valueOf)));
        return trees.isExact() ? SolutionCount.exactly(sequences) : SolutionCount.atLeast(sequences);
    }

    private static BigInteger exitOrders(Unitigs unitigs, int junction) {
        BigInteger orders = BigInteger.ONE;
        int exits = 0;
        for (int unitig = unitigs.firstUnitig(junction); unitig < unitigs.firstUnitig(junction + 1); unitig++) {
            exits += unitigs.copies(unitig);
            orders = orders.multiply(BigIntegerMath.binomial(exits, unitigs.copies(unitig)));
        }
        return orders;
    }

    /** Multiplies numbers of like size, which is far quicker than one long product. */
    private static BigInteger product(Stream<BigInteger> factors) {
        var queue = new ArrayDeque<BigInteger>(List.of(BigInteger.ONE));
        factors.forEach(queue::add);
        while (queue.size() > 1) {
            queue.add(queue.remove().multiply(queue.remove()));
        }
        return queue.remove();
    }
}
