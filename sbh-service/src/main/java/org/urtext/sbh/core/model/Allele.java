package org.urtext.sbh.core.model;

import java.util.ArrayList;
import java.util.List;

/** A difference in the form of VCF: neither side is empty. The position counts from 0. */
public record Allele(int position, String reference, String alternative) {
    /**
     * One for each difference. A gap moves left as far as it can without touching the allele before it, and takes in the
     * base before it, or at the very start the base after it.
     */
    public static List<Allele> of(List<Difference> differences, String reference, String target) {
        var alleles = new ArrayList<Allele>();
        int free = 0;
        for (Difference difference : differences) {
            int shift = 0;
            int before = 0;
            int after = 0;
            if (difference.isGap()) {
                String longer = difference.length() == 0 ? reference : target;
                int end = difference.length() == 0 ? difference.referenceTo() : difference.to();
                while (difference.referenceFrom() - shift - 1 > free
                        && reference.charAt(difference.referenceFrom() - shift - 1) == longer.charAt(end - shift - 1)) {
                    shift++;
                }
                before = difference.referenceFrom() > free ? 1 : 0;
                after = 1 - before;
            }
            alleles.add(spell(difference, shift + before, after - shift, reference, target));
            free = difference.referenceTo() - shift + after;
        }
        return alleles;
    }

    private static Allele spell(Difference difference, int left, int right, String reference, String target) {
        int position = difference.referenceFrom() - left;
        return new Allele(
                position,
                reference.substring(position, difference.referenceTo() + right),
                target.substring(difference.from() - left, difference.to() + right));
    }
}
