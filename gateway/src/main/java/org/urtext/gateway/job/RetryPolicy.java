package org.urtext.gateway.job;

import io.grpc.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.urtext.common.rpc.Errors;
import org.urtext.gateway.analysis.Backoff;
import org.urtext.gateway.analysis.Failure;

/**
 * Which failures of a job are passing, and for how long.
 *
 * @param patience how long a job may go on failing, without finishing a step, before it fails for good
 */
public record RetryPolicy(Backoff backoff, Duration patience) {
    /** A job that takes its gateway down must not do so for ever. */
    static final int MOST_CRASHES = 20;

    static final Failure CRASHED = new Failure(
            Status.Code.INTERNAL,
            "INTERRUPTED",
            "The gateway died " + MOST_CRASHES + " times in a row while it ran this job, which may be the cause.",
            Map.of());

    /** Running out of memory may be the doing of other work, but it harms that work too. */
    private static final int MOST_TRIES_FOR_MEMORY = 3;

    public RetryPolicy(Duration patience) {
        this(new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30)), patience);
    }

    static boolean isCrash(Failure failure) {
        return failure.reason().equals(Errors.OUT_OF_MEMORY);
    }

    /** Nothing if the job is to fail. */
    Optional<Duration> waitAfter(Failure failure, Job job) {
        boolean isPassing =
                failure.code() == Status.Code.UNAVAILABLE || failure.code() == Status.Code.RESOURCE_EXHAUSTED;
        boolean isHopeless =
                (job.failingSince() != null && job.failingSince().plus(patience).isBefore(Instant.now()))
                        || (isCrash(failure) && job.crashes() + 1 >= MOST_TRIES_FOR_MEMORY);
        return isPassing && !isHopeless ? Optional.of(backoff.after(job.retries() + 1)) : Optional.empty();
    }
}
