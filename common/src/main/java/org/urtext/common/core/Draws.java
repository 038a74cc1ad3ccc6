package org.urtext.common.core;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Random variates that are the same on every JDK. */
public final class Draws {
    private Draws() {}

    /** By the method of Box and Muller. */
    public static double normal(SplittableRandom random) {
        return StrictMath.sqrt(2 * exponential(random)) * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }

    /** The points of a Poisson process from 0 to {@code length}, ascending. */
    public static double[] points(double rate, double length, SplittableRandom random) {
        var points = DoubleStream.builder();
        for (double at = exponential(random) / rate; at < length; at += exponential(random) / rate) {
            points.add(at);
        }
        return points.build().toArray();
    }

    /** Uniform from 0 to 1, ascending. */
    public static double[] uniform(int count, SplittableRandom random) {
        return DoubleStream.generate(random::nextDouble).limit(count).sorted().toArray();
    }

    /** With mean 1. */
    public static double exponential(SplittableRandom random) {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
