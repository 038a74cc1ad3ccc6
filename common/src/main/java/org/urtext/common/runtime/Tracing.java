package org.urtext.common.runtime;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.urtext.common.rpc.Caller;

/** OpenTelemetry spans. They are off until a collector is named; the other standard OTEL_ variables then apply too. */
@Singleton
final class Tracing implements AutoCloseable {
    private static final String ENDPOINT = "otel.exporter.otlp.endpoint";

    private static final TextMapGetter<Caller> HEADERS = new TextMapGetter<>() {
        @Override
        @SuppressWarnings("deprecation") // It is still abstract.
        public Iterable<String> keys(Caller caller) {
            return List.of(Caller.TRACE_PARENT);
        }

        @Override
        public @Nullable String get(@Nullable Caller caller, String key) {
            return caller == null || caller.traceParent().isEmpty() || !key.equals(Caller.TRACE_PARENT)
                    ? null
                    : caller.traceParent();
        }
    };

    private final @Nullable OpenTelemetrySdk sdk;
    private final Tracer tracer;

    Tracing(Settings settings) {
        settings.matching(ENDPOINT, Pattern.compile("(https?://\\S+)?"), "a URL such as http://localhost:4318");
        sdk = settings.text(ENDPOINT)
                .map(endpoint -> AutoConfiguredOpenTelemetrySdk.builder()
                        .addPropertiesSupplier(() -> Map.of(
                                ENDPOINT,
                                endpoint,
                                "otel.exporter.otlp.protocol",
                                "http/protobuf",
                                "otel.metrics.exporter",
                                "none",
                                "otel.logs.exporter",
                                "none",
                                "otel.service.name",
                                settings.text("micronaut.application.name").orElseThrow()))
                        .disableShutdownHook() // The spans of a drain would be lost.
                        .build()
                        .getOpenTelemetrySdk())
                .orElse(null);
        tracer = (sdk == null ? OpenTelemetry.noop() : sdk).getTracer("org.urtext");
    }

    Span start(String name, Caller caller) {
        return tracer.spanBuilder(name)
                .setSpanKind(SpanKind.SERVER)
                .setParent(W3CTraceContextPropagator.getInstance().extract(Context.root(), caller, HEADERS))
                .setAttribute("urtext.request_id", caller.requestId())
                .startSpan();
    }

    /** The caller for calls whose spans are to be children of this one. */
    static Caller inside(Span span, Caller caller) {
        var headers = new HashMap<String, String>();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.root().with(span), headers, (carrier, key, value) -> headers.put(key, value));
        return caller.withTraceParent(headers.getOrDefault(Caller.TRACE_PARENT, ""));
    }

    @PreDestroy
    @Override
    public void close() {
        if (sdk != null) {
            sdk.close();
        }
    }
}
