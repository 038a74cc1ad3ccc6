package org.urtext.gateway.job;

import io.grpc.Status;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.urtext.common.rpc.Errors;
import org.urtext.gateway.analysis.Backoff;
import org.urtext.gateway.analysis.Failure;

/**
 * Which failures of a job are passing, and for how long.
 *
 * @param patience what the waits since the last finished step may add up to; time at work or in the queue does not count
 */
public record RetryPolicy(Duration patience) {
    /** A job that takes its gateway or a service down must not do so for ever. */
    static final int MOST_CRASHES = 20;

    static final Failure CRASHED = new Failure(
            Status.Code.INTERNAL,
            "INTERRUPTED",
            "A server died " + MOST_CRASHES + " times at one step of this job, which may be the cause.",
            Map.of());

    /** Running out of memory may be the doing of other work, but it harms that work too. */
    private static final int MOST_TRIES_FOR_MEMORY = 3;

    private static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30));

    static boolean isCrash(Failure failure) {
        return failure.reason().equals(Errors.OUT_OF_MEMORY)
                || failure.details().containsKey(Failure.LOST_AT_WORK);
    }

    /** Nothing if the job is to fail. */
    Optional<Duration> waitAfter(Failure failure, Job job) {
        boolean isPassing =
                failure.code() == Status.Code.UNAVAILABLE || failure.code() == Status.Code.RESOURCE_EXHAUSTED;
        boolean isHopeless = BACKOFF.total(job.retries()).compareTo(patience) >= 0
                || (failure.reason().equals(Errors.OUT_OF_MEMORY) && job.crashes() + 1 >= MOST_TRIES_FOR_MEMORY);
        return isPassing && !isHopeless ? Optional.of(BACKOFF.after(job.retries() + 1)) : Optional.empty();
    }
}
