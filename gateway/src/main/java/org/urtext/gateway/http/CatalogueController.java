package org.urtext.gateway.http;

import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Locale;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Example;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Version;
import org.urtext.gateway.format.text.Json;

/** Describes the analyses. */
@Controller
final class CatalogueController {
    @Get("/openapi.json")
    String openApi() {
        return OpenApi.describe(Catalogue.analyses()).toString();
    }

    @Get("/v1/analyses")
    String analyses() {
        return new Json()
                .put("version", Version.get())
                .put(
                        "groups",
                        Catalogue.groups().stream()
                                .map(group ->
                                        new Json().put("name", group.name()).put("summary", group.summary()))
                                .toList())
                .put(
                        "analyses",
                        Catalogue.analyses().stream()
                                .map(CatalogueController::describe)
                                .toList())
                .toString();
    }

    private static Json describe(Analysis analysis) {
        var example = new Json();
        Example.of(analysis).values().forEach(example::put);
        return new Json()
                .put("group", analysis.group())
                .put("name", analysis.name())
                .put("question", analysis.question())
                .put("summary", analysis.summary())
                .put("example", analysis.exampleCommand())
                .put("exampleValues", example)
                .put(
                        "parameters",
                        analysis.parameters().stream()
                                .map(CatalogueController::describe)
                                .toList())
                .put(
                        "steps",
                        analysis.steps().stream()
                                .map(step -> new Json().put("key", step.key()).put("title", step.title()))
                                .toList())
                .put(
                        "files",
                        analysis.files().stream()
                                .map(file -> new Json().put("name", file.name()).put("help", file.help()))
                                .toList());
    }

    private static Json describe(Parameter<?> parameter) {
        return new Json()
                .put("name", parameter.name())
                .put("type", parameter.type().name().toLowerCase(Locale.ROOT))
                .put("label", parameter.label())
                .put("help", parameter.help())
                .put("defaultValue", parameter.defaultValue())
                .put("choices", parameter.choices())
                .put("required", parameter.isRequired())
                .put("repeatable", parameter.repeatable())
                .put("prominent", parameter.prominent());
    }
}
