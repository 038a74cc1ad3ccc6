package org.urtext.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.CancellationException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Backoff;

/** Talks to a gateway. Once it has had an answer, it bears with a server that is busy or restarting. */
final class ServerClient {
    private static final String API_KEY = "URTEXT_API_KEY";
    private static final String CA_FILE = "URTEXT_CA_FILE";
    private static final Set<Integer> PASSING = Set.of(429, 502, 503, 504);
    private static final Set<Integer> BAD_INPUT = Set.of(400, 404, 409, 413, 422);
    private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(5));
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String address;
    private final Console console;
    private final HttpClient client;
    private boolean hasAnswered;

    ServerClient(String url, Console console) {
        address = addressOf(url);
        this.console = console;
        var builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        console.variable(CA_FILE).map(ServerClient::trusting).ifPresent(builder::sslContext);
        client = builder.build();
    }

    private static String addressOf(String url) {
        String address = (url.contains("://") ? url : "http://" + url).replaceFirst("/+$", "");
        String complaint = "The server must be an address such as http://localhost:8080.";
        try {
            var uri = new URI(address);
            InputException.check(
                    address.matches("https?://[^?#@]+")
                            && uri.getHost() != null
                            && uri.getPort() <= ServeCommand.HIGHEST_PORT,
                    complaint);
            return address;
        } catch (URISyntaxException e) {
            throw new InputException("INVALID_VALUE", complaint);
        }
    }

    private static SSLContext trusting(String file) {
        try (InputStream in = Files.newInputStream(AnalysisCommand.pathOf(file))) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate authority : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority-" + store.size(), authority);
            }
            var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(
                    "INVALID_VALUE", CA_FILE + " must name a PEM file of certificates that can be read.");
        }
    }

    String address() {
        return address;
    }

    HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path));
        console.variable(API_KEY).ifPresent(key -> {
            InputException.check(key.matches("[!-~]+"), API_KEY + " must be printable characters without a blank.");
            request.header("Authorization", "Bearer " + key);
        });
        return request;
    }

    JsonNode json(HttpRequest.Builder request) {
        return send(request, body -> {
            try (body) {
                return JSON.readTree(body.readAllBytes());
            }
        });
    }

    InputStream stream(HttpRequest.Builder request) {
        return send(request, body -> body);
    }

    static JsonNode parse(String text) throws IOException {
        return JSON.readTree(text);
    }

    @FunctionalInterface
    private interface BodyReader<T> {
        T read(InputStream body) throws IOException;
    }

    /** The request must be safe to repeat. */
    private <T> T send(HttpRequest.Builder request, BodyReader<T> reader) {
        Instant end = Instant.now().plus(PATIENCE);
        for (int tries = 1; ; tries++) {
            String trouble;
            try {
                HttpResponse<InputStream> reply =
                        client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
                if (reply.statusCode() < 300) {
                    T body = reader.read(reply.body());
                    hasAnswered = true;
                    return body;
                }
                RuntimeException failure = failureOf(reply);
                if (!PASSING.contains(reply.statusCode())) {
                    throw failure;
                }
                trouble = String.valueOf(failure.getMessage());
            } catch (IOException e) {
                trouble = explain(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
            if (!hasAnswered || Instant.now().isAfter(end)) {
                throw new ServerException(trouble);
            }
            if (tries == 3) {
                console.errors().println(trouble + " Still trying.");
            }
            pause(tries);
        }
    }

    static void pause(int failures) {
        Uninterruptibles.sleepUninterruptibly(BACKOFF.after(failures));
    }

    private String explain(IOException failure) {
        if (failure instanceof JsonProcessingException) {
            return "What answers at " + address + " is not an Urtext server.";
        }
        if (failure instanceof SSLException) {
            return "No secure connection to " + address + " could be made: "
                    + Throwables.getRootCause(failure).getMessage()
                    + ". If its certificate is from an authority of your own, name that in " + CA_FILE + ".";
        }
        return "The server at " + address + " cannot be reached.";
    }

    private RuntimeException failureOf(HttpResponse<InputStream> reply) {
        try (InputStream body = reply.body()) {
            JsonNode problem = JSON.readTree(body);
            if (problem.has("reason")) {
                return failureOf(problem);
            }
        } catch (IOException e) {
            // A proxy's page says no more than its status.
        }
        return new ServerException(
                "The server at " + address + " answered with the HTTP status " + reply.statusCode() + ".");
    }

    static RuntimeException failureOf(JsonNode problem) {
        String detail = problem.path("detail").asText();
        return BAD_INPUT.contains(problem.path("status").asInt())
                ? new InputException(problem.path("reason").asText(), detail)
                : new ServerException(detail);
    }
}
