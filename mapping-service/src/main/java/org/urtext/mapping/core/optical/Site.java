package org.urtext.mapping.core.optical;

import org.hipparchus.special.Erf;

/**
 * A restriction site on a target of length 1.
 *
 * @param rate the chance that a proper molecule is cut here
 * @param sigma the standard deviation of the place at which the cut is seen
 * @param hasOwnRate false if the rate is the one that all other such sites share; likewise {@code hasOwnSigma}
 */
public record Site(double position, double rate, double sigma, boolean hasOwnRate, boolean hasOwnSigma) {
    static final double LEAST_SIGMA = 1e-4;
    static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    public Site(double position, double rate, double sigma) {
        this(position, rate, sigma, true, true);
    }

    Site at(double newPosition) {
        return new Site(Math.max(0, Math.min(1, newPosition)), rate, sigma, hasOwnRate, hasOwnSigma);
    }

    Site withRate(double newRate, boolean isOwn) {
        return new Site(position, newRate, sigma, isOwn, hasOwnSigma);
    }

    Site withSigma(double newSigma, boolean isOwn) {
        return new Site(position, rate, newSigma, hasOwnRate, isOwn);
    }

    Site mirrored() {
        return at(1 - position);
    }

    double logDensity(double cut) {
        double distance = (cut - position) / sigma;
        return -distance * distance / 2 - Math.log(sigma * ROOT_TWO_PI);
    }

    /** The chance that a cut from this site falls off the nearer end, where it is not seen. */
    double lostShare() {
        double distance = Math.min(position, 1 - position) / sigma;
        return distance > 6 ? 0 : Erf.erfc(distance / Math.sqrt(2)) / 2;
    }
}
