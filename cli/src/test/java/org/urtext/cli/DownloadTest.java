package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DownloadTest {
    @Test
    @Timeout(60)
    void aReplyThatIsCutShortIsContinuedByTheNext() throws IOException {
        byte[] content = new byte[300_000];
        new SplittableRandom(1).nextBytes(content);
        var replies = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/first", exchange -> exchange.sendResponseHeaders(204, -1));
        server.createContext("/file", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(content, 0, 100_000 * replies.incrementAndGet());
            exchange.close();
        });
        server.start();
        try {
            var silent = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
            var client = new ServerClient(
                    "127.0.0.1:" + server.getAddress().getPort(),
                    new Console(InputStream.nullInputStream(), silent, silent, false, Map.of()));
            client.json("/first", ServerClient.Request.GET);
            var out = new ByteArrayOutputStream();

            Download.copy(client, "/file", content.length, out);

            assertThat(out.toByteArray()).isEqualTo(content);
            assertThat(replies).hasValue(3);
        } finally {
            server.stop(0);
        }
    }
}
