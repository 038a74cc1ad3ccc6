package org.urtext.gateway.http;

import com.google.common.base.Throwables;
import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import io.netty.handler.codec.DecoderException;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.Errors;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.format.text.Json;

/** Every error as {@code application/problem+json} (RFC 9457), in the words of the command line. */
@Singleton
final class Problems implements ErrorResponseProcessor<String> {
    static final String MEDIA_TYPE = "application/problem+json";

    private static final Set<String> NUMERIC_DETAILS =
            Set.of("line", "column", "row", "site", "node", "neededMegabytes", "limitMegabytes");

    /** The errors that Micronaut finds itself, such as an unknown route. */
    @Override
    public MutableHttpResponse<String> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpStatus status = response.getStatus();
        String detail = context.hasErrors() && status.getCode() < 500
                ? context.getErrors().get(0).getMessage()
                : status.getReason();
        String reason = status == HttpStatus.REQUEST_ENTITY_TOO_LARGE ? InputException.TOO_LARGE : status.name();
        return response.body(body(status, reason, detail, Map.of())).contentType(MEDIA_TYPE);
    }

    static HttpResponse<?> of(Throwable failure) {
        for (Throwable cause : Stream.concat(
                        Throwables.getCausalChain(failure).stream(), Stream.of(failure.getSuppressed()))
                .toList()) {
            if (cause instanceof ContentLengthExceededException) {
                return of(new InputException(
                        InputException.TOO_LARGE,
                        "The request is past the limit of 1 GB or 10,000 fields, or one that was set in their place: "
                                + cause.getMessage()));
            }
            if (cause instanceof DecoderException) {
                return of(new InputException("INVALID_FORM", "The request is not a valid multipart form."));
            }
        }
        if (failure instanceof InputException input) {
            return reply(statusOf(input), input.reason(), input.getMessage(), input.details());
        }
        StatusRuntimeException status = Errors.toStatus(failure);
        ErrorInfo info = Errors.info(status);
        return reply(
                statusOf(status.getStatus().getCode()),
                info.getReason(),
                Errors.message(status),
                info.getMetadataMap());
    }

    private static HttpStatus statusOf(InputException input) {
        return switch (input.reason()) {
            case InputException.TOO_LARGE -> HttpStatus.REQUEST_ENTITY_TOO_LARGE;
            case Analysis.UNKNOWN, ResultFile.UNKNOWN -> HttpStatus.NOT_FOUND;
            default -> HttpStatus.BAD_REQUEST;
        };
    }

    private static HttpStatus statusOf(Status.Code code) {
        return switch (code) {
            case UNAVAILABLE, CANCELLED, RESOURCE_EXHAUSTED -> HttpStatus.SERVICE_UNAVAILABLE;
            case DEADLINE_EXCEEDED -> HttpStatus.GATEWAY_TIMEOUT;
            default -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
    }

    private static HttpResponse<?> reply(HttpStatus status, String reason, String detail, Map<String, String> details) {
        return HttpResponse.status(status)
                .body(body(status, reason, detail, details))
                .contentType(MEDIA_TYPE);
    }

    private static String body(HttpStatus status, String reason, String detail, Map<String, String> details) {
        var problem = new Json()
                .put("type", "about:blank")
                .put("title", status.getReason())
                .put("status", status.getCode())
                .put("detail", detail)
                .put("reason", reason);
        details.forEach((key, value) ->
                problem.put(key, NUMERIC_DETAILS.contains(key) ? (Object) Long.parseLong(value) : value));
        return problem.toString();
    }
}
