package org.urtext.phylo.core.marginal;

import java.util.SplittableRandom;
import org.urtext.phylo.core.alignment.SitePatterns;

/** One node's posteriors, by site. */
public final class NodePosterior {
    private final SitePatterns patterns;
    private final float[] posteriors;
    private final int states;

    public NodePosterior(SitePatterns patterns, float[] posteriors) {
        this.patterns = patterns;
        this.posteriors = posteriors;
        states = patterns.states();
    }

    public float probability(int site, int state) {
        return posteriors[patterns.patternOf(site) * states + state];
    }

    /** The most probable state, leaving out {@code excluded} unless that is -1. Ties go to the earlier state. */
    public int bestExcept(int site, int excluded) {
        int best = excluded == 0 ? 1 : 0;
        for (int state = best + 1; state < states; state++) {
            if (state != excluded && probability(site, state) > probability(site, best)) {
                best = state;
            }
        }
        return best;
    }

    /** Draws a state for one site. */
    public byte sample(int site, SplittableRandom random) {
        byte drawn = 0;
        double left = random.nextDouble();
        for (int state = 0; state < states && left >= 0; state++) {
            if (probability(site, state) > 0) {
                drawn = (byte) state;
                left -= probability(site, state);
            }
        }
        return drawn;
    }
}
