package org.urtext.gateway.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.protobuf.ByteString;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientInterceptors;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.cli.Store;
import org.urtext.cli.Waiting;
import org.urtext.common.core.BusyException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.MemoryLedger;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.LocalServer;
import org.urtext.common.rpc.Monitor;
import org.urtext.common.rpc.Pool;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Services;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.phylo.rpc.PhyloRpc;

/** Attempts at jobs, made one by one against a service that the test takes away and brings back. */
@ParameterizedClass
@EnumSource(Store.class)
@Timeout(120)
class JobRecoveryTest {
    private static final String OWNER = "ada";
    private static final List<String> TABLES = List.of("jobs", "job_steps", "job_pieces");

    private final Store kind;
    private final CallRunner solvers = CallRunner.forSolvers(2);
    private final LocalServer server = new LocalServer(List.of(new PhyloRpc(solvers)));
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private volatile int callsUntilDeath = Integer.MAX_VALUE;
    private DatabaseAddress address;
    private Database database;
    private JobStore store;

    JobRecoveryTest(Store kind) {
        this.kind = kind;
    }

    @BeforeEach
    void open(@TempDir Path folder) {
        address = DatabaseAddress.ofPostgres(kind.create()).orElse(DatabaseAddress.inFolder(folder));
        restart();
    }

    private void restart() {
        Optional.ofNullable(database).ifPresent(Database::close);
        database = Database.open(address, 10);
        store = new JobStore(database, Duration.ofDays(1));
    }

    @AfterEach
    void close() {
        Optional.ofNullable(database).ifPresent(Database::close);
        server.close();
        solvers.close();
    }

    private Services services() {
        var counter = new ClientInterceptor() {
            @Override
            public <Q, R> ClientCall<Q, R> interceptCall(
                    MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
                if (calls.size() >= callsUntilDeath) {
                    throw Status.UNAVAILABLE.asRuntimeException();
                }
                calls.add(method.getBareMethodName());
                return next.newCall(method, options);
            }
        };
        return new Services(service -> ClientInterceptors.intercept(server.channel(), counter), 1);
    }

    private JobRunner runner(Duration patience) {
        var pool = new Pool(4, 4, 0, new MemoryLedger(Memory.limit()), Monitor.NONE);
        return new JobRunner(database, services(), pool, new RetryPolicy(patience), Long.MAX_VALUE, job -> {});
    }

    private Optional<Instant> attempt(Job job) {
        return runner(Duration.ofHours(1)).attempt(job.id());
    }

    private JobIntake intake(int mostUnfinished) {
        return new JobIntake(database, new JobScheduler(database, store, runner(Duration.ZERO), 1), mostUnfinished);
    }

    private Job submit(Arguments arguments) {
        return intake(1000).submit(OWNER, null, arguments);
    }

    private static Arguments tree(String input) {
        return new Arguments(Catalogue.get("phylo", "tree"))
                .add("input", Source.of("in", ByteString.copyFromUtf8(input)));
    }

    private static Arguments smallTree() {
        return tree(">a\nACGTAC\n>b\nACGTTC\n>c\nAGGTTC\n");
    }

    private Outcome undisturbed(Arguments arguments) {
        return Run.execute(arguments, new Services(service -> server.channel(), 0), progress -> {});
    }

    private Job now(Job job) {
        return store.get(OWNER, job.id());
    }

    private String mainFile(Job job) throws IOException {
        return new String(store.open(job, store.files(now(job)).get(0)).readAllBytes(), UTF_8);
    }

    private int rows(String table) {
        return database.use(handle -> handle.select("select count(*) from " + table)
                .mapTo(Integer.class)
                .one());
    }

    @Test
    void finishedStepsAndBlocksOutlastADeadServiceAndARestart() throws IOException {
        var simulation = new Arguments(Catalogue.get("phylo", "simulate"))
                .add("taxa", "100")
                .add("sites", "50");
        Arguments arguments = tree(TextOutput.toText(
                        undisturbed(simulation).files().get(0).writer()))
                .add("bootstrap", "110");
        Job job = submit(arguments);
        callsUntilDeath = 4;

        Instant firstRetry = attempt(job).orElseThrow();
        Duration firstWait = Duration.between(Instant.now(), firstRetry);
        attempt(job);
        Instant thirdRetry = attempt(job).orElseThrow();

        assertThat(now(job).state()).isEqualTo(JobState.QUEUED);
        assertThat(now(job).failure().reason()).isEqualTo("UNAVAILABLE");
        assertThat(Duration.between(Instant.now(), thirdRetry)).isGreaterThan(firstWait);
        assertThat(store.steps(job).get("bootstrap"))
                .extracting("done", "total")
                .containsExactly(2, 4);

        restart();
        callsUntilDeath = Integer.MAX_VALUE;

        assertThat(attempt(job)).isEmpty();
        assertThat(calls)
                .containsExactly(
                        "StreamComputeDistances",
                        "StreamBuildTree",
                        "StreamBootstrap",
                        "StreamBootstrap",
                        "StreamBootstrap",
                        "StreamBootstrap");
        assertThat(mainFile(job))
                .isEqualTo(
                        TextOutput.toText(undisturbed(arguments).files().get(0).writer()));
        assertThat(rows("job_pieces where path like 'step/%'")).isZero();
    }

    @Test
    void aStoredStepIsNotTakenForTheAnswerToAnotherRequest() {
        Job job = submit(smallTree());
        callsUntilDeath = 1;
        attempt(job);
        database.use(handle -> handle.execute("update job_steps set digest = 'of an earlier version'"));
        callsUntilDeath = Integer.MAX_VALUE;

        attempt(job);

        assertThat(calls).containsExactly("StreamComputeDistances", "StreamComputeDistances", "StreamBuildTree");
        assertThat(now(job).state()).isEqualTo(JobState.SUCCEEDED);
    }

    @Test
    void badInputFailsAtTheFirstAttemptWithItsPlace() {
        Job job = submit(tree(">a\nACGTACGTACGT\n>b\nACGTAC\nGTALGT\n"));

        assertThat(attempt(job)).isEmpty();

        assertThat(now(job).state()).isEqualTo(JobState.FAILED);
        assertThat(now(job).failure().reason()).isEqualTo("INVALID_RESIDUE");
        assertThat(now(job).failure().details()).containsEntry("line", "5");
    }

    @Test
    void aServiceThatStaysDeadPastThePatienceFailsTheJob() {
        Job job = submit(smallTree());
        callsUntilDeath = 0;

        JobRunner runner = runner(Duration.ofSeconds(1 + 2));

        assertThat(runner.attempt(job.id())).isPresent();
        assertThat(runner.attempt(job.id())).isPresent();
        assertThat(runner.attempt(job.id())).isEmpty();

        assertThat(now(job).state()).isEqualTo(JobState.FAILED);
        assertThat(now(job).failure().message()).contains("cannot be reached");
    }

    @Test
    void aJobWhoseGatewayDiesEveryTimeFailsInTheEnd() {
        Job survivor = submit(smallTree());
        Job fatal = submit(smallTree());
        IntStream.range(1, RetryPolicy.MOST_CRASHES).forEach(crash -> Attempt.begin(database, survivor.id()));
        IntStream.range(0, RetryPolicy.MOST_CRASHES).forEach(crash -> Attempt.begin(database, fatal.id()));

        attempt(survivor);
        attempt(fatal);

        assertThat(now(survivor).state()).isEqualTo(JobState.SUCCEEDED);
        assertThat(now(fatal).failure()).isEqualTo(RetryPolicy.CRASHED);
    }

    @Test
    void anAttemptThatWasTakenForDeadCanWriteNothing() throws IOException {
        Job job = submit(smallTree());
        Attempt overtaken = Attempt.begin(database, job.id()).orElseThrow();
        Attempt latest = Attempt.begin(database, job.id()).orElseThrow();
        Outcome wrong = undisturbed(tree(">x\nAC\n>y\nAC\n"));

        assertThatThrownBy(() -> overtaken.succeed(wrong)).isInstanceOf(CancellationException.class);
        overtaken.fail(RetryPolicy.CRASHED);
        overtaken.handBack();
        assertThat(overtaken.isCurrent()).isFalse();
        assertThat(now(job).state()).isEqualTo(JobState.RUNNING);

        latest.succeed(undisturbed(smallTree()));
        assertThat(mainFile(job)).contains("a:").doesNotContain("x:");
    }

    @Test
    void finishingAndCancellingAtOnceGiveOneFinalState() {
        Outcome outcome = undisturbed(smallTree());
        for (int race = 0; race < 30; race++) {
            Job job = submit(smallTree());
            Attempt attempt = Attempt.begin(database, job.id()).orElseThrow();

            CompletableFuture<Boolean> hasSucceeded = CompletableFuture.runAsync(() -> attempt.succeed(outcome))
                    .handle((done, failure) -> failure == null);
            LockSupport.parkNanos(race * 200_000L);
            JobState told = store.cancel(OWNER, job.id()).state();

            assertThat(told)
                    .isEqualTo(hasSucceeded.join() ? JobState.SUCCEEDED : JobState.CANCELLED)
                    .isEqualTo(now(job).state());
            assertThat(rows("job_pieces where job_id = '" + job.id() + "' and path like 'result/%'"))
                    .isEqualTo(hasSucceeded.join() ? outcome.files().size() : 0);
        }
    }

    @Test
    void theSchedulerRevivesAJobWhoseGatewayFellSilent() throws Exception {
        Job job = submit(smallTree());
        Attempt.begin(database, job.id());
        database.use(handle -> handle.execute(
                "update scheduled_tasks set picked = true, picked_by = 'dead', last_heartbeat = ?",
                Instant.now().minusSeconds(60)));

        try (var scheduler = new JobScheduler(database, store, runner(Duration.ZERO), 1)) {
            scheduler.start();
            Waiting.until(() -> rows("scheduled_tasks") == 0);
        }

        assertThat(now(job)).extracting(Job::state, Job::attempt).containsExactly(JobState.SUCCEEDED, 2);
    }

    @Test
    void aJobThatIsHandedBackKeepsItsPlaceInTheQueue() {
        Job job = submit(smallTree());
        JobRunner stopping = runner(Duration.ZERO);
        stopping.stop();

        assertThat(stopping.attempt(job.id())).contains(job.createdAt());
        assertThat(now(job)).extracting(Job::state, Job::crashes, Job::retries).containsExactly(JobState.QUEUED, 0, 0);
    }

    @Test
    void aJobThatALaterVersionTookWaitsForThatVersion() {
        Job job = submit(smallTree());
        database.use(handle -> handle.execute("update jobs set request = replace(request, 'tree', 'forest')"));

        assertThat(attempt(job)).isPresent();
        assertThat(now(job).failure().reason()).isEqualTo("NEEDS_LATER_VERSION");
    }

    @Test
    void h2IsOpenedAgainAfterAFailureHasClosedItsFile() throws SQLException {
        assumeTrue(kind == Store.H2);
        Job job = submit(smallTree());
        try (Connection connection = database.forScheduler().getConnection()) {
            H2File.of(connection).store().closeImmediately();
        }
        assertThatThrownBy(() -> submit(smallTree())).hasMessageStartingWith("UNAVAILABLE");

        database.maintain();

        attempt(job);
        assertThat(now(job).state()).isEqualTo(JobState.SUCCEEDED);
    }

    @Test
    void submissionsAtOnceWithOneKeyMakeOneJob() {
        JobIntake intake = intake(1000);
        Executor threads = task -> new Thread(task).start();

        List<CompletableFuture<Job>> jobs = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> intake.submit(OWNER, "key", smallTree()), threads))
                .limit(8)
                .toList();

        assertThat(jobs.stream().map(job -> job.join().id()).distinct()).hasSize(1);
        assertThat(rows("jobs")).isOne();
        assertThat(rows("scheduled_tasks")).isOne();
        assertThat(intake.submit("another", "key", smallTree()).id())
                .isNotEqualTo(jobs.get(0).join().id());
    }

    @Test
    void anOwnerWithTooManyUnfinishedJobsMustWait() {
        JobIntake intake = intake(1);
        Job first = intake.submit(OWNER, null, smallTree());

        assertThatThrownBy(() -> intake.submit(OWNER, null, smallTree())).isInstanceOf(BusyException.class);
        assertThat(intake.submit("another", null, smallTree()).state()).isEqualTo(JobState.QUEUED);
        attempt(first);
        assertThat(intake.submit(OWNER, null, smallTree()).state()).isEqualTo(JobState.QUEUED);
    }

    @Test
    void onlyJobsThatEndedBeforeTheRetentionPeriodArePurgedAndWhole() {
        Job old = submit(smallTree());
        attempt(old);
        Job waiting = submit(smallTree());
        database.use(handle -> handle.execute("update jobs set created_at = ?", Instant.EPOCH));
        store.purge();
        assertThat(rows("jobs")).isEqualTo(2);

        database.use(handle -> handle.execute(
                "update jobs set finished_at = ? where id = ?", Instant.now().minus(Duration.ofHours(25)), old.id()));
        new JobStore(database, Duration.ZERO).purge();
        assertThat(rows("jobs")).isEqualTo(2);
        store.purge();

        assertThat(store.list(OWNER, Set.of(JobState.values()), Long.MAX_VALUE, 9))
                .extracting(Job::id)
                .containsExactly(waiting.id());
        store.delete(OWNER, waiting.id());
        assertThat(TABLES).extracting(this::rows).containsOnly(0);
    }

    @Test
    void aFileOfManyPiecesComesBackWhole() throws IOException {
        byte[] content = new byte[9 << 20];
        new SplittableRandom(1).nextBytes(content);
        Job job = submit(new Arguments(Catalogue.get("phylo", "tree"))
                .add("input", Source.of("a\0ñ", ByteString.copyFrom(content))));
        Job.File file = now(job).request().inputs().get("input");

        assertThat(file.name()).isEqualTo("a\0ñ");
        assertThat(Attempt.begin(database, job.id())
                        .orElseThrow()
                        .openInput("input", file)
                        .readAllBytes())
                .isEqualTo(content);
    }

    @Test
    void aStoreOfALaterFormatIsRefused() {
        database.use(handle -> handle.execute("""
                insert into "flyway_schema_history" ("installed_rank", "version", "description", "type", "script", "installed_by",
                  "execution_time", "success") values (999, '999', 'later', 'SQL', 'V999__later.sql', 'test', 0, true)"""));

        assertThatThrownBy(this::restart).hasMessageContaining("A later version of Urtext");
    }
}
