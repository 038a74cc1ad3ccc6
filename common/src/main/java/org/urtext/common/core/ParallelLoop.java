package org.urtext.common.core;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the indices of a loop to the calling thread and its helpers. The caller never waits for a helper that has
 * not started, so a busy pool slows the loop down but cannot block it.
 */
final class ParallelLoop<W> {
    private final int count;
    private final Supplier<W> workspaces;
    private final ObjIntConsumer<W> task;
    private int next;
    private int working;
    private @Nullable Throwable failure;

    ParallelLoop(int count, Supplier<W> workspaces, ObjIntConsumer<W> task) {
        this.count = count;
        this.workspaces = workspaces;
        this.task = task;
    }

    void run(Executor pool, int helpers) {
        // A helper may stay queued long after the loop has ended, and must not keep the loop's data alive.
        var running = new AtomicReference<@Nullable Runnable>(this::work);
        for (int i = 0; i < helpers; i++) {
            pool.execute(() -> Optional.ofNullable(running.get()).ifPresent(Runnable::run));
        }
        work();
        running.set(null);
        awaitHelpers();
    }

    private void work() {
        int index = enter();
        try {
            if (index < count) {
                W workspace = workspaces.get();
                for (; index < count; index = claim()) {
                    task.accept(workspace, index);
                }
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        } finally {
            leave();
        }
    }

    private synchronized int enter() {
        working++;
        return claim();
    }

    private synchronized int claim() {
        return next < count ? next++ : count;
    }

    private synchronized void fail(Throwable cause) {
        next = count;
        if (failure == null) {
            failure = cause;
        }
    }

    private synchronized void leave() {
        working--;
        notifyAll();
    }

    private synchronized void awaitHelpers() {
        try {
            while (working > 0) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(new CancellationException());
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
    }
}
