package org.urtext.gateway.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Version;
import org.urtext.gateway.format.text.Json;

/** The OpenAPI 3.0 description of the HTTP routes, made from the catalogue. */
final class OpenApi {
    private static final String JSON = "application/json";

    private OpenApi() {}

    static Json describe(List<Analysis> analyses) {
        var paths = new Json();
        analyses.forEach(analysis -> paths.put(
                "/v1/" + analysis.group() + "/" + analysis.name(), new Json().put("post", operation(analysis))));
        paths.put(
                        "/v1/analyses",
                        get("listAnalyses", "Every analysis with its options, steps and files.", JSON, type("object")))
                .put("/health", get("health", "Whether the server is up.", JSON, type("object")))
                .put("/prometheus", get("metrics", "Metrics in Prometheus's format.", "text/plain", type("string")));
        return new Json()
                .put("openapi", "3.0.3")
                .put("info", new Json().put("title", "Urtext").put("version", Version.get()))
                .put("paths", paths)
                .put(
                        "components",
                        new Json()
                                .put(
                                        "schemas",
                                        new Json().put("Result", result()).put("Problem", problem())));
    }

    private static Json get(String id, String summary, String mediaType, Json schema) {
        Json reply = new Json().put("description", summary).put("content", new Json().put(mediaType, media(schema)));
        return new Json()
                .put(
                        "get",
                        new Json()
                                .put("operationId", id)
                                .put("summary", summary)
                                .put("responses", new Json().put("200", reply)));
    }

    private static Json operation(Analysis analysis) {
        List<String> files = analysis.fileNames();
        var query = new ArrayList<Json>();
        query.add(inQuery(
                Submission.FILE,
                type("string").put("enum", files).put("description", "Replies with this result file alone.")));
        var fields = new Json();
        for (Parameter<?> parameter : analysis.parameters()) {
            fields.put(parameter.name(), schema(parameter));
            if (parameter.type() != Parameter.Type.FILE) {
                query.add(inQuery(parameter.name(), schema(parameter)));
            }
        }
        Json form = type("object").put("properties", fields);
        var bodies = new Json().put("multipart/form-data", media(form));
        boolean hasInput = analysis.parameters().stream().anyMatch(Parameter::isRequired);
        if (hasInput) {
            form.put("required", List.of(Parameter.INPUT));
            bodies.put("application/octet-stream", media(type("string").put("format", "binary")));
        }
        return new Json()
                .put("operationId", analysis.group() + "-" + analysis.name())
                .put("tags", List.of(analysis.group()))
                .put("summary", analysis.summary())
                .put("description", "Give each option once: as a field of the form, or in the query.")
                .put("parameters", query)
                .put("requestBody", new Json().put("required", hasInput).put("content", bodies))
                .put("responses", responses());
    }

    private static Json responses() {
        Json results = new Json()
                .put(JSON, media(reference("Result")))
                .put("text/plain", media(type("string")))
                .put("text/tab-separated-values", media(type("string")));
        return new Json()
                .put(
                        "200",
                        new Json()
                                .put("description", "The result, or the one file asked for.")
                                .put("content", results))
                .put(
                        "default",
                        new Json()
                                .put(
                                        "description",
                                        "400 for bad input, 404 for an unknown name, 413 past a limit, 503 if a service is down.")
                                .put("content", new Json().put(Problems.MEDIA_TYPE, media(reference("Problem")))));
    }

    private static Json inQuery(String name, Json schema) {
        return new Json().put("name", name).put("in", "query").put("schema", schema);
    }

    private static Json schema(Parameter<?> parameter) {
        Json schema = parameter.type() == Parameter.Type.FILE
                ? type("string").put("format", "binary")
                : type(parameter.type().name().toLowerCase(Locale.ROOT));
        if (!parameter.choices().isEmpty()) {
            schema.put("enum", parameter.choices());
        }
        if (parameter.defaultValue() != null) {
            schema.put("default", parameter.parse(parameter.defaultValue()));
        }
        return (parameter.repeatable() ? type("array").put("items", schema) : schema)
                .put("description", parameter.help());
    }

    private static Json result() {
        Json warning =
                object(new Json().put("reason", type("string")).put("message", type("string")), "reason", "message");
        Json properties = new Json()
                .put("summary", type("object").put("additionalProperties", true))
                .put("warnings", type("array").put("items", warning))
                .put("files", type("object").put("additionalProperties", type("string")));
        return object(properties, "summary", "warnings", "files");
    }

    private static Json problem() {
        var properties = new Json();
        List.of("type", "title", "detail", "reason", "input").forEach(name -> properties.put(name, type("string")));
        List.of("status", "line", "column").forEach(name -> properties.put(name, type("integer")));
        return object(properties, "title", "status", "detail", "reason").put("additionalProperties", true);
    }

    private static Json object(Json properties, String... required) {
        return type("object").put("required", List.of(required)).put("properties", properties);
    }

    private static Json type(String name) {
        return new Json().put("type", name);
    }

    private static Json reference(String schema) {
        return new Json().put("$ref", "#/components/schemas/" + schema);
    }

    private static Json media(Json schema) {
        return new Json().put("schema", schema);
    }
}
