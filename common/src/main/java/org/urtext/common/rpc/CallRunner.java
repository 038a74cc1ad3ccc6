package org.urtext.common.rpc;

import com.google.protobuf.Message;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.urtext.common.core.RunControl;

/** Runs a service's calls on threads of its own, so that gRPC's threads stay free for health checks and flow control. */
public final class CallRunner implements AutoCloseable {
    /** Answers a request with one response. */
    @FunctionalInterface
    public interface Handler<Q, R> {
        R handle(Q request, RunControl control);
    }

    /** Answers a request with parts that merge into the response, so that the whole is never held. */
    @FunctionalInterface
    public interface PartHandler<Q, R> {
        void handle(Q request, RunControl control, Consumer<R> parts);
    }

    private static final int SLOT_POLL_MILLIS = 100;

    private final ExecutorService calls = Executors.newCachedThreadPool(daemons("urtext-call"));
    private final ExecutorService helpers;
    private final Semaphore slots;
    private final int threads;

    private CallRunner(int slots, int threads) {
        this.slots = new Semaphore(slots, true);
        this.helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1), daemons("urtext-helper"));
        this.threads = threads;
    }

    /** For solvers. Twice as many calls as threads compute at once, so that a short call can pass a long one. */
    public static CallRunner forSolvers(int threads) {
        return new CallRunner(2 * threads, threads);
    }

    /** For calls that mostly wait for other calls. */
    public static CallRunner forWaiting() {
        return new CallRunner(Integer.MAX_VALUE, 1);
    }

    private static ThreadFactory daemons(String name) {
        var count = new AtomicInteger();
        return task -> {
            var thread = new Thread(task, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    public <Q, R> void unary(Q request, StreamObserver<R> observer, Handler<Q, R> handler) {
        start(observer, RunControl.Listener.NONE, control -> observer.onNext(inSlot(handler, request, control)));
    }

    /** Serves a Stream call. The two messages are the default instances of the plain request and the response envelope. */
    public <I extends Message, O extends Message, Q extends Message, R extends Message> StreamObserver<I> stream(
            StreamObserver<O> observer, Q emptyRequest, O envelope, Handler<Q, R> handler) {
        return this.<I, O, Q, R>streamInParts(
                observer,
                emptyRequest,
                envelope,
                (request, control, parts) -> parts.accept(inSlot(handler, request, control)));
    }

    public <I extends Message, O extends Message, Q extends Message, R extends Message> StreamObserver<I> streamInParts(
            StreamObserver<O> observer, Q emptyRequest, O envelope, PartHandler<Q, R> handler) {
        var sender = new EventSender<>((ServerCallStreamObserver<O>) observer, envelope);
        return new RequestCollector<>(
                emptyRequest,
                observer,
                request -> start(observer, sender, control -> handler.handle(request, control, sender::send)));
    }

    /** The slot is given up before the response is sent, so that a caller who stops reading holds up nobody else. */
    private <Q, R> R inSlot(Handler<Q, R> handler, Q request, RunControl control) {
        try {
            while (!slots.tryAcquire(SLOT_POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                control.checkpoint();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            return handler.handle(request, control);
        } finally {
            slots.release();
        }
    }

    private void start(StreamObserver<?> observer, RunControl.Listener listener, Consumer<RunControl> work) {
        Context context = Context.current();
        var control = new RunControl(context::isCancelled, listener, helpers, Math.min(threads, ThreadLimit.current()));
        calls.execute(context.wrap(() -> {
            try {
                control.checkpoint();
                work.accept(control);
                observer.onCompleted();
            } catch (RuntimeException | Error e) {
                if (!context.isCancelled()) {
                    observer.onError(Errors.toStatus(e));
                }
            }
        }));
    }

    @Override
    public void close() {
        calls.shutdownNow();
        helpers.shutdownNow();
    }
}
