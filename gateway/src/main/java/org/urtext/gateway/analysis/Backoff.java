package org.urtext.gateway.analysis;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Waits that double from {@code first} up to {@code longest}, each shortened at random so that callers spread out. */
public record Backoff(Duration first, Duration longest) {
    /** The wait after so many failures in a row, counted from 1. */
    public Duration after(int failures) {
        double millis = Math.min((double) longest.toMillis(), first.toMillis() * Math.pow(2, failures - 1));
        return Duration.ofMillis((long) (millis * ThreadLocalRandom.current().nextDouble(0.75, 1)));
    }
}
