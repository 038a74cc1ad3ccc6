package org.urtext.gateway.job;

import com.google.protobuf.Message;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.common.rpc.Parts;
import org.urtext.gateway.analysis.Failure;
import org.urtext.gateway.analysis.Journal;
import org.urtext.gateway.analysis.Outcome;

/**
 * One gateway's turn at a job, and all that it writes. Every write is fenced: it takes effect only while the job is
 * running and no later attempt has begun. So a gateway that was taken for dead, and is not, can do no harm, and a job
 * has one final state whoever finishes or cancels it.
 */
final class Attempt {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);
    private static final String FENCE = " where id = :id and attempt = :attempt and state = 'RUNNING'";

    private final Database database;
    private final Job job;
    private final Pieces pieces;

    private Attempt(Database database, Job job) {
        this.database = database;
        this.job = job;
        pieces = new Pieces(database, job.id());
    }

    /** Nothing if the job has ended. One that is still running was left by a gateway that died. */
    static Optional<Attempt> begin(Database database, String id) {
        return database.inTransaction(handle -> {
            int begun = handle.execute("""
                    update jobs set attempt = attempt + 1, crashes = crashes + case state when 'RUNNING' then 1 else 0 end,
                      state = 'RUNNING', started_at = coalesce(started_at, ?), retry_at = null, failure = null
                    where id = ? and state in ('QUEUED', 'RUNNING')""", Instant.now(), id);
            return begun == 0 ? Optional.empty() : JobRows.find(handle, id).map(job -> new Attempt(database, job));
        });
    }

    /** As it was when this attempt began. */
    Job job() {
        return job;
    }

    Optional<Job> jobNow() {
        return database.use(handle -> JobRows.find(handle, job.id()));
    }

    InputStream openInput(String parameter, Job.File file) {
        return pieces.read(Pieces.INPUT + parameter, file.bytes());
    }

    boolean isCurrent() {
        return database.use(handle -> handle.createQuery("select count(*) from jobs" + FENCE)
                        .bind("id", job.id())
                        .bind("attempt", job.attempt())
                        .mapTo(Integer.class)
                        .one())
                > 0;
    }

    /** Returns whether this attempt is still the current one. */
    boolean report(Job.Progress progress) {
        return database.use(
                handle -> update(handle, "progress = :progress", Map.of("progress", JobRows.toJson(progress))));
    }

    /** The stored response, if it answers a request with this digest. After an upgrade the requests may differ. */
    <Q extends Message, R extends Message> Optional<R> recall(Journal.Entry<Q, R> entry, String digest) {
        Optional<Long> size = database.use(handle -> handle.select(
                        "select bytes from job_steps where job_id = ? and step = ? and block = ? and digest = ?",
                        job.id(),
                        entry.step().key(),
                        entry.index(),
                        digest)
                .mapTo(Long.class)
                .findOne());
        return size.map(bytes -> {
            try (InputStream in = pieces.read(pathOf(entry), bytes)) {
                return Parts.read(entry.step().call().get().emptyResponse(), in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    void keep(Journal.Entry<?, ?> entry, String digest, Message response) {
        String step = entry.step().key();
        database.inTransaction(handle -> {
            handle.execute(
                    "delete from job_steps where job_id = ? and step = ? and (block = ? or block >= ?)",
                    job.id(),
                    step,
                    entry.index(),
                    entry.count());
            pieces.deleteUnder(handle, pathOf(entry));
            long bytes = pieces.write(handle, pathOf(entry), out -> Parts.write(response, out));
            handle.execute(
                    "insert into job_steps (job_id, step, block, blocks, digest, bytes, finished_at) values (?, ?, ?, ?, ?, ?, ?)",
                    job.id(),
                    step,
                    entry.index(),
                    entry.count(),
                    digest,
                    bytes,
                    Instant.now());
            return requireCurrent(update(handle, "crashes = 0, retries = 0", Map.of()));
        });
    }

    /** The closing slash keeps block 1 from being a prefix of block 10. */
    private static String pathOf(Journal.Entry<?, ?> entry) {
        return Pieces.STEP + entry.step().key() + "/" + entry.index() + "/";
    }

    /** The files appear together with the state. */
    void succeed(Outcome outcome) {
        database.inTransaction(handle -> {
            var result = new Job.Result(
                    outcome.answer(),
                    outcome.warnings().stream()
                            .map(warning -> new Job.Warning(warning.getReason(), warning.getMessage()))
                            .toList(),
                    outcome.files().stream()
                            .map(file -> new Job.File(
                                    file.name(), pieces.write(handle, Pieces.RESULT + file.name(), file::writeTo)))
                            .toList());
            return requireCurrent(end(handle, JobState.SUCCEEDED, "result", result));
        });
        database.flush();
        LOG.info("job {}: SUCCEEDED", job.id());
    }

    void fail(Failure failure) {
        if (database.use(handle -> end(handle, JobState.FAILED, "failure", failure))) {
            database.flush();
            LOG.info("job {}: FAILED with {}", job.id(), failure.reason());
        }
    }

    private boolean end(Handle handle, JobState state, String column, Object value) {
        return update(
                handle,
                "state = :state, finished_at = :now, progress = null, " + column + " = :value",
                Map.of("state", state.name(), "now", Instant.now(), "value", JobRows.toJson(value)));
    }

    void retryAt(Instant time, Failure cause) {
        Map<String, Object> values =
                Map.of("time", time, "cause", JobRows.toJson(cause), "crashes", RetryPolicy.isCrash(cause) ? 1 : 0);
        if (database.use(handle -> update(handle, """
                state = 'QUEUED', progress = null, retry_at = :time, failure = :cause, retries = retries + 1,
                crashes = crashes + :crashes""", values))) {
            LOG.warn("job {}: {}, to be tried again at {}", job.id(), cause.reason(), time);
        }
    }

    /** For a gateway that is stopping, which counts against the job in no way. */
    void handBack() {
        if (database.use(handle -> update(handle, "state = 'QUEUED', progress = null", Map.of()))) {
            LOG.info("job {}: handed back", job.id());
        }
    }

    private boolean update(Handle handle, String assignments, Map<String, ?> values) {
        return handle.createUpdate("update jobs set " + assignments + FENCE)
                        .bindMap(values)
                        .bind("id", job.id())
                        .bind("attempt", job.attempt())
                        .execute()
                > 0;
    }

    /** The exception rolls the transaction back. */
    private static boolean requireCurrent(boolean isCurrent) {
        if (!isCurrent) {
            throw new CancellationException();
        }
        return true;
    }
}
