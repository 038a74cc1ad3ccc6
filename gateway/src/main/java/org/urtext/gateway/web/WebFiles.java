package org.urtext.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The files of the web page, by their paths in addresses: our own, the examples, and those of two libraries. */
public final class WebFiles {
    static final String D3 = "lib/d3.min.js";

    private static final String OWN = "org/urtext/gateway/web/";
    private static final Pattern PATH = Pattern.compile("(?:[a-z]+/)?[a-z][\\w-]*(?:\\.[a-z]++)++");
    private static final Map<String, String> LIBRARIES = Map.of(
            D3,
            "d3/7.9.0/dist/d3.min.js",
            "lib/swagger-ui-bundle.js",
            "swagger-ui/5.35.1/swagger-ui-bundle.js",
            "lib/swagger-ui.css",
            "swagger-ui/5.35.1/swagger-ui.css");
    private static final Map<String, String> MEDIA_TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private WebFiles() {}

    public static Optional<byte[]> find(String path) {
        if (!PATH.matcher(path).matches() || path.endsWith(".class")) {
            return Optional.empty();
        }
        String library = LIBRARIES.get(path);
        try (InputStream in = WebFiles.class.getResourceAsStream(
                "/" + (library == null ? OWN + path : "META-INF/resources/webjars/" + library))) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(String path) {
        return new String(
                find(path).orElseThrow(() -> new IllegalStateException("The jar lacks " + path + ".")), UTF_8);
    }

    public static String mediaType(String path) {
        return MEDIA_TYPES.getOrDefault(path.substring(path.lastIndexOf('.') + 1), "text/plain") + "; charset=utf-8";
    }
}
