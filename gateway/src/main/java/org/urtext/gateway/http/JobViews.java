package org.urtext.gateway.http;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Step;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.job.Job;
import org.urtext.gateway.job.JobStore;

/** A job as JSON. */
@Singleton
record JobViews(JobStore store) {
    static String pathOf(Job job) {
        return "/v1/jobs/" + job.id();
    }

    Json describe(Job job) {
        Job.Request request = job.request();
        var options = new Json();
        request.options().forEach(options::put);
        var json = new Json()
                .put("id", job.id())
                .put("state", job.state().name())
                .put("analysis", request.title())
                .put("options", options)
                .put(
                        "inputs",
                        request.inputs().entrySet().stream()
                                .map(input -> describe(input.getValue())
                                        .put("parameter", Job.Request.parameterOf(input.getKey()))
                                        .put("url", pathOf(job) + "/inputs/" + input.getKey()))
                                .toList())
                .put("requestId", request.requestId())
                .put("createdAt", text(job.createdAt()))
                .put("startedAt", text(job.startedAt()))
                .put("finishedAt", text(job.finishedAt()))
                .put("expiresAt", text(store.expiry(job).orElse(null)))
                .put("attempts", job.attempt())
                .put("steps", steps(job));
        Optional.ofNullable(job.progress())
                .ifPresent(progress -> json.put(
                        "progress",
                        new Json()
                                .put("step", progress.step())
                                .put("stage", progress.stage())
                                .put("done", progress.done())
                                .put("total", progress.total())));
        Optional.ofNullable(job.failure()).map(Problems::describe).ifPresent(problem -> {
            if (job.state().isFinal()) {
                json.put("error", problem);
            } else {
                json.put("retry", new Json().put("at", text(job.retryAt())).put("cause", problem));
            }
        });
        Optional.ofNullable(job.result()).ifPresent(result -> addResult(json, job, result));
        return json;
    }

    private static void addResult(Json json, Job job, Job.Result result) {
        json.put("answer", result.answer())
                .put(
                        "warnings",
                        result.warnings().stream()
                                .map(warning -> new Json()
                                        .put("reason", warning.reason())
                                        .put("message", warning.message()))
                                .toList())
                .put(
                        "files",
                        result.files().stream()
                                .map(file -> describe(file).put("url", pathOf(job) + "/files/" + file.name()))
                                .toList());
    }

    private static Json describe(Job.File file) {
        return new Json().put("name", file.name()).put("bytes", file.bytes());
    }

    private List<Json> steps(Job job) {
        Map<String, Job.FinishedBlocks> finished = store.steps(job);
        // A later version may have taken a job of an analysis that this one does not know.
        return Catalogue.find(job.request().group(), job.request().name()).stream()
                .flatMap(analysis -> analysis.steps().stream())
                .map(step -> {
                    Job.FinishedBlocks blocks = finished.get(step.key());
                    boolean isDone = blocks != null && blocks.done() == blocks.total();
                    var json = new Json()
                            .put("key", step.key())
                            .put("title", step.title())
                            .put("state", isDone ? "DONE" : stateOfUnfinished(step, job));
                    if (blocks != null) {
                        json.put("blocks", blocks.total())
                                .put("blocksDone", blocks.done())
                                .put("finishedAt", isDone ? text(blocks.at()) : null);
                    }
                    return json;
                })
                .toList();
    }

    private static String stateOfUnfinished(Step<?, ?> step, Job job) {
        if (job.state().isFinal()) {
            return "SKIPPED";
        }
        return job.progress() != null && job.progress().step().equals(step.key()) ? "RUNNING" : "PENDING";
    }

    private static @Nullable String text(@Nullable Instant time) {
        return time == null ? null : time.truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
