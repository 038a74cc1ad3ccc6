package org.urtext.gateway.job;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.ResultFile;

/** Jobs as their owners see them. To anyone else a job does not exist. */
public final class JobStore {
    public static final String UNKNOWN = "UNKNOWN_JOB";
    public static final String NO_RESULT = "NO_RESULT";

    private static final Logger LOG = LoggerFactory.getLogger(JobStore.class);
    private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");
    private static final String UNFINISHED = "state in ('QUEUED', 'RUNNING')";
    private static final int PURGED_AT_ONCE = 100;

    private final Database database;
    private final Duration retention;

    /** A job is kept for the retention period after it has ended, or with 0 for ever. */
    public JobStore(Database database, Duration retention) {
        this.database = database;
        this.retention = retention;
    }

    static InputException unknown(String id) {
        return new InputException(
                UNKNOWN, "There is no job " + Words.quote(id) + ". It may have been deleted, or have expired.");
    }

    public Job get(String owner, String id) {
        return Optional.of(id)
                .filter(ID.asMatchPredicate())
                .flatMap(valid -> database.use(handle -> handle.select(
                                "select * from jobs where id = ? and owner = ? and not deleted", id, owner)
                        .map(JobRows::read)
                        .findOne()))
                .orElseThrow(() -> unknown(id));
    }

    /** The newest jobs whose ordinal is below {@code before}. */
    public List<Job> list(String owner, Set<JobState> states, long before, int most) {
        return database.use(handle -> handle.createQuery("""
                select * from jobs where owner = :owner and ordinal < :before and state in (<states>) and not deleted
                order by ordinal desc limit :most""")
                .bind("owner", owner)
                .bind("before", before)
                .bindList("states", states.stream().map(JobState::name).toList())
                .bind("most", most)
                .map(JobRows::read)
                .list());
    }

    /** By the key of the step. */
    public Map<String, Job.FinishedBlocks> steps(Job job) {
        return database.use(handle -> handle.select(
                        "select step, count(*), max(blocks), max(finished_at) as last_at from job_steps where job_id = ? group by step",
                        job.id())
                .map((row, context) -> Map.entry(
                        row.getString(1),
                        new Job.FinishedBlocks(
                                row.getInt(2), row.getInt(3), requireNonNull(JobRows.instant(row, "last_at")))))
                .collectToMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public Optional<Instant> expiry(Job job) {
        return Optional.ofNullable(job.finishedAt())
                .filter(end -> !retention.isZero())
                .map(end -> end.plus(retention));
    }

    public List<Job.File> files(Job job) {
        if (job.result() == null) {
            throw new InputException(NO_RESULT, "The job has no results: its state is " + job.state() + ".");
        }
        return job.result().files();
    }

    public InputStream open(Job job, Job.File file) {
        return new Pieces(database, job.id()).read(Pieces.RESULT + file.name(), file.bytes());
    }

    public InputStream openInput(Job job, String key) {
        Job.File file = job.request().inputs().get(key);
        if (file == null) {
            throw new InputException(
                    ResultFile.UNKNOWN,
                    "The job has no input " + Words.quote(key) + ". It has: "
                            + String.join(", ", job.request().inputs().keySet()) + ".");
        }
        return new Pieces(database, job.id()).read(Pieces.INPUT + key, file.bytes());
    }

    /** A job that has ended stays as it is. Whichever gateway runs the job notices within a second. */
    public Job cancel(String owner, String id) {
        get(owner, id);
        int changed = database.use(handle -> handle.execute(
                "update jobs set state = 'CANCELLED', finished_at = ?, retry_at = null, progress = null, failure = null where id = ? and "
                        + UNFINISHED,
                Instant.now(),
                id));
        if (changed > 0) {
            database.flush();
            LOG.info("job {}: CANCELLED", id);
        }
        return get(owner, id);
    }

    /** Cancels the job if it has not ended. */
    public void delete(String owner, String id) {
        cancel(owner, id);
        erase(id);
    }

    /** Deletes the jobs that have expired, and finishes deletions that were cut short. */
    void purge() {
        Instant endedBefore = retention.isZero() ? Instant.EPOCH : Instant.now().minus(retention);
        List<String> ids;
        do {
            ids = database.use(handle -> handle.select("""
                    select id from jobs where deleted = true
                    union select id from jobs where deleted = false and finished_at < ? limit ?""", endedBefore, PURGED_AT_ONCE)
                    .mapTo(String.class)
                    .list());
            ids.forEach(this::erase);
        } while (ids.size() == PURGED_AT_ONCE);
    }

    private void erase(String id) {
        database.use(handle -> {
            handle.execute("update jobs set deleted = true, idempotency_key = null where id = ?", id);
            new Pieces(database, id).deleteUnder(handle, "");
            return handle.execute("delete from jobs where id = ?", id);
        });
        LOG.info("job {}: deleted", id);
    }

    /** Of all owners. */
    public long count(JobState state) {
        return database.use(handle -> handle.select("select count(*) from jobs where state = ?", state.name())
                .mapTo(Long.class)
                .one());
    }

    static int unfinished(Handle handle, String owner) {
        return handle.select("select count(*) from jobs where " + UNFINISHED + " and owner = ?", owner)
                .mapTo(Integer.class)
                .one();
    }
}
