package org.urtext.rearrangement.core.content;

/**
 * Makes up for the events that losses hide. Both rest on the share of genes that are matched, which is taken of the geometric mean
 * of the two sizes. They are our own, and are judged by simulation only.
 */
public final class ContentCorrection {
    private ContentCorrection() {}

    /**
     * Estimates the true number of events. If genes go at a steady rate until a share f is left, an event at a random time stays
     * in sight with chance (1 - f) / -ln f.
     */
    public static double estimate(Comparison comparison) {
        double share = comparison.matchedShare();
        return share == 1 ? comparison.distance() : comparison.distance() * -StrictMath.log(share) / (1 - share);
    }

    /** As if events showed among the matched genes alone. This runs high, but gives better trees than the estimate. */
    public static double scaled(Comparison comparison) {
        return comparison.distance() / comparison.matchedShare();
    }
}
