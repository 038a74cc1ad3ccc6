package org.urtext.sbh.core.resequence;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Profile;

/**
 * The part of a reference that two primers amplify. The target begins and ends with their letters, whatever the sample
 * had there. Either may be empty.
 *
 * @param from the amplicon's first position in the reference, from 0
 * @param closing the reverse primer, as it reads on the reference's strand
 */
public record Primers(int from, int to, String opening, String closing) {
    private static final int BASES_A_MISMATCH = 4;

    public static Primers locate(String reference, String forward, String reverse) {
        int from = find(reference, forward, 0, "forward").orElseThrow(() -> notFound("forward", forward));
        int atEnd = reference.length() - reverse.length();
        String asOrdered = Dna.reverseComplement(reverse);
        String closing =
                fewestMismatches(reference, reverse) < fewestMismatches(reference, asOrdered) ? reverse : asOrdered;
        int last = find(reference, closing, atEnd, "reverse").orElseThrow(() -> notFound("reverse", reverse));
        if (last < from + forward.length()) {
            throw new InputException(
                    "PRIMERS_OUT_OF_ORDER",
                    "The forward primer lies at position " + (from + 1) + " of the reference and the reverse one at "
                            + (last + 1) + ", so nothing is between them. Are they swapped?");
        }
        return new Primers(from, last + closing.length(), forward, closing);
    }

    private static OptionalInt find(String reference, String primer, int expected, String name) {
        int allowed = primer.length() / BASES_A_MISMATCH;
        int fewest = fewestMismatches(reference, primer);
        if (fewest > allowed) {
            return OptionalInt.empty();
        }
        if (mismatches(reference, primer, expected) <= Math.min(allowed, fewest + 1)) {
            return OptionalInt.of(expected);
        }
        int[] sites = starts(reference, primer)
                .filter(start -> mismatches(reference, primer, start) == fewest)
                .limit(2)
                .toArray();
        if (sites.length > 1) {
            throw new InputException(
                    "PRIMER_NOT_UNIQUE",
                    "The " + name + " primer fits the reference as well at position " + (sites[0] + 1) + " as at "
                            + (sites[1] + 1) + ". Cut the reference to the amplicon.");
        }
        return OptionalInt.of(sites[0]);
    }

    private static IntStream starts(String reference, String primer) {
        return IntStream.rangeClosed(0, reference.length() - primer.length());
    }

    private static int fewestMismatches(String reference, String primer) {
        return starts(reference, primer)
                .map(start -> mismatches(reference, primer, start))
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** A run of N in the reference fits no primer. */
    private static int mismatches(String reference, String primer, int start) {
        int mismatches = 0;
        for (int index = 0; index < primer.length(); index++) {
            int set = Dna.set(reference.charAt(start + index));
            mismatches += set == Dna.ANY || (set & Dna.set(primer.charAt(index))) == 0 ? 1 : 0;
        }
        return mismatches;
    }

    private static InputException notFound(String name, String primer) {
        return new InputException(
                "PRIMER_NOT_FOUND",
                "The " + name + " primer " + Words.quote(primer)
                        + " is not in the reference, even with one mismatch in " + BASES_A_MISMATCH
                        + " bases. The reference must include its site, and a tail must be left off.");
    }

    /** Cuts a profile to the amplicon, and leaves the primers' columns no freedom. */
    public Profile restrict(Profile profile) {
        Node[] nodes = Arrays.copyOfRange(profile.nodes(), from, to + 1);
        pin(nodes, 1, opening);
        pin(nodes, nodes.length - closing.length(), closing);
        if (!opening.isEmpty()) {
            nodes[0] = nodes[0].without(Node.INSERT);
        }
        if (!closing.isEmpty()) {
            nodes[nodes.length - 1] = nodes[nodes.length - 1].without(Node.INSERT);
        }
        return new Profile(nodes, profile.reference().substring(from, to));
    }

    private static void pin(Node[] nodes, int first, String primer) {
        for (int offset = 0; offset < primer.length(); offset++) {
            Node before = nodes[first + offset - 1].without(Node.DELETE);
            nodes[first + offset - 1] = offset == 0 ? before : before.without(Node.INSERT);
            nodes[first + offset] = nodes[first + offset].pinnedTo(Dna.set(primer.charAt(offset)));
        }
    }

    public boolean cover(Difference difference) {
        return difference.referenceFrom() < opening.length() || difference.referenceTo() > to - from - closing.length();
    }
}
