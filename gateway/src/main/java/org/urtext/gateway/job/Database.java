package org.urtext.gateway.job;

import com.google.common.base.Throwables;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.grpc.Status;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationState;
import org.h2.api.ErrorCode;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.Errors;

/** Connections to the job store, which is brought up to this version's format when it is opened. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);

    /** A row refers to a job that is not there, in the SQL states of PostgreSQL and of H2. */
    private static final Set<String> JOB_DELETED = Set.of("23503", "23506");

    private static final int SCHEDULER_CONNECTIONS = 2;

    private final HikariDataSource pool;

    /** Apart from the others, so that a burst of requests cannot hold up heartbeats. */
    private final HikariDataSource schedulerPool;

    private final Jdbi jdbi;
    private final boolean isEmbedded;

    private Database(DatabaseAddress address, int connections) {
        pool = connect(address, "urtext-jobs", connections);
        schedulerPool = connect(address, "urtext-scheduler", SCHEDULER_CONNECTIONS);
        isEmbedded = address.isEmbedded();
        jdbi = Jdbi.create(pool);
    }

    /** Throws an {@link InputException} if the store cannot be opened. */
    public static Database open(DatabaseAddress address, int connections) {
        var database = new Database(address, connections);
        try {
            database.migrate();
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    private static HikariDataSource connect(DatabaseAddress address, String name, int connections) {
        var config = new HikariConfig();
        config.setPoolName(name);
        config.setJdbcUrl(address.url());
        config.setDriverClassName(address.isEmbedded() ? "org.h2.Driver" : "org.postgresql.Driver");
        config.setDataSourceProperties(address.properties());
        config.setMaximumPoolSize(connections);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(Duration.ofSeconds(10).toMillis());
        try {
            return new HikariDataSource(config);
        } catch (RuntimeException e) {
            Optional<SQLException> cause = sqlCause(e);
            throw cannotOpen(
                    cause.filter(sql -> sql.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1)
                                    .isPresent()
                            ? "Another Urtext is using this data folder. Stop it, or choose another folder."
                            : cause.map(SQLException::getMessage)
                                    .filter(message -> !message.contains(config.getJdbcUrl()))
                                    .orElse("Its address is not valid."));
        }
    }

    private void migrate() {
        Flyway flyway = Flyway.configure()
                .dataSource(pool)
                .locations("classpath:org/urtext/gateway/job/migrations")
                .failOnMissingLocations(true)
                .load();
        if (Arrays.stream(flyway.info().all()).anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
            throw cannotOpen(
                    "A later version of Urtext has changed its format. Run that version, or restore a backup.");
        }
        flyway.migrate();
    }

    private static InputException cannotOpen(String why) {
        return new InputException("INVALID_SETTING", "The job store cannot be opened. " + why);
    }

    private static Optional<SQLException> sqlCause(Throwable failure) {
        return Throwables.getCausalChain(failure).stream()
                .filter(SQLException.class::isInstance)
                .map(SQLException.class::cast)
                .findFirst();
    }

    DataSource forScheduler() {
        return schedulerPool;
    }

    /** Each statement commits by itself. A failure of the store is thrown as the status UNAVAILABLE. */
    <R> R use(Function<Handle, R> work) {
        try {
            return jdbi.withHandle(work::apply);
        } catch (JdbiException e) {
            String state = sqlCause(e).map(SQLException::getSQLState).orElse("-");
            if (JOB_DELETED.contains(state)) {
                throw new CancellationException();
            }
            // The message would quote the values of the statement.
            LOG.warn("The job store failed with SQL state {}", state);
            throw Errors.status(
                    Status.Code.UNAVAILABLE,
                    "STORE_UNAVAILABLE",
                    "The job store cannot be used at the moment. Try again later.",
                    Map.of());
        }
    }

    <R> R inTransaction(Function<Handle, R> work) {
        return use(handle -> handle.inTransaction(work::apply));
    }

    /** Makes what was committed outlast a power cut. PostgreSQL does that at each commit; H2 leaves it to the system. */
    void flush() {
        if (isEmbedded) {
            use(handle -> handle.execute("checkpoint sync"));
        }
    }

    /** Does for H2 what a database server does by itself. To be called every few seconds. */
    void maintain() {
        if (!isEmbedded) {
            return;
        }
        try (Connection connection = pool.getConnection()) {
            if (!H2File.of(connection).maintain()) {
                LOG.warn("The job store was closed by a failure, such as a full disk, and is opened again");
                Stream.of(pool, schedulerPool)
                        .forEach(stale -> stale.getHikariPoolMXBean().softEvictConnections());
            }
        } catch (SQLException e) {
            LOG.warn("The job store failed with SQL state {}", e.getSQLState());
        }
    }

    static boolean isDuplicateKey(JdbiException failure) {
        return sqlCause(failure)
                .filter(sql -> "23505".equals(sql.getSQLState()))
                .isPresent();
    }

    @Override
    public void close() {
        schedulerPool.close();
        pool.close();
    }
}
