package org.urtext.common.runtime;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.common.rpc.Caller;
import org.urtext.common.rpc.Monitor;

/** Gives each piece of work its metrics, a span and a line in the log. None of them holds a user's text. */
@Singleton
public final class Telemetry {
    private static final Logger LOG = LoggerFactory.getLogger(Telemetry.class);

    /** From 5 ms to about 6 hours, each four times the one before. */
    private static final Duration[] BUCKETS = Stream.iterate(Duration.ofMillis(5), bound -> bound.multipliedBy(4))
            .limit(12)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Tracing tracing;
    private final Map<List<String>, AtomicInteger> gauges = new ConcurrentHashMap<>();

    Telemetry(MeterRegistry registry, Tracing tracing) {
        this.registry = registry;
        this.tracing = tracing;
        // Lets a dashboard tell our processes from other JVMs.
        Gauge.builder("urtext.up", () -> 1).register(registry);
    }

    /** Its metrics are urtext_KIND_queued, _running, _wait_seconds and _seconds, each with the label KIND. */
    public Monitor monitor(String kind) {
        return name -> new Work(kind, name);
    }

    public void time(String metric, Tags tags, Duration duration) {
        Timer.builder(metric)
                .tags(tags)
                .serviceLevelObjectives(BUCKETS)
                .register(registry)
                .record(duration);
    }

    private final class Work implements Monitor.Watch {
        private final String kind;
        private final String name;
        private final Caller caller = Caller.current();
        private final Span span;
        private String phase = "queued";
        private long since = System.nanoTime();

        Work(String kind, String name) {
            this.kind = kind;
            this.name = name;
            span = tracing.start(name, caller);
            inPhase().incrementAndGet();
        }

        private AtomicInteger inPhase() {
            String metric = "urtext." + kind + "." + phase;
            return gauges.computeIfAbsent(
                    List.of(metric, name),
                    key -> requireNonNull(registry.gauge(metric, Tags.of(kind, name), new AtomicInteger())));
        }

        private Duration leavePhase() {
            inPhase().decrementAndGet();
            long start = since;
            since = System.nanoTime();
            return Duration.ofNanos(since - start);
        }

        @Override
        public Caller caller() {
            return Tracing.inside(span, caller);
        }

        @Override
        public void started() {
            time("urtext." + kind + ".wait", Tags.of(kind, name), leavePhase());
            phase = "running";
            inPhase().incrementAndGet();
            span.addEvent("started");
        }

        @Override
        public void ended(String outcome) {
            Duration duration = leavePhase();
            time("urtext." + kind, Tags.of(kind, name, "outcome", outcome), duration);
            if (!outcome.equals("OK")) {
                span.setStatus(StatusCode.ERROR, outcome);
            }
            span.end();
            LOG.info("{} {}: {} after {} ms", kind, name, outcome, duration.toMillis());
        }
    }
}
