package org.urtext.gateway.http;

import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.job.Job;
import org.urtext.gateway.job.JobState;

/** Pages of an owner's jobs, newest first. A token marks a place in that order, so new jobs shift no page. */
@Singleton
record JobPages(JobViews views) {
    static final Parameter<Long> SIZE =
            Parameter.integer("pageSize", 1, 1000, "The most jobs on a page.").byDefault("50");
    static final Parameter<String> TOKEN =
            Parameter.text("pageToken", "TOKEN", "The nextPageToken of the page before.");
    static final Parameter<String> STATE = Parameter.choice(
            "state",
            Arrays.stream(JobState.values()).map(JobState::name).toList(),
            "Lists only the jobs in this state.");

    Json page(String owner, Function<String, @Nullable String> query) {
        int size = value(query, SIZE).orElseThrow().intValue();
        Set<JobState> states =
                value(query, STATE).map(name -> Set.of(JobState.valueOf(name))).orElse(Set.of(JobState.values()));
        long before = value(query, TOKEN).map(JobPages::ordinalIn).orElse(Long.MAX_VALUE);
        List<Job> jobs = views.store().list(owner, states, before, size + 1);
        var page = new Json()
                .put("jobs", jobs.stream().limit(size).map(views::describe).toList());
        return jobs.size() > size
                ? page.put("nextPageToken", tokenOf(jobs.get(size - 1).ordinal()))
                : page;
    }

    private static <T> Optional<T> value(Function<String, @Nullable String> query, Parameter<T> parameter) {
        return Optional.ofNullable(query.apply(parameter.name()))
                .filter(text -> !text.isBlank())
                .or(() -> Optional.ofNullable(parameter.defaultValue()))
                .map(parameter::parse);
    }

    private static String tokenOf(long ordinal) {
        return HexFormat.of().toHexDigits(~ordinal);
    }

    private static long ordinalIn(String token) {
        InputException.check(token.matches("f[0-9a-f]{15}"), "The pageToken is not one that this server gave.");
        return ~HexFormat.fromHexDigitsToLong(token);
    }
}
