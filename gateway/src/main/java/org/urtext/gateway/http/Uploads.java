package org.urtext.gateway.http;

import com.google.common.base.Throwables;
import io.micronaut.context.BeanProvider;
import io.micronaut.core.convert.ConversionContext;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.server.multipart.MultipartBody;
import io.micronaut.http.server.netty.configuration.NettyHttpServerConfiguration;
import io.micronaut.http.server.netty.multipart.MultipartBodyArgumentBinder;
import io.netty.handler.codec.DecoderException;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;

/**
 * Opens the bodies of requests. Micronaut reads a body to its end after a refusal only if nothing has claimed it, and
 * otherwise leaves the client waiting to send. So no route binds a form: it is claimed here, at the last moment.
 */
@Singleton
final class Uploads {
    private final MultipartBodyArgumentBinder forms;
    private final long mostBytes;

    Uploads(BeanProvider<NettyHttpServerConfiguration> configuration) {
        forms = new MultipartBodyArgumentBinder(configuration);
        mostBytes = configuration.get().getMaxRequestSize();
    }

    void requireWithinLimit(HttpRequest<?> request) {
        if (request.getContentLength() > mostBytes) {
            throw pastTheLimit();
        }
    }

    /** Nothing if the body is not a form. */
    Optional<MultipartBody> form(HttpRequest<?> request) {
        return request.getContentType()
                .filter(type -> type.getName().equalsIgnoreCase(MediaType.MULTIPART_FORM_DATA))
                .flatMap(type -> forms.bind(ConversionContext.of(MultipartBody.class), request)
                        .getValue());
    }

    /** Throws what the client should be told, if an upload failed through its doing. */
    void explain(Exception failure, HttpRequest<?> request) {
        for (Throwable cause : Stream.concat(
                        Throwables.getCausalChain(failure).stream(), Stream.of(failure.getSuppressed()))
                .toList()) {
            if (cause instanceof ContentLengthExceededException) {
                throw pastTheLimit();
            }
            if (cause instanceof DecoderException) {
                throw new InputException("INVALID_FORM", "The request is not a valid multipart form.");
            }
        }
        if (Connections.isClosed(request)) {
            throw new CancellationException();
        }
    }

    private InputException pastTheLimit() {
        return new InputException(
                InputException.TOO_LARGE,
                "The request is past the limit of " + (mostBytes >> 20)
                        + " MB, or of 10,000 fields. Compress its files with gzip,"
                        + " or raise the server's URTEXT_MAX_UPLOAD.");
    }
}
