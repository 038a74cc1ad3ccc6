package org.urtext.gateway.http;

import static org.urtext.gateway.http.Schemas.JSON;
import static org.urtext.gateway.http.Schemas.array;
import static org.urtext.gateway.http.Schemas.binary;
import static org.urtext.gateway.http.Schemas.content;
import static org.urtext.gateway.http.Schemas.object;
import static org.urtext.gateway.http.Schemas.operation;
import static org.urtext.gateway.http.Schemas.parameter;
import static org.urtext.gateway.http.Schemas.reference;
import static org.urtext.gateway.http.Schemas.type;
import static org.urtext.gateway.http.Schemas.typed;
import static org.urtext.gateway.http.Schemas.warnings;

import com.google.common.collect.ObjectArrays;
import java.util.List;
import java.util.stream.Stream;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.text.Json;

/** Describes the routes of {@link JobController}, and the JSON of {@link JobViews}. */
final class JobsOpenApi {
    private JobsOpenApi() {}

    static void addPaths(Json paths) {
        Json job = content(JSON, reference("Job"));
        Json page = object(typed(new Json().put("jobs", array(reference("Job"))), "string", "nextPageToken"), "jobs");
        Json list = jobs("listJobs", "The caller's jobs, newest first.", "200", content(JSON, page))
                .put(
                        "parameters",
                        Stream.<Parameter<?>>of(JobPages.SIZE, JobPages.TOKEN, JobPages.STATE)
                                .map(Schemas::inQuery)
                                .toList());
        Json file = jobs("getJobFile", "One result file.", "200", content("*/*", binary()))
                .put("parameters", List.of(parameter("path", "name", type("string"), "A name among the job's files.")));
        Json input = jobs("getJobInput", "One of the files that it was given.", "200", content("*/*", binary()))
                .put(
                        "parameters",
                        List.of(parameter("path", "key", type("string"), "As in the url of one of the job's inputs.")));
        Json line = object(typed(new Json(), "string", "text").put("number", type("integer")), "number", "text");
        Json excerpt = object(new Json().put("lines", array(line)), "lines");
        paths.put("/v1/jobs", new Json().put("get", list))
                .put(
                        "/v1/jobs/{id}",
                        ofJob("get", jobs("getJob", "One job, with its steps and progress.", "200", job))
                                .put("delete", jobs("deleteJob", "Stops the job and removes it.", "204", new Json())))
                .put(
                        "/v1/jobs/{id}/cancel",
                        ofJob("post", jobs("cancelJob", "Stops the job, unless it has ended.", "200", job)))
                .put(
                        "/v1/jobs/{id}/events",
                        ofJob(
                                "get",
                                jobs(
                                        "followJob",
                                        "Server-sent events, each the job as JSON, until it ends.",
                                        "200",
                                        content("text/event-stream", type("string")))))
                .put("/v1/jobs/{id}/files/{name}", ofJob("get", file))
                .put("/v1/jobs/{id}/inputs/{key}", ofJob("get", input))
                .put(
                        "/v1/jobs/{id}/excerpt",
                        ofJob(
                                "get",
                                jobs(
                                        "getJobExcerpt",
                                        "The lines around the one that it failed at.",
                                        "200",
                                        content(JSON, excerpt))))
                .put(
                        "/v1/jobs/{id}/report.html",
                        ofJob(
                                "get",
                                jobs(
                                        "getJobReport",
                                        "Its pictures, as a page to keep.",
                                        "200",
                                        content("text/html", type("string")))))
                .put(
                        "/v1/jobs/{id}/files.zip",
                        ofJob(
                                "get",
                                jobs("getJobFiles", "All result files.", "200", content("application/zip", binary()))));
    }

    private static Json jobs(String id, String summary, String status, Json content) {
        return operation(id, summary, status, content).put("tags", List.of("jobs"));
    }

    private static Json ofJob(String method, Json operation) {
        return new Json()
                .put("parameters", List.of(parameter("path", "id", type("string"), "The job's id.")))
                .put(method, operation);
    }

    static Json job() {
        Json step = typed(typed(new Json(), "string", "key", "title"), "integer", "blocks", "blocksDone")
                .put("state", type("string").put("enum", List.of("PENDING", "RUNNING", "DONE", "SKIPPED")))
                .put("finishedAt", time());
        Json progress = typed(typed(new Json(), "string", "step", "stage"), "integer", "done", "total");
        Json properties = typed(new Json(), "string", "id", "analysis", "requestId", "answer")
                .put("state", Schemas.schema(JobPages.STATE))
                .put("options", type("object").put("additionalProperties", array(type("string"))))
                .put("inputs", files("parameter", "url"))
                .put("attempts", type("integer"))
                .put("steps", array(object(step, "key", "title", "state")))
                .put("progress", object(progress, "step", "stage", "done", "total"))
                .put("retry", object(new Json().put("at", time()).put("cause", reference("Problem")), "at", "cause"))
                .put("error", reference("Problem"))
                .put("warnings", warnings())
                .put("files", files("url"));
        List.of("createdAt", "startedAt", "finishedAt", "expiresAt").forEach(name -> properties.put(name, time()));
        return object(properties, "id", "state", "analysis", "createdAt", "steps");
    }

    private static Json files(String... also) {
        String[] texts = ObjectArrays.concat("name", also);
        return array(object(
                typed(new Json(), "string", texts).put("bytes", type("integer")), ObjectArrays.concat(texts, "bytes")));
    }

    private static Json time() {
        return type("string").put("format", "date-time").put("nullable", true);
    }
}
