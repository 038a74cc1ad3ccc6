package org.urtext.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Backoff;

/** Asks a gateway, in requests that are safe to repeat. Once it has had an answer, it bears with one that is busy or restarting. */
final class ServerClient {
    private static final Set<Integer> PASSING = Set.of(429, 502, 503, 504);
    private static final Set<Integer> BAD_INPUT = Set.of(400, 404, 409, 413, 422);
    private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(5));
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What is done to a connection before its reply is read. */
    @FunctionalInterface
    interface Request {
        Request GET = connection -> {};

        void sendOn(HttpURLConnection connection) throws IOException;
    }

    /** It may be called again, with the reply to the next try, if it throws an {@link IOException}. */
    @FunctionalInterface
    interface BodyReader<T> {
        T read(InputStream body) throws IOException;
    }

    private final ServerAddress address;
    private final Console console;
    private boolean hasAnswered;

    ServerClient(String url, Console console) {
        address = new ServerAddress(url, console);
        this.console = console;
    }

    ServerAddress address() {
        return address;
    }

    JsonNode json(String path, Request request) {
        return send(path, request, JSON::readTree);
    }

    static JsonNode parse(String text) throws IOException {
        return JSON.readTree(text);
    }

    <T> T send(String path, Request request, BodyReader<T> reader) {
        var waited = Duration.ZERO;
        for (int tries = 1; ; tries++) {
            String trouble;
            try {
                HttpURLConnection connection = address.open(path);
                request.sendOn(connection);
                if (connection.getResponseCode() / 100 == 2) {
                    try (InputStream body = connection.getInputStream()) {
                        T result = reader.read(body);
                        hasAnswered = true;
                        return result;
                    }
                }
                RuntimeException failure = failureOf(connection);
                if (!PASSING.contains(connection.getResponseCode())) {
                    throw failure;
                }
                trouble = String.valueOf(failure.getMessage());
            } catch (IOException e) {
                trouble = explain(e);
            }
            if (!hasAnswered || waited.compareTo(PATIENCE) > 0) {
                throw new ServerException(trouble);
            }
            if (tries == 3) {
                console.errors().println(trouble + " Still trying.");
            }
            waited = waited.plus(pause(tries));
        }
    }

    static Duration pause(int failures) {
        Duration wait = BACKOFF.after(failures);
        Uninterruptibles.sleepUninterruptibly(wait);
        return wait;
    }

    private String explain(IOException failure) {
        if (failure instanceof JsonProcessingException) {
            return "What answers at " + address + " is not an Urtext server.";
        }
        if (failure instanceof SSLException) {
            return "No secure connection to " + address + " could be made: "
                    + Throwables.getRootCause(failure).getMessage()
                    + ". If its certificate is from an authority of your own, name that in " + ServerAddress.CA_FILE
                    + ".";
        }
        return "The server at " + address + " cannot be reached.";
    }

    private RuntimeException failureOf(HttpURLConnection reply) throws IOException {
        try (InputStream body = reply.getErrorStream()) {
            if (body != null && "application/problem+json".equals(reply.getContentType())) {
                return failureOf(JSON.readTree(body));
            }
        }
        return new ServerException(
                "The server at " + address + " answered with the HTTP status " + reply.getResponseCode() + ".");
    }

    static RuntimeException failureOf(JsonNode problem) {
        String detail = problem.path("detail").asText();
        return BAD_INPUT.contains(problem.path("status").asInt())
                ? new InputException(problem.path("reason").asText(), detail)
                : new ServerException(detail);
    }
}
