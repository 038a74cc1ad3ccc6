package org.urtext.gateway.http;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.text.Json;

/** The pieces of an OpenAPI 3.0 document. */
final class Schemas {
    static final String JSON = "application/json";

    private Schemas() {}

    /** {@code content} is empty for a reply without a body. */
    static Json operation(String id, String summary, String status, Json content) {
        Json failure = new Json()
                .put(
                        "description",
                        "400 for bad input, 401 without a key, 404 for an unknown name, 413 past a limit,"
                                + " 429 when busy, 503 if a service is down.")
                .put("content", content(Problems.MEDIA_TYPE, reference("Problem")));
        Json success = new Json().put("description", "Success.").put("content", content);
        return new Json()
                .put("operationId", id)
                .put("summary", summary)
                .put("responses", new Json().put(status, success).put("default", failure));
    }

    static Json parameter(String place, String name, Json schema, String description) {
        return new Json()
                .put("name", name)
                .put("in", place)
                .put("required", place.equals("path"))
                .put("description", description)
                .put("schema", schema);
    }

    static Json inQuery(Parameter<?> parameter) {
        return parameter("query", parameter.name(), schema(parameter), parameter.help());
    }

    static Json schema(Parameter<?> parameter) {
        Json schema = parameter.type() == Parameter.Type.FILE
                ? binary()
                : type(parameter.type().name().toLowerCase(Locale.ROOT));
        if (!parameter.choices().isEmpty()) {
            schema.put("enum", parameter.choices());
        }
        if (parameter.defaultValue() != null) {
            schema.put("default", parameter.parse(parameter.defaultValue()));
        }
        return parameter.repeatable() ? array(schema) : schema;
    }

    static Json warnings() {
        return array(object(typed(new Json(), "string", "reason", "message"), "reason", "message"));
    }

    /** Adds properties of one plain type. */
    static Json typed(Json properties, String type, String... names) {
        Stream.of(names).forEach(name -> properties.put(name, type(type)));
        return properties;
    }

    static Json object(Json properties, String... required) {
        return type("object").put("required", List.of(required)).put("properties", properties);
    }

    static Json array(Json items) {
        return type("array").put("items", items);
    }

    static Json binary() {
        return type("string").put("format", "binary");
    }

    static Json type(String name) {
        return new Json().put("type", name);
    }

    static Json reference(String schema) {
        return new Json().put("$ref", "#/components/schemas/" + schema);
    }

    static Json content(String mediaType, Json schema) {
        return new Json().put(mediaType, media(schema));
    }

    static Json media(Json schema) {
        return new Json().put("schema", schema);
    }
}
