package org.urtext.sbh.core.euler;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Words;

/** Euler's conditions for a path through every edge: balanced junctions, but for a start and an end, in one piece. */
public final class Balance {
    private final Unitigs unitigs;
    private final int[] surplus;

    public Balance(Unitigs unitigs) {
        this.unitigs = unitigs;
        surplus = new int[unitigs.junctions()];
        for (int unitig = 0; unitig < unitigs.size(); unitig++) {
            surplus[unitigs.source(unitig)] += unitigs.copies(unitig);
            surplus[unitigs.target(unitig)] -= unitigs.copies(unitig);
        }
    }

    /** Whether every path ends where it began, and so may begin anywhere. */
    public boolean isClosed() {
        return unbalanced().findAny().isEmpty();
    }

    int start() {
        return unbalanced()
                .filter(junction -> surplus[junction] > 0)
                .findFirst()
                .orElse(0);
    }

    int end() {
        return unbalanced()
                .filter(junction -> surplus[junction] < 0)
                .findFirst()
                .orElse(0);
    }

    private IntStream unbalanced() {
        return IntStream.range(0, surplus.length).filter(junction -> surplus[junction] != 0);
    }

    /** Empty if a path exists. Unbalanced junctions include the true ends, which nothing tells from the others. */
    public List<Fault> faults() {
        boolean isBalanced =
                unbalanced().mapToLong(junction -> Math.abs(surplus[junction])).sum() <= 2;
        Stream<Fault> imbalances = isBalanced ? Stream.empty() : unbalanced().mapToObj(this::imbalance);
        return Stream.concat(imbalances, strayPieces().stream())
                .limit(Fault.MOST_REPORTED)
                .toList();
    }

    private Fault imbalance(int junction) {
        DeBruijnGraph graph = unitigs.graph();
        long letters = unitigs.junctionLetters(junction);
        List<String> entering = present(base -> (long) base << (2 * (graph.k() - 1)) | letters);
        List<String> leaving = present(base -> letters << 2 | base);
        int outflow = unitigs.outflow(junction);
        return new Fault(
                Fault.UNBALANCED,
                Kmers.text(letters, graph.k() - 1) + " ends " + describe(outflow - surplus[junction], entering)
                        + " but begins " + describe(outflow, leaving) + ".",
                Stream.concat(entering.stream(), leaving.stream()).distinct().toList(),
                OptionalInt.empty());
    }

    private List<String> present(IntToLongFunction kmerWithBase) {
        return IntStream.range(0, 4)
                .mapToLong(kmerWithBase)
                .filter(kmer -> unitigs.graph().edgeOf(kmer) >= 0)
                .mapToObj(kmer -> Kmers.text(kmer, unitigs.graph().k()))
                .toList();
    }

    private static String describe(int copies, List<String> kmers) {
        return copies == 0
                ? "no k-mer"
                : Words.count(copies, "k-mer", "k-mers") + " (" + String.join(", ", kmers) + ")";
    }

    /** Every piece of the graph but the largest. */
    private List<Fault> strayPieces() {
        var pieces = new DisjointSets(unitigs.junctions());
        for (int unitig = 0; unitig < unitigs.size(); unitig++) {
            pieces.join(unitigs.source(unitig), unitigs.target(unitig));
        }
        int[] sizes = new int[unitigs.junctions()];
        var firstUnitigs = new IntArrayList();
        int largest = 0;
        for (int unitig = 0; unitig < unitigs.size(); unitig++) {
            int piece = pieces.find(unitigs.source(unitig));
            if (sizes[piece] == 0) {
                firstUnitigs.add(unitig);
            }
            sizes[piece] += unitigs.length(unitig);
            largest = sizes[piece] > sizes[largest] ? piece : largest;
        }
        int main = largest;
        return firstUnitigs
                .intStream()
                .filter(unitig -> pieces.find(unitigs.source(unitig)) != main)
                .limit(Fault.MOST_REPORTED)
                .mapToObj(unitig -> stray(unitig, sizes[pieces.find(unitigs.source(unitig))]))
                .toList();
    }

    private Fault stray(int unitig, int size) {
        String kmer = Kmers.text(unitigs.firstKmer(unitig), unitigs.graph().k());
        return new Fault(
                "DISCONNECTED",
                size == 1
                        ? kmer + " overlaps no other k-mer."
                        : "No overlap joins " + kmer + " and " + (size - 1) + " more to the other k-mers.",
                List.of(kmer),
                OptionalInt.empty());
    }
}
