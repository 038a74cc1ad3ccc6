package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** A client of a server that a test has started on loopback. */
record Http(String address, Map<String, String> headers) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Http(int port) {
        this("http://127.0.0.1:" + port, Map.of());
    }

    int port() {
        return URI.create(address).getPort();
    }

    Http with(String header, String value) {
        var more = new HashMap<>(headers);
        more.put(header, value);
        return new Http(address, more);
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(address + path)).timeout(Duration.ofMinutes(1));
        headers.forEach(request::header);
        return request;
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return send(request(path));
    }

    JsonNode json(String path) throws IOException, InterruptedException {
        return Invocation.json(get(path).body());
    }

    InputStream open(String path) throws IOException, InterruptedException {
        return CLIENT.send(request(path).build(), HttpResponse.BodyHandlers.ofInputStream())
                .body();
    }

    HttpResponse<String> delete(String path) throws IOException, InterruptedException {
        return send(request(path).DELETE());
    }

    HttpResponse<String> post(String path, String mediaType, String body) throws IOException, InterruptedException {
        return post(path, mediaType, body.getBytes(UTF_8));
    }

    HttpResponse<String> post(String path, String mediaType, byte[] body) throws IOException, InterruptedException {
        return send(request(path).header("Content-Type", mediaType).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    /** Submits the body as the input of a job, and returns the job's path. */
    String submit(String analysisAndQuery, String body) throws IOException, InterruptedException {
        HttpResponse<String> reply = post("/v1/jobs/" + analysisAndQuery, "text/plain", body);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(202);
        return reply.headers().firstValue("Location").orElseThrow();
    }

    /** The job once it has ended. */
    JsonNode await(String job) throws Exception {
        return Waiting.until(
                () -> json(job), described -> !described.required("finishedAt").isNull());
    }

    /** The sum of the samples whose line starts so. */
    double metric(String start) throws IOException, InterruptedException {
        return get("/prometheus")
                .body()
                .lines()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** A value that is a path is sent as a file. */
    HttpResponse<String> postForm(String path, Map<String, Object> fields) throws IOException, InterruptedException {
        var body = new StringBuilder();
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            body.append("--edge\r\nContent-Disposition: form-data; name=\"")
                    .append(field.getKey())
                    .append('"');
            if (field.getValue() instanceof Path file) {
                body.append("; filename=\"")
                        .append(file.getFileName())
                        .append("\"\r\n\r\n")
                        .append(Files.readString(file));
            } else {
                body.append("\r\n\r\n").append(field.getValue());
            }
            body.append("\r\n");
        }
        return post(path, "multipart/form-data; boundary=edge", body + "--edge--\r\n");
    }
}
