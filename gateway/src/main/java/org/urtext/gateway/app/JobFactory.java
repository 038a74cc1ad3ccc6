package org.urtext.gateway.app;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Context;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.urtext.common.core.MemoryLedger;
import org.urtext.common.rpc.Pool;
import org.urtext.common.runtime.Settings;
import org.urtext.common.runtime.Telemetry;
import org.urtext.gateway.analysis.Services;
import org.urtext.gateway.http.DataFolder;
import org.urtext.gateway.job.Database;
import org.urtext.gateway.job.DatabaseAddress;
import org.urtext.gateway.job.JobIntake;
import org.urtext.gateway.job.JobRunner;
import org.urtext.gateway.job.JobScheduler;
import org.urtext.gateway.job.JobState;
import org.urtext.gateway.job.JobStore;
import org.urtext.gateway.job.RetryPolicy;

/** Builds the job store and its workers from the settings. */
@Factory
final class JobFactory {
    private static final String DATABASE = "urtext.database";
    private static final String WORKERS = "urtext.jobs.workers";

    /** For requests and chores, beside the one that a worker holds while it writes results. */
    private static final int SPARE_CONNECTIONS = 8;

    @Singleton
    @Bean(preDestroy = "close")
    Database database(Settings settings, DataFolder folder) {
        DatabaseAddress address = settings.text(DATABASE)
                .map(text -> DatabaseAddress.ofPostgres(text)
                        .orElseThrow(() -> Settings.refusal(
                                DATABASE,
                                "must be postgresql://USER:PASSWORD@HOST:PORT/DATABASE, or a jdbc:postgresql: URL.")))
                .orElseGet(() -> DatabaseAddress.inFolder(folder.path()));
        return Database.open(address, settings.integer(WORKERS, 1) + SPARE_CONNECTIONS);
    }

    @Singleton
    JobStore store(Database database, Settings settings, MeterRegistry registry) {
        var store = new JobStore(database, settings.duration("urtext.jobs.retention"));
        for (JobState state : List.of(JobState.QUEUED, JobState.RUNNING)) {
            var count = new BackgroundCount(() -> store.count(state));
            Gauge.builder("urtext.jobs", count::get).tag("state", state.name()).register(registry);
        }
        return store;
    }

    @Singleton
    JobRunner runner(
            Database database, Services services, MemoryLedger memory, Telemetry telemetry, Settings settings) {
        return new JobRunner(
                database,
                services,
                Pool.withoutQueue(settings.integer(WORKERS, 1), memory, telemetry.monitor("analysis")),
                new RetryPolicy(settings.duration("urtext.jobs.patience")),
                settings.bytes(GatewayFactory.MAX_DECOMPRESSED),
                job -> telemetry.time(
                        "urtext.job.wait",
                        Tags.of("analysis", job.request().title()),
                        Duration.between(job.createdAt(), job.startedAt())));
    }

    @Singleton
    @Bean(preDestroy = "close")
    JobScheduler scheduler(Database database, JobStore store, JobRunner runner, Settings settings) {
        return new JobScheduler(database, store, runner, settings.integer(WORKERS, 1));
    }

    @Context
    JobIntake intake(Database database, JobScheduler scheduler, Settings settings) {
        return new JobIntake(database, scheduler, settings.integer("urtext.jobs.max-unfinished", 1));
    }
}
