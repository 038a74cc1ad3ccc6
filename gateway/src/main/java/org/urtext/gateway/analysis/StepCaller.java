package org.urtext.gateway.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.protobuf.Message;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.urtext.common.core.BusyException;
import org.urtext.common.rpc.Caller;
import org.urtext.common.rpc.Errors;
import org.urtext.common.rpc.StreamCall;
import org.urtext.proto.common.v1.Progress;

/** Makes the calls of one run: side by side where a step has blocks, and again where a replica is busy or gone. */
final class StepCaller {
    /** Each try goes to the next replica, so a few quick ones get past one that has just died or filled up. */
    private static final int QUICK_TRIES = 4;

    /** About ten minutes of them. */
    private static final int PATIENT_TRIES = 350;

    private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(25), Duration.ofSeconds(2));

    private final Arguments arguments;
    private final Services services;
    private final Journal journal;
    private final Set<String> stepsTaken = ConcurrentHashMap.newKeySet();
    private final AtomicInteger openCalls = new AtomicInteger();
    private volatile boolean isUnderWay;

    StepCaller(Arguments arguments, Services services, Journal journal) {
        this.arguments = arguments;
        this.services = services;
        this.journal = journal;
    }

    boolean canSpread() {
        return services.fanOut() > 0;
    }

    <Q extends Message, R extends Message> List<R> call(Step<Q, R> step, List<Q> requests) {
        if (arguments.analysis().steps().stream().map(Step::key).noneMatch(step.key()::equals)
                || !stepsTaken.add(step.key())) {
            throw new IllegalStateException("The step " + step.key() + " is not declared, or was taken before.");
        }
        int count = requests.size();
        if (count == 1) {
            return List.of(take(new Journal.Entry<>(step, 0, 1, requests.get(0)), journal::progress));
        }
        return FanOut.run(
                count,
                services.fanOut(),
                index -> take(new Journal.Entry<>(step, index, count, requests.get(index)), progress -> {}),
                done -> journal.progress(Progress.newBuilder()
                        .setStage(step.key())
                        .setDone(done)
                        .setTotal(count)
                        .build()));
    }

    private <Q extends Message, R extends Message> R take(Journal.Entry<Q, R> entry, Consumer<Progress> listener) {
        return journal.take(entry, () -> callUntilAnswered(entry.step().call().get(), entry.request(), listener));
    }

    /** A run that no service has worked for yet is refused when they are busy. Later it waits, so as to lose no work. */
    private <Q extends Message, R extends Message> R callUntilAnswered(
            StreamCall<Q, R> call, Q request, Consumer<Progress> listener) {
        Channel channel = services.channels().apply(call.service());
        Caller caller = Caller.current()
                .withThreadsUpTo(
                        arguments.find(Parameter.THREADS).map(Long::intValue).orElse(Integer.MAX_VALUE));
        var wasWorkedOn = new AtomicBoolean();
        int losses = 0;
        int refusals = 0;
        for (int tries = 1; ; tries++) {
            try {
                return callOnce(call, caller.on(channel), request, progress -> {
                    wasWorkedOn.set(true);
                    listener.accept(progress);
                });
            } catch (StatusRuntimeException e) {
                if (isConnectionLost(e)) {
                    reconnect(channel);
                    if (++losses == QUICK_TRIES) {
                        throw unreachable(call.service(), e, wasWorkedOn.get());
                    }
                } else if (!Errors.reason(e).equals(BusyException.REASON)
                        || (++refusals >= (isUnderWay ? PATIENT_TRIES : QUICK_TRIES) && openCalls.get() == 0)) {
                    throw e;
                }
                pause(BACKOFF.after(tries));
            }
        }
    }

    /** The cause, such as a certificate that is not trusted, is for the operator. */
    private static StatusRuntimeException unreachable(
            String service, StatusRuntimeException cause, boolean wasWorkedOn) {
        LoggerFactory.getLogger(StepCaller.class)
                .warn(
                        "{} cannot be reached: {}",
                        service,
                        Throwables.getRootCause(cause).getMessage());
        return Errors.status(
                Status.Code.UNAVAILABLE,
                Status.Code.UNAVAILABLE.name(),
                "The service " + service + " cannot be reached. Try again later.",
                wasWorkedOn ? Map.of(Failure.LOST_AT_WORK, service) : Map.of());
    }

    private <Q extends Message, R extends Message> R callOnce(
            StreamCall<Q, R> call, Channel channel, Q request, Consumer<Progress> listener) {
        openCalls.incrementAndGet();
        try {
            R response = call.call(channel, request, listener);
            isUnderWay = true;
            return response;
        } finally {
            openCalls.decrementAndGet();
        }
    }

    /**
     * A connection that breaks in mid-call can show as any of these. A service's own failures carry a reason, and a
     * cancellation of ours shows in the context.
     */
    private static boolean isConnectionLost(StatusRuntimeException failure) {
        return switch (failure.getStatus().getCode()) {
            case UNAVAILABLE, CANCELLED, UNKNOWN, INTERNAL ->
                !Context.current().isCancelled()
                        && Errors.info(failure).getDomain().isEmpty();
            default -> false;
        };
    }

    /** Otherwise gRPC waits up to two minutes before it looks whether the service is back. */
    private static void reconnect(Channel channel) {
        if (channel instanceof ManagedChannel managed) {
            managed.resetConnectBackoff();
        }
    }

    private static void pause(Duration duration) {
        var cancelled = new CountDownLatch(1);
        Context.CancellationListener wake = context -> cancelled.countDown();
        Context.current().addListener(wake, Runnable::run);
        try {
            if (cancelled.await(duration.toMillis(), TimeUnit.MILLISECONDS)) {
                throw requireNonNull(Contexts.statusFromCancelled(Context.current()))
                        .asRuntimeException();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            Context.current().removeListener(wake);
        }
    }
}
