package org.urtext.mapping.core.restriction;

/**
 * A molecule, a digested sequence or a finished map, in bases.
 *
 * @param sites ascending, from 0 to the length
 * @param errors the standard error of each site, or none
 */
public record RestrictionMap(double length, double[] sites, double[] errors, boolean isCircular) {
    public RestrictionMap(double length, double[] sites) {
        this(length, sites, new double[0], false);
    }

    public int size() {
        return sites.length;
    }

    double error(int site) {
        return errors.length == 0 ? 0 : errors[site];
    }
}
