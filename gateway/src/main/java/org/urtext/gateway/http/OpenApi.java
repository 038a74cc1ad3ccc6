package org.urtext.gateway.http;

import static org.urtext.gateway.http.Schemas.JSON;
import static org.urtext.gateway.http.Schemas.binary;
import static org.urtext.gateway.http.Schemas.content;
import static org.urtext.gateway.http.Schemas.inQuery;
import static org.urtext.gateway.http.Schemas.media;
import static org.urtext.gateway.http.Schemas.object;
import static org.urtext.gateway.http.Schemas.operation;
import static org.urtext.gateway.http.Schemas.parameter;
import static org.urtext.gateway.http.Schemas.reference;
import static org.urtext.gateway.http.Schemas.schema;
import static org.urtext.gateway.http.Schemas.type;
import static org.urtext.gateway.http.Schemas.typed;
import static org.urtext.gateway.http.Schemas.warnings;

import java.util.ArrayList;
import java.util.List;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Version;
import org.urtext.gateway.format.text.Json;

/** The OpenAPI 3.0 description of the HTTP routes, made from the catalogue. */
final class OpenApi {
    private OpenApi() {}

    static Json describe(List<Analysis> analyses) {
        var paths = new Json();
        for (Analysis analysis : analyses) {
            String path = analysis.group() + "/" + analysis.name();
            paths.put("/v1/" + path, new Json().put("post", run(analysis)))
                    .put("/v1/jobs/" + path, new Json().put("post", submit(analysis)));
        }
        JobsOpenApi.addPaths(paths);
        paths.put(
                        "/v1/analyses",
                        open("listAnalyses", "Every analysis with its options, steps and files.", JSON, type("object")))
                .put("/health", open("health", "Whether the server is up.", JSON, type("object")))
                .put("/prometheus", open("metrics", "Metrics in Prometheus's format.", "text/plain", type("string")));
        Json schemas =
                new Json().put("Result", result()).put("Problem", problem()).put("Job", JobsOpenApi.job());
        return new Json()
                .put("openapi", "3.0.3")
                .put("info", new Json().put("title", "Urtext").put("version", Version.get()))
                .put("security", List.of(new Json().put("apiKey", List.of()), new Json()))
                .put("paths", paths)
                .put(
                        "components",
                        new Json()
                                .put("schemas", schemas)
                                .put(
                                        "securitySchemes",
                                        new Json().put("apiKey", type("http").put("scheme", "bearer"))));
    }

    private static Json open(String id, String summary, String mediaType, Json schema) {
        return new Json()
                .put(
                        "get",
                        operation(id, summary, "200", content(mediaType, schema))
                                .put("security", List.of()));
    }

    private static Json run(Analysis analysis) {
        Json results = content(JSON, reference("Result"))
                .put("text/plain", media(type("string")))
                .put("text/tab-separated-values", media(type("string")));
        return withArguments(
                operation(analysis.group() + "-" + analysis.name(), analysis.summary(), "200", results),
                analysis,
                parameter(
                        "query",
                        Submission.FILE,
                        type("string").put("enum", analysis.fileNames()),
                        "Replies with this result file alone."),
                parameter(
                        "header",
                        AnalysisController.TIMEOUT,
                        type("number"),
                        "Seconds after which the analysis is given up."));
    }

    private static Json submit(Analysis analysis) {
        return withArguments(
                operation(
                        "submit-" + analysis.group() + "-" + analysis.name(),
                        "As a job: " + analysis.summary(),
                        "202",
                        content(JSON, reference("Job"))),
                analysis,
                parameter(
                        "header",
                        JobSubmissionController.IDEMPOTENCY_KEY,
                        type("string"),
                        "The same key and request give the same job."));
    }

    private static Json withArguments(Json operation, Analysis analysis, Json... others) {
        var parameters = new ArrayList<>(List.of(others));
        var fields = new Json();
        for (Parameter<?> parameter : analysis.parameters()) {
            fields.put(parameter.name(), schema(parameter).put("description", parameter.help()));
            if (parameter.type() != Parameter.Type.FILE) {
                parameters.add(inQuery(parameter));
            }
        }
        Json form = type("object").put("properties", fields);
        Json bodies = content("multipart/form-data", form);
        if (analysis.hasInput()) {
            form.put("required", List.of(Parameter.INPUT));
            bodies.put("application/octet-stream", media(binary()));
        }
        return operation
                .put("tags", List.of(analysis.group()))
                .put("description", "Give each option once: as a field of the form, or in the query.")
                .put("parameters", parameters)
                .put(
                        "requestBody",
                        new Json().put("required", analysis.hasInput()).put("content", bodies));
    }

    private static Json result() {
        Json properties = new Json()
                .put("summary", type("object").put("additionalProperties", true))
                .put("warnings", warnings())
                .put("files", type("object").put("additionalProperties", type("string")));
        return object(properties, "summary", "warnings", "files");
    }

    private static Json problem() {
        Json properties = typed(new Json(), "string", "type", "title", "detail", "reason", "input");
        return object(typed(properties, "integer", "status", "line", "column"), "title", "status", "detail", "reason")
                .put("additionalProperties", true);
    }
}
