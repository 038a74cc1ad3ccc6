package org.urtext.common.rpc;

import com.google.protobuf.Message;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Memory;
import org.urtext.common.core.MemoryLedger;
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

    /** Requests that have not started take no more than this share of the memory, beside what solvers claim. */
    private static final double INBOX_SHARE = 0.25;

    private static final int USUAL_QUEUE = 32;
    private static final Pattern BEFORE_SOLVER = Pattern.compile("urtext\\.(\\w+)\\..*/(Stream)?");

    private final ExecutorService calls = Executors.newCachedThreadPool(new Daemons("urtext-call"));
    private final MemoryLedger inbox = new MemoryLedger(INBOX_SHARE * Memory.limit());
    private final ExecutorService helpers;
    private final @Nullable Pool pool;
    private final int threads;

    private CallRunner(@Nullable Pool pool, int threads) {
        this.pool = pool;
        this.helpers = newHelpers(Math.max(1, threads - 1));
        this.threads = threads;
    }

    /** A loop does without helpers that never start, so a call that outlasts this runner does not fail for lack of them. */
    private static ExecutorService newHelpers(int count) {
        return new ThreadPoolExecutor(
                count,
                count,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                new Daemons("urtext-helper"),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Twice as many calls as threads compute at once, half of them at most for one request. */
    public static CallRunner forSolvers(int threads, int queueLength, Monitor monitor) {
        return new CallRunner(
                new Pool(2 * threads, threads, queueLength, new MemoryLedger(Memory.limit()), monitor), threads);
    }

    public static CallRunner forSolvers(int threads) {
        return forSolvers(threads, USUAL_QUEUE, Monitor.NONE);
    }

    /** For handlers that mostly wait for other calls, and have a pool of their own. */
    public static CallRunner forWaiting() {
        return new CallRunner(null, 1);
    }

    public <Q, R> void unary(Q request, StreamObserver<R> observer, Handler<Q, R> handler) {
        start(
                observer,
                RunControl.Listener.NONE,
                control -> observer.onNext(inPool(() -> handler.handle(request, control))));
    }

    /** Serves a Stream call. The two messages are the default instances of the plain request and the response envelope. */
    public <I extends Message, O extends Message, Q extends Message, R extends Message> StreamObserver<I> stream(
            StreamObserver<O> observer, Q emptyRequest, O envelope, Handler<Q, R> handler) {
        MemoryLedger.Account received = inbox.open();
        return this.<I, O, Q, R>collect(
                observer,
                emptyRequest,
                envelope,
                received,
                (request, control, parts) -> parts.accept(inPool(() -> {
                    received.close();
                    return handler.handle(request, control);
                })));
    }

    public <I extends Message, O extends Message, Q extends Message, R extends Message> StreamObserver<I> streamInParts(
            StreamObserver<O> observer, Q emptyRequest, O envelope, PartHandler<Q, R> handler) {
        return collect(observer, emptyRequest, envelope, inbox.open(), handler);
    }

    private <I extends Message, O extends Message, Q extends Message, R extends Message> StreamObserver<I> collect(
            StreamObserver<O> observer,
            Q emptyRequest,
            O envelope,
            MemoryLedger.Account received,
            PartHandler<Q, R> handler) {
        var sender = new EventSender<>((ServerCallStreamObserver<O>) observer, envelope);
        return new RequestCollector<>(
                emptyRequest,
                observer,
                received,
                request -> start(observer, sender, control -> {
                    try (received) {
                        handler.handle(request, control, sender::send);
                    }
                }));
    }

    /** The place is given up before the response is sent, so that a caller who stops reading holds up nobody else. */
    private <R> R inPool(Supplier<R> work) {
        return pool == null ? work.get() : pool.run(solverName(Caller.method()), work);
    }

    /** A call and its Stream twin are one solver, such as phylo.Bootstrap. */
    private static String solverName(String method) {
        return BEFORE_SOLVER.matcher(method).replaceFirst("$1.");
    }

    private void start(StreamObserver<?> observer, RunControl.Listener listener, Consumer<RunControl> work) {
        Context context = Context.current();
        var control = new RunControl(
                context::isCancelled,
                listener,
                helpers,
                Math.min(threads, Caller.current().threads()));
        calls.execute(context.wrap(() -> {
            try {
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
