package org.urtext.common.core;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** A solver's link to its caller: whether to stop, where to report progress, and the threads it may use. */
public final class RunControl {
    /** Receives progress, possibly from several threads. A total of 0 means unknown. */
    @FunctionalInterface
    public interface Listener {
        Listener NONE = (stage, done, total) -> {};

        void progress(String stage, long done, long total);
    }

    private final BooleanSupplier cancelled;
    private final Listener listener;
    private final Executor helpers;
    private final int threads;

    /** The calling thread counts as one of {@code threads}; the others come from {@code helpers}. */
    public RunControl(BooleanSupplier cancelled, Listener listener, Executor helpers, int threads) {
        this.cancelled = cancelled;
        this.listener = listener;
        this.helpers = helpers;
        this.threads = threads;
    }

    /** One thread, no progress and no stopping. */
    public static RunControl unattended() {
        return new RunControl(() -> false, Listener.NONE, Runnable::run, 1);
    }

    /** For a part of the work whose progress the caller reports itself. */
    public RunControl quiet() {
        return new RunControl(cancelled, Listener.NONE, helpers, threads);
    }

    /** For work that runs beside other work, or whose memory allows fewer threads. */
    public RunControl withThreadsUpTo(int most) {
        return new RunControl(cancelled, listener, helpers, Math.max(1, Math.min(threads, most)));
    }

    public int threads() {
        return threads;
    }

    /** Throws {@link CancellationException} if the caller has gone or its deadline has passed. */
    public void checkpoint() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** A checkpoint that also reports progress. */
    public void progress(String stage, long done, long total) {
        checkpoint();
        listener.progress(stage, done, total);
    }

    /** Runs tasks 0 to {@code count - 1} over the threads, in no fixed order, and returns when all have ended. */
    public void forEach(String stage, int count, IntConsumer task) {
        forEach(stage, count, () -> task, IntConsumer::accept);
    }

    /** As above, with a workspace for each thread that takes part. */
    public <W> void forEach(String stage, int count, Supplier<W> workspaces, ObjIntConsumer<W> task) {
        progress(stage, 0, count);
        var done = new AtomicInteger();
        new ParallelLoop<W>(count, workspaces, (workspace, index) -> {
                    task.accept(workspace, index);
                    progress(stage, done.incrementAndGet(), count);
                })
                .run(helpers, Math.min(threads, count) - 1);
    }
}
