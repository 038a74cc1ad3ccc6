package org.urtext.common.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RunControlTest {
    private final ExecutorService pool = Executors.newFixedThreadPool(3);

    @AfterEach
    void stopPool() {
        pool.shutdownNow();
    }

    @Test
    void runsEveryTaskOnceWithAtMostOneWorkspaceAThread() {
        var runs = new AtomicIntegerArray(1000);
        var workspaces = new AtomicInteger();
        new RunControl(() -> false, RunControl.Listener.NONE, pool, 4)
                .forEach("work", 1000, workspaces::incrementAndGet, (workspace, i) -> runs.incrementAndGet(i));
        assertThat(IntStream.range(0, 1000).map(runs::get)).containsOnly(1);
        assertThat(workspaces.get()).isBetween(1, 4);
    }

    @Test
    void finishesAloneWhenNoHelperEverStarts() {
        var runs = new AtomicInteger();
        new RunControl(() -> false, RunControl.Listener.NONE, task -> {}, 4)
                .forEach("work", 10, i -> runs.incrementAndGet());
        assertThat(runs).hasValue(10);
    }

    @Test
    void passesOnTheFailureOfATask() {
        var control = new RunControl(() -> false, RunControl.Listener.NONE, pool, 4);
        assertThatThrownBy(() -> control.forEach("work", 100, i -> InputException.check(i != 57, "57 is bad")))
                .hasMessage("57 is bad");
    }

    @Test
    void startsNoTaskAfterCancellation() {
        var runs = new AtomicInteger();
        var control = new RunControl(() -> runs.get() >= 3, RunControl.Listener.NONE, pool, 1);
        assertThatThrownBy(() -> control.forEach("work", 100, i -> runs.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(runs).hasValue(3);
    }
}
