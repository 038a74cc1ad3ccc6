package org.urtext.gateway.http;

import io.grpc.Status;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import org.urtext.common.core.BusyException;
import org.urtext.common.core.InputException;
import org.urtext.gateway.access.ApiKeys;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Failure;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.job.JobIntake;
import org.urtext.gateway.job.JobStore;

/** Every error as {@code application/problem+json} (RFC 9457), in the words of the command line. */
@Singleton
final class Problems implements ErrorResponseProcessor<String> {
    static final String MEDIA_TYPE = "application/problem+json";

    private static final String RETRY_AFTER_SECONDS = "2";
    private static final Set<String> NUMERIC_DETAILS =
            Set.of("line", "column", "row", "site", "node", "neededMegabytes", "limitMegabytes");

    /** The errors that Micronaut finds itself, such as an unknown route. */
    @Override
    public MutableHttpResponse<String> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpStatus status = response.getStatus();
        String reason = status.name();
        String detail = context.hasErrors() && status.getCode() < 500
                ? context.getErrors().get(0).getMessage()
                : status.getReason();
        if (status == HttpStatus.REQUEST_ENTITY_TOO_LARGE) {
            reason = InputException.TOO_LARGE;
            detail = "The address or the headers are past the limit of 32 KB. Send long options as fields of a form.";
        } else if (status == HttpStatus.UNAUTHORIZED) {
            reason = Status.Code.UNAUTHENTICATED.name();
            detail = ApiKeys.REFUSAL;
            response.getHeaders().set(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        return response.body(describe(status, reason, detail, Map.of()).toString())
                .contentType(MEDIA_TYPE);
    }

    static MutableHttpResponse<?> reply(Failure failure) {
        HttpStatus status = statusOf(failure);
        MutableHttpResponse<String> reply =
                HttpResponse.status(status).body(describe(failure).toString()).contentType(MEDIA_TYPE);
        boolean isPassing = status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE;
        return isPassing ? reply.header(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS) : reply;
    }

    static Json describe(Failure failure) {
        return describe(statusOf(failure), failure.reason(), failure.message(), failure.details());
    }

    private static HttpStatus statusOf(Failure failure) {
        return switch (failure.code()) {
            case INVALID_ARGUMENT ->
                switch (failure.reason()) {
                    case InputException.TOO_LARGE -> HttpStatus.REQUEST_ENTITY_TOO_LARGE;
                    case Analysis.UNKNOWN, ResultFile.UNKNOWN, JobStore.UNKNOWN -> HttpStatus.NOT_FOUND;
                    case JobStore.NO_RESULT -> HttpStatus.CONFLICT;
                    case JobIntake.KEY_REUSED -> HttpStatus.UNPROCESSABLE_ENTITY;
                    default -> HttpStatus.BAD_REQUEST;
                };
            case RESOURCE_EXHAUSTED ->
                failure.reason().equals(BusyException.REASON)
                        ? HttpStatus.TOO_MANY_REQUESTS
                        : HttpStatus.SERVICE_UNAVAILABLE;
            case PERMISSION_DENIED -> HttpStatus.FORBIDDEN;
            case UNAVAILABLE, CANCELLED -> HttpStatus.SERVICE_UNAVAILABLE;
            case DEADLINE_EXCEEDED -> HttpStatus.GATEWAY_TIMEOUT;
            default -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
    }

    private static Json describe(HttpStatus status, String reason, String detail, Map<String, String> details) {
        var problem = new Json()
                .put("type", "about:blank")
                .put("title", status.getReason())
                .put("status", status.getCode())
                .put("detail", detail)
                .put("reason", reason);
        details.forEach((key, value) ->
                problem.put(key, NUMERIC_DETAILS.contains(key) ? (Object) Long.parseLong(value) : value));
        return problem;
    }
}
