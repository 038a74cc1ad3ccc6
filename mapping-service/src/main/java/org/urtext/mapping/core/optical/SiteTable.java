package org.urtext.mapping.core.optical;

/** What the likelihood needs of each site, worked out once for all molecules. */
final class SiteTable {
    /** A cut further off than this many sigmas is not taken to come from the site. */
    static final double REACH = 4.5;

    final int size;
    final double[] positions;
    final double[] halfPrecisions;
    /** The weight of a cut that falls right on the site, against its being false. */
    final double[] peaks;
    /** The chance that the site shows no cut. */
    final double[] absences;
    /** The reach of each site, widened so that both ends ascend. */
    final double[] lefts;

    final double[] rights;

    SiteTable(OpticalModel model) {
        size = model.sites().size();
        positions = new double[size];
        halfPrecisions = new double[size];
        peaks = new double[size];
        absences = new double[size];
        lefts = new double[size];
        rights = new double[size];
        for (int index = 0; index < size; index++) {
            Site site = model.sites().get(index);
            positions[index] = site.position();
            halfPrecisions[index] = 0.5 / (site.sigma() * site.sigma());
            peaks[index] = site.rate() / (site.sigma() * Site.ROOT_TWO_PI * model.falseCuts());
            absences[index] = 1 - site.rate() * (1 - site.lostShare());
            lefts[index] = site.position() - REACH * site.sigma();
            rights[index] = Math.max(site.position() + REACH * site.sigma(), index == 0 ? 0 : rights[index - 1]);
        }
        for (int index = size - 2; index >= 0; index--) {
            lefts[index] = Math.min(lefts[index], lefts[index + 1]);
        }
    }
}
