package org.urtext.gateway.job;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.urtext.gateway.analysis.Failure;

/**
 * A job as it is stored. The nested records and {@link Failure} are stored as JSON, so their components' names are part
 * of the store's format.
 *
 * @param ordinal rises in the order of submission
 * @param crashes attempts since the last finished step that lost their gateway or a working service, or ran out of memory
 * @param retries attempts since the last finished step that ended in a passing failure
 * @param failure why it failed, or while it is queued, why it must be tried again
 */
public record Job(
        String id,
        long ordinal,
        String fingerprint,
        Request request,
        JobState state,
        int attempt,
        int crashes,
        int retries,

        @Nullable Instant retryAt,
        @Nullable Progress progress,
        @Nullable Failure failure,
        @Nullable Result result,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {

    public record Request(
            String group,
            String name,
            Map<String, List<String>> options,
            Map<String, File> inputs,
            String requestId,
            String traceParent) {

        /** The key in {@code inputs} of one of a parameter's files, counted from 0: "input", then "input.2". */
        static String keyOf(String parameter, int index) {
            return index == 0 ? parameter : parameter + "." + (index + 1);
        }

        public static String parameterOf(String key) {
            return key.replaceFirst("\\.\\d+$", "");
        }

        /** The analysis, as the catalogue names it. */
        public String title() {
            return group + " " + name;
        }
    }

    public record File(String name, long bytes) {}

    /** {@code step} is empty while the input is read and the results are written. */
    public record Progress(String step, String stage, long done, long total) {}

    public record Warning(String reason, String message) {}

    public record Result(String answer, List<Warning> warnings, List<File> files) {}

    /** How much of a step is stored, and when the last of it was. */
    public record FinishedBlocks(int done, int total, Instant at) {}
}
