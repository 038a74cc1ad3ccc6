package org.urtext.gateway.access;

import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.security.authentication.Authentication;
import io.micronaut.security.filters.AuthenticationFetcher;
import io.micronaut.security.rules.SecurityRule;
import io.micronaut.security.rules.SecurityRuleResult;
import jakarta.inject.Singleton;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/** Tells micronaut-security who calls, and that all routes but a few which only describe the server need a caller. */
@Singleton
final class HttpKeys implements AuthenticationFetcher<HttpRequest<?>>, SecurityRule<HttpRequest<?>> {
    private static final Set<String> OPEN = Set.of(
            "/", "/openapi.json", "/v1/analyses", "/health", "/health/liveness", "/health/readiness", "/prometheus");

    private final ApiKeys keys;

    HttpKeys(ApiKeys keys) {
        this.keys = keys;
    }

    @Override
    public Publisher<Authentication> fetchAuthentication(HttpRequest<?> request) {
        HttpHeaders headers = request.getHeaders();
        return Mono.justOrEmpty(keys.ownerOf(headers.get(HttpHeaders.AUTHORIZATION), headers.get(ApiKeys.HEADER))
                .map(Authentication::build));
    }

    @Override
    public Publisher<SecurityRuleResult> check(@Nullable HttpRequest<?> request, @Nullable Authentication caller) {
        boolean isOpen = request != null
                && (OPEN.contains(request.getPath()) || request.getPath().startsWith("/web/"));
        return Mono.just(isOpen || caller != null ? SecurityRuleResult.ALLOWED : SecurityRuleResult.REJECTED);
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }
}
