package org.urtext.gateway.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import io.grpc.Deadline;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.urtext.common.core.InputException;

@Timeout(60)
class FanOutTest {
    private static void awaitCancellation() {
        var cancelled = new CompletableFuture<Boolean>();
        Context.current().addListener(context -> cancelled.complete(true), Runnable::run);
        cancelled.join();
    }

    @Test
    void exactlyAsManyTasksAsAllowedRunAtOnceAndResultsKeepTheirOrder() {
        var running = new AtomicInteger();
        var most = new AtomicInteger();
        var together = new Phaser(3);

        List<Integer> results = FanOut.run(
                12,
                3,
                index -> {
                    most.accumulateAndGet(running.incrementAndGet(), Math::max);
                    together.arriveAndAwaitAdvance();
                    running.decrementAndGet();
                    return index;
                },
                done -> {});

        assertThat(results).isEqualTo(IntStream.range(0, 12).boxed().toList());
        assertThat(most).hasValue(3);
    }

    @Test
    void theFirstFailureCancelsItsSiblingsAndIsTheOneThrown() {
        var started = new AtomicInteger();
        var together = new Phaser(4);
        var failure = new InputException("INVALID_VALUE", "Block 2 is bad.");

        assertThatThrownBy(() -> FanOut.run(
                        100,
                        4,
                        index -> {
                            started.incrementAndGet();
                            together.arriveAndAwaitAdvance();
                            if (index == 2) {
                                throw failure;
                            }
                            awaitCancellation();
                            throw new CancellationException();
                        },
                        done -> {}))
                .isSameAs(failure);

        assertThat(started).hasValue(4);
    }

    @Test
    void everyTaskHasTheCallersDeadline() throws Exception {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        Deadline deadline = Deadline.after(1, TimeUnit.HOURS);
        try (Context.CancellableContext context = Context.ROOT.withDeadline(deadline, timer)) {
            assertThat(context.call(
                            () -> FanOut.run(5, 3, index -> Context.current().getDeadline(), done -> {})))
                    .hasSize(5)
                    .containsOnly(deadline);
        } finally {
            timer.shutdownNow();
        }
    }
}
