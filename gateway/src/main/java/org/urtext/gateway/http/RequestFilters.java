package org.urtext.gateway.http;

import io.grpc.Context;
import io.grpc.Status;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.BasicHttpAttributes;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.common.rpc.Caller;
import org.urtext.gateway.access.Exposure;
import org.urtext.gateway.analysis.Failure;

/** What happens to every request, before all else: it gets an id, foreign pages are turned away, and it is logged. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
final class RequestFilters implements Ordered {
    private static final Logger LOG = LoggerFactory.getLogger("org.urtext.gateway.http.Requests");
    private static final String CALLER = "urtext.caller";

    /** Nothing inline runs, nothing comes from elsewhere, and no other site may frame a page. */
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final int CLIENT_CLOSED = 499;

    private final Exposure exposure;
    private final MeterRegistry registry;

    RequestFilters(Exposure exposure, MeterRegistry registry) {
        this.registry = registry;
        this.exposure = exposure;
    }

    static Caller callerOf(HttpRequest<?> request) {
        return request.getAttribute(CALLER, Caller.class).orElseGet(() -> {
            HttpHeaders headers = request.getHeaders();
            Caller caller = Caller.of(headers.get(Caller.REQUEST_ID), headers.get(Caller.TRACE_PARENT));
            request.setAttribute(CALLER, caller);
            return caller;
        });
    }

    /** The name of the request's API key. */
    static String ownerOf(HttpRequest<?> request) {
        return request.getUserPrincipal().orElseThrow().getName();
    }

    /** Runs a route's work for the request's caller, and answers a failure as a problem. */
    static HttpResponse<?> serve(HttpRequest<?> request, Callable<HttpResponse<?>> route) {
        Context context = callerOf(request).context();
        Context previous = context.attach();
        Connections.allowSilence(request, true);
        try {
            return route.call();
        } catch (Exception | OutOfMemoryError e) {
            Failure failure = Failure.of(e);
            // Nobody reads this reply, but logs and metrics must not take a hang-up for an outage.
            return Connections.isClosed(request)
                    ? HttpResponse.status(CLIENT_CLOSED, "Client Closed Request")
                    : Problems.reply(failure);
        } finally {
            Connections.allowSilence(request, false);
            context.detach(previous);
        }
    }

    @RequestFilter
    @Nullable
    HttpResponse<?> refuseForeignPages(HttpRequest<?> request) {
        HttpHeaders headers = request.getHeaders();
        return exposure.objection(headers.get(HttpHeaders.HOST), headers.get(HttpHeaders.ORIGIN))
                .map(why -> refusal(request, why))
                .orElse(null);
    }

    /** A reply from a request filter passes no response filter of the same order. */
    private HttpResponse<?> refusal(HttpRequest<?> request, String why) {
        MutableHttpResponse<?> reply =
                Problems.reply(new Failure(Status.Code.PERMISSION_DENIED, "FOREIGN_SITE", why, Map.of()));
        finish(request, reply);
        return reply;
    }

    /** The log has the route and not the address, whose query may hold a sequence. Polling is left out. */
    @ResponseFilter
    void finish(HttpRequest<?> request, MutableHttpResponse<?> response) {
        Caller caller = callerOf(request);
        response.getHeaders()
                .set("X-Request-Id", caller.requestId())
                .set("X-Content-Type-Options", "nosniff")
                .set("Content-Security-Policy", POLICY)
                .set("Referrer-Policy", "same-origin")
                .set(HttpHeaders.CACHE_CONTROL, "no-store");
        if (request.getPath().startsWith("/v1/")) {
            // Micronaut's own metrics leave out the requests that are turned away.
            registry.counter("urtext.http.replies", "status", Integer.toString(response.code()))
                    .increment();
        }
        if (request.getMethod() != HttpMethod.GET || response.code() >= 400) {
            String route = BasicHttpAttributes.getUriTemplate(request).orElse("-");
            caller.context().run(() -> LOG.info("{} {}: {}", request.getMethod(), route, response.code()));
        }
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }
}
