package org.urtext.common.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns our settings into those of Micronaut, which would pass over a misspelt value or not name it. */
final class FrameworkSettings {
    private static final String MAX_UPLOAD = "urtext.max-upload";

    private FrameworkSettings() {}

    static Map<String, Object> of(Settings settings) {
        settings.matching("urtext.log-level", Pattern.compile("debug|info|warn|error"), "debug, info, warn or error");
        var derived = new HashMap<String, Object>();
        derived.put(
                "micronaut.lifecycle.graceful-shutdown.grace-period",
                settings.duration("urtext.drain").toString());
        if (settings.text(MAX_UPLOAD).isPresent()) {
            derived.put("micronaut.server.max-request-size", Long.toString(settings.bytes(MAX_UPLOAD)));
        }
        Identity.read(settings, "urtext.https")
                .ifPresent(identity -> derived.putAll(Map.of(
                        "micronaut.server.ssl.enabled",
                        true,
                        "micronaut.server.ssl.port",
                        settings.integer("micronaut.server.port", 0),
                        "micronaut.server.ssl.key-store.certificate-path",
                        "file:" + identity.certificate().toAbsolutePath(),
                        "micronaut.server.ssl.key-store.key-path",
                        "file:" + identity.key().toAbsolutePath())));
        return derived;
    }
}
