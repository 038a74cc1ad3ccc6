package org.urtext.sbh.core.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Target;

/** The other accounts of a difference: that there is none, that a gap is shorter or is a substitution, that a base of it is another, or that it lies in a repeat's other copy. */
final class Rivals {
    private static final int MOST_COPIES = 8;
    private static final int NEARBY = 4;

    private Rivals() {}

    static Edit undo(Candidate candidate, Difference difference) {
        return new Edit(
                difference.from(),
                difference.to(),
                candidate.profile.unchanged(difference.referenceFrom() + 1, difference.referenceTo() + 1));
    }

    /** Each gives another sequence. */
    static List<List<Edit>> of(Candidate candidate, Difference difference) {
        Target target = candidate.target();
        Edit undo = undo(candidate, difference);
        byte[] found = Arrays.copyOfRange(target.bases(), difference.from(), difference.to());
        var rivals = new ArrayList<List<Edit>>();
        if (!Arrays.equals(found, undo.replacement().bases())) {
            rivals.add(List.of(undo));
            elsewhere(candidate, undo, found).forEach(edit -> rivals.add(List.of(undo, edit)));
        }
        shorterGaps(candidate, difference).forEach(edit -> rivals.add(List.of(edit)));
        if (!difference.isSubstitution() && difference.referenceLength() <= candidate.probes.k()) {
            substitutionsInstead(candidate, undo).forEach(edit -> rivals.add(List.of(edit)));
        }

        for (int index = difference.from(); index < difference.to(); index++) {
            for (int base = 0; base < 4; base++) {
                if (base != target.bases()[index]
                        && !(difference.isSubstitution()
                                && base == undo.replacement().bases()[0])) {
                    rivals.add(List.of(Edit.substitution(target, index, base)));
                }
            }
        }
        return rivals;
    }

    /** A gap undone, and one base in it or near it changed. */
    private static List<Edit> substitutionsInstead(Candidate candidate, Edit undo) {
        Target target = candidate.target();
        int from = Math.max(0, undo.from() - NEARBY);
        int to = Math.min(target.length(), undo.to() + NEARBY);
        Target undone = new Target.Builder()
                .add(target, from, undo.from())
                .add(undo.replacement(), 0, undo.replacement().length())
                .add(target, undo.to(), to)
                .build();
        var edits = new ArrayList<Edit>();
        for (int index = 0; index < undone.length(); index++) {
            for (int flip = 1; flip < 4; flip++) {
                byte[] bases = undone.bases().clone();
                bases[index] = (byte) (bases[index] ^ flip);
                if (!Arrays.equals(bases, 0, bases.length, target.bases(), from, to)) {
                    edits.add(new Edit(from, to, new Target(bases, undone.places())));
                }
            }
        }
        return edits;
    }

    /** A plain gap of two bases or more, less its first or its last. */
    private static List<Edit> shorterGaps(Candidate candidate, Difference difference) {
        if (difference.length() == 0 && difference.referenceLength() > 1) {
            return IntStream.of(difference.referenceFrom() + 1, difference.referenceTo())
                    .mapToObj(column -> new Edit(
                            difference.from(), difference.to(), candidate.profile.unchanged(column, column + 1)))
                    .toList();
        }
        return IntStream.of(difference.from(), difference.to() - 1)
                .filter(index -> difference.referenceLength() == 0 && difference.length() > 1)
                .mapToObj(index -> new Edit(index, index + 1, candidate.target().slice(index, index)))
                .toList();
    }

    /** The same change wherever a k-mer of the unchanged site occurs too. */
    private static Collection<Edit> elsewhere(Candidate candidate, Edit undo, byte[] found) {
        int k = candidate.probes.k();
        int replaced = undo.replacement().length();
        long[] unchanged = candidate.kmersOf(undo);
        var edits = new TreeMap<Integer, Edit>();
        for (int at = 0; at < unchanged.length; at++) {
            int offset = Math.min(undo.from(), k - 1) - at;
            int index = offset >= 0 && offset + replaced <= k
                    ? candidate.lastIndex(candidate.probes.key(unchanged[at]))
                    : Candidate.NONE;
            for (int copies = 0; index != Candidate.NONE && copies < MOST_COPIES; copies++) {
                boolean isReversed = candidate.kmers[index] != unchanged[at];
                int from = index + (isReversed ? k - offset - replaced : offset);
                transplant(candidate, from, replaced, isReversed ? reverseComplement(found) : found)
                        .filter(edit -> edit.isApartFrom(undo, k))
                        .ifPresent(edit -> edits.put(from, edit));
                index = candidate.previousIndex(index);
            }
        }
        return edits.values();
    }

    /** Empty unless the site has no gap of its own. */
    private static Optional<Edit> transplant(Candidate candidate, int from, int replaced, byte[] bases) {
        Target target = candidate.target();
        int before = target.placeBefore(from);
        for (int offset = 0; offset <= replaced; offset++) {
            if (before % 2 == 1 || target.placeAt(from + offset, candidate.profile) != before + 2 * (offset + 1)) {
                return Optional.empty();
            }
        }
        int[] places = new int[bases.length];
        Arrays.setAll(places, offset -> offset < replaced ? before + 2 * (offset + 1) : before + 2 * replaced + 1);
        return Optional.of(new Edit(from, from + replaced, new Target(bases, places)));
    }

    private static byte[] reverseComplement(byte[] bases) {
        byte[] reversed = new byte[bases.length];
        for (int index = 0; index < bases.length; index++) {
            reversed[bases.length - 1 - index] = (byte) (3 - bases[index]);
        }
        return reversed;
    }
}
