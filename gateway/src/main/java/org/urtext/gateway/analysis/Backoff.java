package org.urtext.gateway.analysis;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Waits that double from {@code first} up to {@code longest}, each shortened at random so that callers spread out. */
public record Backoff(Duration first, Duration longest) {
    /** The wait after so many failures in a row, counted from 1. */
    public Duration after(int failures) {
        return Duration.ofMillis(
                (long) (millis(failures) * ThreadLocalRandom.current().nextDouble(0.75, 1)));
    }

    /** The sum of the first so many waits, before they are shortened. */
    public Duration total(int failures) {
        return Duration.ofMillis((long)
                IntStream.rangeClosed(1, failures).mapToDouble(this::millis).sum());
    }

    private double millis(int failures) {
        return Math.min((double) longest.toMillis(), first.toMillis() * Math.pow(2, failures - 1));
    }
}
