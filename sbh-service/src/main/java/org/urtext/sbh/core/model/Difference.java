package org.urtext.sbh.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.Dna;

/**
 * A stretch of a target that departs from the reference: one substitution, or a gap with the changes that touch it.
 * Target indices and reference positions both count from 0, and their ends are excluded.
 */
public record Difference(int from, int to, int referenceFrom, int referenceTo) {
    public static List<Difference> between(Profile profile, Target target) {
        var differences = new ArrayList<Difference>();
        int from = 0;
        int referenceFrom = 0;
        for (int index = 0; index <= target.length(); index++) {
            int place = target.placeAt(index, profile);
            int position = place / 2 - 1;
            if (index == target.length()
                    || (place % 2 == 0
                            && Dna.letter(target.bases()[index])
                                    == profile.reference().charAt(position))) {
                if (index > from || position > referenceFrom) {
                    new Difference(from, index, referenceFrom, position).addTo(differences, target);
                }
                from = index + 1;
                referenceFrom = position + 1;
            }
        }
        // A gap at the very start is written with the base after it, which the next gap may need too.
        if (differences.size() > 1
                && differences.get(0).referenceFrom == 0
                && differences.get(0).isGap()
                && differences.get(1).isGap()
                && differences.get(1).from == differences.get(0).to + 1) {
            Difference second = differences.remove(1);
            differences.set(0, new Difference(0, second.to, 0, second.referenceTo));
        }
        return differences;
    }

    /** Whether it only inserts or only deletes. */
    public boolean isGap() {
        return length() == 0 || referenceLength() == 0;
    }

    public boolean isSubstitution() {
        return length() == 1 && referenceLength() == 1;
    }

    private void addTo(List<Difference> differences, Target target) {
        if (length() == referenceLength()
                && Arrays.stream(target.places(), from, to).allMatch(place -> place % 2 == 0)) {
            for (int offset = 0; offset < length(); offset++) {
                differences.add(new Difference(
                        from + offset, from + offset + 1, referenceFrom + offset, referenceFrom + offset + 1));
            }
        } else {
            differences.add(this);
        }
    }

    public int length() {
        return to - from;
    }

    public int referenceLength() {
        return referenceTo - referenceFrom;
    }
}
