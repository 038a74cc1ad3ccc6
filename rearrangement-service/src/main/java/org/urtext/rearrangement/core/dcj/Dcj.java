package org.urtext.rearrangement.core.dcj;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.urtext.rearrangement.core.genome.Ends;

/**
 * The double-cut-and-join distance and a shortest scenario, for any mix of linear and circular chromosomes. Bergeron,
 * Mixtacki and Stoye (2006), WABI, LNCS 4175:163-173. Genomes are matchings of {@link Ends}. O(n).
 */
public final class Dcj {
    /**
     * Parts {@code first} from {@code firstMate} and {@code second} from {@code secondMate}; then joins the first with the
     * second, and the two mates. Any but the first may be a telomere.
     */
    public record Operation(int first, int firstMate, int second, int secondMate) {}

    private Dcj() {}

    /** Genes, less the cycles and half the odd paths of the adjacency graph. */
    public static int distance(int[] a, int[] b) {
        boolean[] seen = new boolean[a.length];
        int halves = 0;
        for (int end = 0; end < a.length; end++) {
            halves += seen[end] ? 0 : halvesOf(a, b, end, visited -> seen[visited] = true);
        }
        return (a.length - halves) / 2;
    }

    /** Visits the ends of one component, and returns 2 for a cycle, 1 for an odd path and 0 for an even one. */
    static int halvesOf(int[] a, int[] b, int start, IntConsumer visitor) {
        visitor.accept(start);
        int length = 1;
        for (int side = 0; side < 2; side++) {
            boolean isInA = side == 0;
            for (int end = (isInA ? a : b)[start]; end != Ends.TELOMERE; end = (isInA ? a : b)[end]) {
                if (end == start) {
                    return 2;
                }
                visitor.accept(end);
                length++;
                isInA = !isInA;
            }
        }
        return length % 2;
    }

    /** Makes the target's adjacencies one by one, and then its telomeres. */
    public static List<Operation> scenario(int[] source, int[] target) {
        int[] mates = source.clone();
        var operations = new ArrayList<Operation>();
        for (boolean makesTelomeres : new boolean[] {false, true}) {
            for (int end = 0; end < mates.length; end++) {
                if (mates[end] != target[end] && (target[end] == Ends.TELOMERE) == makesTelomeres) {
                    operations.add(join(mates, end, target[end]));
                }
            }
        }
        return operations;
    }

    static Operation join(int[] mates, int first, int second) {
        var operation =
                new Operation(first, mates[first], second, second == Ends.TELOMERE ? Ends.TELOMERE : mates[second]);
        Ends.join(mates, first, second);
        Ends.join(mates, operation.firstMate, operation.secondMate);
        return operation;
    }

    static void undo(int[] mates, Operation operation) {
        Ends.join(mates, operation.first, operation.firstMate);
        Ends.join(mates, operation.second, operation.secondMate);
    }
}
