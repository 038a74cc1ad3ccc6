package org.urtext.cli;

import java.util.concurrent.Callable;
import java.util.function.Predicate;

/** Waits for what other threads or processes do. The test's own time-out ends a wait in vain. */
public final class Waiting {
    private Waiting() {}

    public static <T> T until(Callable<T> probe, Predicate<T> isWanted) throws Exception {
        T value = probe.call();
        while (!isWanted.test(value)) {
            Thread.sleep(25);
            value = probe.call();
        }
        return value;
    }

    public static void until(Callable<Boolean> condition) throws Exception {
        until(condition, Boolean::booleanValue);
    }
}
