package org.urtext.rearrangement.core.inversion;

import java.util.SplittableRandom;

/** How the next inversion is chosen, and what happens at a dead end. Swenson (2009), PhD thesis, EPFL, chapter 5. */
public enum Strategy {
    /** Puts the negative gene nearest to 0 next to its predecessor. May get stuck. */
    MAX,
    /** Puts the most negative gene next to its successor. May get stuck. */
    MIN,
    /** Tosses a coin between the two at each step. May get stuck. */
    RAND,
    /** RAND, with a second try. */
    RAND_RESTART,
    /** MAX, mended where it goes wrong. Always sorts. */
    MAX_RECOVER,
    /** RAND, mended where it goes wrong. Always sorts. */
    RAND_RECOVER;

    boolean recovers() {
        return this == MAX_RECOVER || this == RAND_RECOVER;
    }

    boolean takesMax(SplittableRandom random) {
        return this == MAX || this == MAX_RECOVER || (this != MIN && random.nextBoolean());
    }
}
