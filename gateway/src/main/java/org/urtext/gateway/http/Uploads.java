package org.urtext.gateway.http;

import com.google.common.base.Throwables;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.server.HttpServerConfiguration;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Parameter;

/** Receives the bodies of requests. */
@Singleton
record Uploads(HttpServerConfiguration configuration, DataFolder folder) {
    /** A body that is not a form is one part, the input file, whatever type the client calls it. */
    void receive(ServerHttpRequest<?> request, Form.Receiver receiver) throws IOException {
        // Once such a body is opened, Micronaut never reads it away, and the client waits to send it.
        if (request.getContentLength() > configuration.getMaxRequestSize()) {
            throw pastTheLimit();
        }
        String type = Objects.requireNonNullElse(request.getHeaders().get(HttpHeaders.CONTENT_TYPE), "");
        Connections.allowSilence(request, false);
        try (InputStream body = request.byteBody().toInputStream()) {
            if (Form.isTypeOf(type)) {
                Form.read(type, body, receiver);
            } else {
                receiver.accept(new Form.Part(Parameter.INPUT, "", body::transferTo));
            }
        } catch (IOException | RuntimeException e) {
            if (Throwables.getCausalChain(e).stream().anyMatch(ContentLengthExceededException.class::isInstance)) {
                throw pastTheLimit();
            }
            if (Connections.isClosed(request)) {
                throw new CancellationException();
            }
            throw e;
        } finally {
            Connections.allowSilence(request, true);
        }
    }

    private InputException pastTheLimit() {
        return new InputException(
                InputException.TOO_LARGE,
                "The request is past the limit of " + Words.size(configuration.getMaxRequestSize())
                        + ". Compress its files with gzip, or raise the server's URTEXT_MAX_UPLOAD.");
    }
}
