package org.urtext.common.core;

import java.util.SplittableRandom;

/** Random streams that depend on a seed and a position alone, whichever thread or replica draws from them. */
public final class Seeds {
    public static final long DEFAULT = 1;

    private Seeds() {}

    public static SplittableRandom stream(long seed, long position) {
        long scrambled = new SplittableRandom(seed).nextLong();
        return new SplittableRandom(new SplittableRandom(scrambled + position).nextLong());
    }
}
