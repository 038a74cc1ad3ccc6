package org.urtext.gateway.job;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;
import org.urtext.gateway.analysis.Failure;

/** Between a {@link Job} and its row. */
final class JobRows {
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private JobRows() {}

    /** A job that is being deleted is not found. */
    static Optional<Job> find(Handle handle, String id) {
        return handle.select("select * from jobs where id = ? and not deleted", id)
                .map(JobRows::read)
                .findOne();
    }

    static Job read(ResultSet row, StatementContext context) throws SQLException {
        return new Job(
                row.getString("id"),
                row.getLong("ordinal"),
                row.getString("fingerprint"),
                requireNonNull(fromJson(row.getString("request"), Job.Request.class)),
                JobState.valueOf(row.getString("state")),
                row.getInt("attempt"),
                row.getInt("crashes"),
                row.getInt("retries"),
                instant(row, "retry_at"),
                fromJson(row.getString("progress"), Job.Progress.class),
                fromJson(row.getString("failure"), Failure.class),
                fromJson(row.getString("result"), Job.Result.class),
                requireNonNull(instant(row, "created_at")),
                instant(row, "started_at"),
                instant(row, "finished_at"));
    }

    static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    static String toJson(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> @Nullable T fromJson(@Nullable String text, Class<T> type) {
        try {
            return text == null ? null : JSON.readValue(text, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
