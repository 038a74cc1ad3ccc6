package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** A client of a server that a test has started on loopback. */
record Http(int port) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofMinutes(1));
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return CLIENT.send(request(path).build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    }

    HttpResponse<String> post(String path, String mediaType, String body) throws IOException, InterruptedException {
        var request = request(path).header("Content-Type", mediaType).POST(HttpRequest.BodyPublishers.ofString(body));
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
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
