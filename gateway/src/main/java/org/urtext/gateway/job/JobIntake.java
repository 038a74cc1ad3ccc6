package org.urtext.gateway.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.common.core.BusyException;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.Caller;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.format.text.Source;

/** Accepts jobs. A job, its files and its place in the queue are stored in one transaction, before it is acknowledged. */
public final class JobIntake {
    public static final String KEY_REUSED = "IDEMPOTENCY_KEY_REUSED";

    private static final Logger LOG = LoggerFactory.getLogger(JobIntake.class);
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

    /** A large file holds its connection for seconds, and running jobs need the others. */
    private static final int STORED_AT_ONCE = 3;

    private final Semaphore turns = new Semaphore(STORED_AT_ONCE, true);
    private final Database database;
    private final JobScheduler scheduler;
    private final int mostUnfinished;

    /** The limit on unfinished jobs is for each owner. */
    public JobIntake(Database database, JobScheduler scheduler, int mostUnfinished) {
        this.database = database;
        this.scheduler = scheduler;
        this.mostUnfinished = mostUnfinished;
    }

    /** With a key that this owner has used, returns the earlier job. The arguments' files are each opened twice. */
    public Job submit(String owner, @Nullable String key, Arguments arguments) {
        InputException.check(
                key == null || KEY.matcher(key).matches(),
                "An idempotency key must be 1 to 255 printable ASCII characters.");
        if (arguments.analysis().hasInput()) {
            arguments.input();
        }
        var digest = Hashing.sha256().newHasher();
        Job.Request request = describe(arguments, digest);
        String fingerprint = digest.hash().toString();
        Job job = inTurn(handle -> {
            try {
                return withKey(handle, owner, key)
                        .orElseGet(() -> handle.inTransaction(transaction ->
                                insert(transaction, owner, key, request, fingerprint, filesOf(arguments))));
            } catch (JdbiException e) {
                if (!Database.isDuplicateKey(e)) {
                    throw e;
                }
                return withKey(handle, owner, key).orElseThrow(() -> e); // A twin of this request came first.
            }
        });
        if (!job.fingerprint().equals(fingerprint)) {
            throw new InputException(
                            KEY_REUSED,
                            "This idempotency key was used for a different request, which is job " + job.id() + ".")
                    .with("job", job.id());
        }
        database.flush();
        scheduler.lookForWork();
        LOG.info("job {}: submitted by {}", job.id(), owner);
        return job;
    }

    private Job inTurn(Function<Handle, Job> work) {
        turns.acquireUninterruptibly();
        try {
            return database.use(work);
        } finally {
            turns.release();
        }
    }

    private static Map<String, Source> filesOf(Arguments arguments) {
        var files = new LinkedHashMap<String, Source>();
        new TreeMap<>(arguments.files()).forEach((parameter, sources) -> {
            for (int index = 0; index < sources.size(); index++) {
                files.put(Job.Request.keyOf(parameter, index), sources.get(index));
            }
        });
        return files;
    }

    /** The digest takes in all that decides the result. Names of files do only where they tell several inputs apart. */
    private static Job.Request describe(Arguments arguments, Hasher digest) {
        Analysis analysis = arguments.analysis();
        digest.putString(JobRows.toJson(List.of(analysis.title(), new TreeMap<>(arguments.values()))), UTF_8);
        var inputs = new LinkedHashMap<String, Job.File>();
        filesOf(arguments).forEach((key, source) -> {
            try (InputStream in = source.opener().open()) {
                long bytes = in.transferTo(Funnels.asOutputStream(digest));
                digest.putString(key, UTF_8).putLong(bytes);
                digest.putString(
                        analysis.parameter(Job.Request.parameterOf(key)).repeatable() ? source.name() : "", UTF_8);
                inputs.put(key, new Job.File(source.name(), bytes));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Caller caller = Caller.current();
        return new Job.Request(
                analysis.group(),
                analysis.name(),
                arguments.values(),
                inputs,
                caller.requestId(),
                caller.traceParent());
    }

    private static Optional<Job> withKey(Handle handle, String owner, @Nullable String key) {
        return key == null
                ? Optional.empty()
                : handle.select("select * from jobs where owner = ? and idempotency_key = ?", owner, key)
                        .map(JobRows::read)
                        .findOne();
    }

    private Job insert(
            Handle handle,
            String owner,
            @Nullable String key,
            Job.Request request,
            String fingerprint,
            Map<String, Source> files) {
        if (JobStore.unfinished(handle, owner) >= mostUnfinished) {
            throw new BusyException("You have " + Words.count(mostUnfinished, "unfinished job", "unfinished jobs")
                    + ", which is the limit.");
        }
        String id = UUID.randomUUID().toString();
        handle.createUpdate("""
                insert into jobs (id, owner, idempotency_key, fingerprint, request, state, created_at)
                values (:id, :owner, :key, :fingerprint, :request, 'QUEUED', :now)""")
                .bind("id", id)
                .bind("owner", owner)
                .bind("key", key)
                .bind("fingerprint", fingerprint)
                .bind("request", JobRows.toJson(request))
                .bind("now", Instant.now())
                .execute();
        files.forEach((name, source) -> new Pieces(database, id).write(handle, Pieces.INPUT + name, out -> {
            try (InputStream in = source.opener().open()) {
                in.transferTo(out);
            }
        }));
        JobScheduler.enqueue(handle, id);
        return JobRows.find(handle, id).orElseThrow();
    }
}
