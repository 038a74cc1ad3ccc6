package org.urtext.gateway.job;

import io.grpc.Context;
import io.grpc.Status;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.Caller;
import org.urtext.common.rpc.Errors;
import org.urtext.common.rpc.Pool;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Failure;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Services;
import org.urtext.gateway.format.text.Source;

/** Makes attempts at jobs, and stops those that have been cancelled, here or through another gateway. */
public final class JobRunner {
    private record Running(JobJournal journal, Context.CancellableContext context) {}

    private final Database database;
    private final Services services;
    private final Pool pool;
    private final RetryPolicy retries;
    private final long mostDecompressed;
    private final Consumer<Job> firstStarts;
    private final Set<Running> running = ConcurrentHashMap.newKeySet();
    private volatile boolean isStopping;

    /** {@code firstStarts} hears of each job when it first leaves the queue. */
    public JobRunner(
            Database database,
            Services services,
            Pool pool,
            RetryPolicy retries,
            long mostDecompressed,
            Consumer<Job> firstStarts) {
        this.database = database;
        this.services = services;
        this.pool = pool;
        this.retries = retries;
        this.mostDecompressed = mostDecompressed;
        this.firstStarts = firstStarts;
    }

    /** Makes one attempt, and returns when the next is due. Nothing means that the job has ended. */
    Optional<Instant> attempt(String id) {
        Attempt.begin(database, id).ifPresent(this::supervise);
        return database.use(handle -> {
            Optional<Job> unfinished =
                    JobRows.find(handle, id).filter(job -> !job.state().isFinal());
            if (unfinished.isEmpty()) {
                new Pieces(database, id).deleteUnder(handle, Pieces.STEP);
            }
            // A job that was handed back keeps its place in the queue.
            return unfinished.map(job -> Objects.requireNonNullElse(job.retryAt(), job.createdAt()));
        });
    }

    private void supervise(Attempt attempt) {
        Job.Request request = attempt.job().request();
        Caller.of(request.requestId(), request.traceParent()).context().run(() -> {
            var run = new Running(new JobJournal(attempt), Context.current().withCancellation());
            running.add(run);
            try {
                if (attempt.job().crashes() >= RetryPolicy.MOST_CRASHES) {
                    attempt.fail(RetryPolicy.CRASHED);
                } else if (isStopping) {
                    attempt.handBack();
                } else {
                    run.context.run(() -> execute(attempt, run.journal));
                }
            } catch (RuntimeException | Error e) {
                afterFailure(attempt, e, run.context.isCancelled());
            } finally {
                running.remove(run);
                run.context.close();
            }
        });
    }

    private void execute(Attempt attempt, JobJournal journal) {
        Job job = attempt.job();
        if (job.attempt() == 1) {
            firstStarts.accept(job);
        }
        Arguments arguments = argumentsOf(attempt);
        pool.run(arguments.analysis().title(), () -> {
            journal.succeed(Run.execute(arguments, services, journal));
            return job;
        });
    }

    private Arguments argumentsOf(Attempt attempt) {
        Job.Request request = attempt.job().request();
        try {
            var arguments = new Arguments(Catalogue.get(request.group(), request.name()));
            request.options().forEach((name, values) -> values.forEach(value -> arguments.add(name, value)));
            request.inputs()
                    .forEach((key, file) -> arguments.add(
                            Job.Request.parameterOf(key),
                            new Source(file.name(), () -> attempt.openInput(key, file), mostDecompressed)));
            return arguments;
        } catch (InputException e) {
            // They were checked at submission, so a later version took the job, in the course of an upgrade.
            throw Errors.status(
                    Status.Code.UNAVAILABLE,
                    "NEEDS_LATER_VERSION",
                    "The job needs a later version of Urtext. " + e.getMessage(),
                    Map.of());
        }
    }

    private void afterFailure(Attempt attempt, Throwable thrown, boolean wasStopped) {
        if (wasStopped) {
            attempt.handBack();
            return;
        }
        Failure failure = Failure.of(thrown);
        attempt.jobNow()
                .flatMap(job -> retries.waitAfter(failure, job))
                .ifPresentOrElse(
                        wait -> attempt.retryAt(Instant.now().plus(wait), failure), () -> attempt.fail(failure));
    }

    /** Stores progress, and stops the solvers of the attempts that are no longer wanted. */
    void checkIn() {
        for (Running run : running) {
            if (!run.journal.checkIn()) {
                run.context.close();
            }
        }
    }

    /** Puts the running jobs back in the queue, with their finished steps. */
    void stop() {
        isStopping = true;
        running.forEach(run -> run.context.close());
    }
}
