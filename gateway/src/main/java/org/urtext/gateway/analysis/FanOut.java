package org.urtext.gateway.analysis;

import static java.util.Objects.requireNonNull;

import io.grpc.Context;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.rpc.Daemons;
import org.urtext.common.rpc.Errors;

/** Runs tasks side by side under the current deadline. The first that fails cancels the others, and is the one thrown. */
final class FanOut {
    private static final Executor THREADS = Executors.newCachedThreadPool(new Daemons("urtext-block"));

    private FanOut() {}

    /** Returns the results in order. {@code finished} hears how many tasks have ended. */
    static <R> List<R> run(int count, int atOnce, IntFunction<R> task, LongConsumer finished) {
        var results = new AtomicReferenceArray<R>(count);
        var firstFailure = new AtomicReference<RuntimeException>();
        try (Context.CancellableContext siblings = Context.current().withCancellation()) {
            var control = new RunControl(() -> false, (stage, done, total) -> finished.accept(done), THREADS, atOnce);
            control.forEach(
                    "",
                    count,
                    index -> siblings.run(() -> {
                        try {
                            results.set(index, task.apply(index));
                        } catch (RuntimeException | Error e) {
                            firstFailure.compareAndSet(
                                    null, e instanceof RuntimeException failure ? failure : Errors.toStatus(e));
                            siblings.cancel(null);
                            throw requireNonNull(firstFailure.get());
                        }
                    }));
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }
}
