package org.urtext.gateway.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.common.rpc.Daemons;

/** Takes jobs from the shared queue with db-scheduler, which also revives those whose gateway has fallen silent. */
public final class JobScheduler implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(JobScheduler.class);
    private static final String TASK = "job";
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);
    private static final int MISSED_HEARTBEATS = 5;
    private static final Duration CHECK_IN = Duration.ofMillis(250);
    private static final Duration PURGE = Duration.ofMinutes(1);
    private static final Duration MAINTENANCE = Duration.ofSeconds(5);
    private static final Duration AFTER_STORE_FAILURE = Duration.ofSeconds(5);

    private final Database database;
    private final JobRunner runner;
    private final JobStore store;
    private final int workers;
    private final Scheduler scheduler;
    private final ScheduledExecutorService chores = Executors.newScheduledThreadPool(3, new Daemons("urtext-jobs"));
    private final CompletableFuture<@Nullable Void> drained = new CompletableFuture<>();
    private int busyWorkers;
    private boolean isDraining;

    public JobScheduler(Database database, JobStore store, JobRunner runner, int workers) {
        this.database = database;
        this.runner = runner;
        this.store = store;
        this.workers = workers;
        Task<Void> task = Tasks.custom(TASK, Void.class)
                .onDeadExecution(JobScheduler::keepPlace)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(AFTER_STORE_FAILURE))
                .execute((instance, context) -> work(instance.getId()));
        scheduler = Scheduler.create(database.forScheduler(), task)
                .threads(workers)
                .pollingInterval(Duration.ofSeconds(1))
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(Duration.ofSeconds(5))
                .build();
    }

    /** The library's client would use a connection of its own, outside the transaction that stores the job. */
    static void enqueue(Handle handle, String id) {
        handle.execute(
                "insert into scheduled_tasks (task_name, task_instance, execution_time, picked, version) values (?, ?, ?, false, 1)",
                TASK,
                id,
                Instant.now());
    }

    /** The library would revive a job at the back of the queue. */
    private static void keepPlace(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        operations.reschedule(complete, complete.getExecution().getExecutionTime());
    }

    public void start() {
        scheduler.start();
        repeat(runner::checkIn, CHECK_IN);
        repeat(store::purge, PURGE);
        repeat(database::maintain, MAINTENANCE);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The chore lets no failure out.
    private void repeat(Runnable chore, Duration interval) {
        chores.scheduleWithFixedDelay(
                () -> {
                    try {
                        chore.run();
                    } catch (RuntimeException | Error e) {
                        LOG.debug("A chore failed and will be repeated", e);
                    }
                },
                0,
                interval.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    void lookForWork() {
        scheduler.triggerCheckForDueExecutions();
    }

    private CompletionHandler<Void> work(String id) {
        if (!takeWorker()) {
            return JobScheduler::keepPlace;
        }
        try {
            return runner.attempt(id)
                    .<CompletionHandler<Void>>map(due -> (complete, operations) -> operations.reschedule(complete, due))
                    .orElseGet(CompletionHandler.OnCompleteRemove::new);
        } finally {
            releaseWorker();
        }
    }

    /** With no worker free, each poll would add candidates to an unbounded queue in memory, so polling pauses. */
    private synchronized boolean takeWorker() {
        if (!isDraining && ++busyWorkers == workers) {
            scheduler.pause();
        }
        return !isDraining;
    }

    private synchronized void releaseWorker() {
        busyWorkers--;
        if (!isDraining) {
            scheduler.resume();
            lookForWork();
        } else if (busyWorkers == 0) {
            drained.complete(null);
        }
    }

    /** Starts no more jobs. The stage completes when none is running. */
    public synchronized CompletionStage<?> drain() {
        isDraining = true;
        scheduler.pause();
        if (busyWorkers == 0) {
            drained.complete(null);
        }
        return drained;
    }

    /** Jobs that are still running go back to the queue. */
    @Override
    public void close() {
        drain();
        runner.stop();
        scheduler.stop();
        chores.shutdown();
    }
}
