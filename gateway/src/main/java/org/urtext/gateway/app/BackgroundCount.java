package org.urtext.gateway.app;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.urtext.common.rpc.Daemons;

/** A count from the job store for a gauge. It is fetched in the background, so that metrics answer when the store does not. */
final class BackgroundCount {
    private static final Executor FETCHER = Executors.newSingleThreadExecutor(new Daemons("urtext-gauges"));
    private static final int PATIENCE_MILLIS = 500;

    private final LongSupplier source;
    private CompletableFuture<Long> fetch = CompletableFuture.completedFuture(0L);

    BackgroundCount(LongSupplier source) {
        this.source = source;
    }

    /** Not a number if the store is slow or down. */
    synchronized double get() {
        if (fetch.isDone()) {
            fetch = CompletableFuture.supplyAsync(source::getAsLong, FETCHER);
        }
        return fetch.thenApply(Long::doubleValue)
                .exceptionally(failure -> Double.NaN)
                .completeOnTimeout(Double.NaN, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }
}
