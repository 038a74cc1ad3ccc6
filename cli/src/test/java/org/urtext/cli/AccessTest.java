package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;
import org.urtext.proto.phylo.v1.SimulateRequest;

/** Who is let in, and over what. */
@Timeout(120)
class AccessTest {
    private static final String ADA = "0123456789abcdef-ada";
    private static final String BEN = "0123456789abcdef-ben";

    @TempDir
    Path scratch;

    @Test
    void withKeysAJobExistsOnlyForItsOwner() throws Exception {
        Path keys =
                Files.writeString(scratch.resolve("keys"), "# The lab, in full\r\nada: " + ADA + "\r\n\r\nben:" + BEN);
        try (InProcess server = InProcess.start(scratch, Map.of("urtext.api-keys-file", keys.toString()))) {
            Http ada = server.http().with("Authorization", "bearer " + ADA);
            Http ben = server.http().with("X-API-Key", BEN);
            String job = ada.submit("phylo/simulate", "");
            ada.await(job);

            for (Http stranger : List.of(server.http(), server.http().with("Authorization", "Bearer " + ADA + "x"))) {
                HttpResponse<String> refusal = stranger.get(job);
                assertThat(refusal.statusCode()).isEqualTo(401);
                assertThat(refusal.headers().firstValue("WWW-Authenticate")).contains("Bearer");
                assertThat(stranger.post("/v1/phylo/simulate", "text/plain", "").statusCode())
                        .isEqualTo(401);
                assertThat(stranger.get("/health").statusCode()).isEqualTo(200);
            }
            for (String part : List.of("", "/events", "/files/tree.nwk", "/files.zip")) {
                assertThat(ben.get(job + part).statusCode()).isEqualTo(404);
                assertThat(ada.get(job + part).statusCode()).isEqualTo(200);
            }
            assertThat(ben.post(job + "/cancel", "text/plain", "").statusCode()).isEqualTo(404);
            assertThat(ben.delete(job).statusCode()).isEqualTo(404);
            assertThat(ben.json("/v1/jobs").get("jobs")).isEmpty();
            assertThat(ada.json("/v1/jobs").get("jobs")).hasSize(1);
            assertThat(ada.metric("urtext_http_replies_total{status=\"401\"}")).isEqualTo(4);
            assertThat(Invocation.of("jobs list --server", ada.address()).errors())
                    .contains("URTEXT_API_KEY");

            assertThat(simulate(server, InsecureChannelCredentials.create(), ADA))
                    .isEqualTo(Status.Code.OK);
            assertThat(simulate(server, InsecureChannelCredentials.create(), "wrong"))
                    .isEqualTo(Status.Code.UNAUTHENTICATED);
        }
    }

    /** Health is asked for first, and without the key. */
    private static Status.Code simulate(InProcess server, ChannelCredentials credentials, String key) {
        ManagedChannel channel = Grpc.newChannelBuilder("localhost:" + server.grpcPort(), credentials)
                .build();
        var headers = new Metadata();
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + key);
        try {
            HealthGrpc.newBlockingStub(channel).check(HealthCheckRequest.getDefaultInstance());
            PhyloServiceGrpc.newBlockingStub(channel)
                    .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
                    .simulate(SimulateRequest.newBuilder()
                            .setTaxa(3)
                            .setSites(3)
                            .setMeanBranch(0.1)
                            .build());
            return Status.Code.OK;
        } catch (StatusRuntimeException e) {
            return e.getStatus().getCode();
        } finally {
            channel.shutdownNow();
        }
    }

    @Test
    void withoutKeysThePagesOfOtherSitesAreTurnedAway() throws Exception {
        try (InProcess server = InProcess.start(scratch, Map.of("urtext.allowed-hosts", "Lab.example"))) {
            int port = server.http().port();
            Map<String, Integer> expected = Map.of(
                    "Host: localhost:1", 200,
                    "Host: [::1]:1\r\nOrigin: http://[::1]:1", 200,
                    "Host: lab.example\r\nOrigin: https://lab.example", 200,
                    "Host: rebound.example\r\nOrigin: http://rebound.example", 403,
                    "Host: localhost.rebound.example", 403,
                    "Host: rebound.example\r\nX-Forwarded-Host: localhost", 403,
                    "Host: localhost:1\r\nOrigin: http://foreign.example", 403,
                    "Host: localhost:1\r\nOrigin: http://localhost:2", 403,
                    "Host: localhost:1\r\nOrigin: null", 403);

            for (Map.Entry<String, Integer> request : expected.entrySet()) {
                try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                    socket.getOutputStream()
                            .write(("POST /v1/phylo/simulate HTTP/1.1\r\n" + request.getKey() + "\r\n\r\n")
                                    .getBytes(UTF_8));
                    assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                            .as(request.getKey())
                            .endsWith(" " + request.getValue());
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            urtext.host | 0.0.0.0 | URTEXT_ALLOW_ANONYMOUS=true
            grpc.server.host | 0.0.0.0 | URTEXT_ALLOW_ANONYMOUS=true
            urtext.api-keys | ada:short | URTEXT_API_KEYS must hold entries NAME:KEY
            urtext.api-keys | , | URTEXT_API_KEYS holds no key
            urtext.api-keys-file | absent.txt | URTEXT_API_KEYS_FILE must be the path of a file
            urtext.https.key | pom.xml | URTEXT_HTTPS_CERTIFICATE is missing
            urtext.grpc-tls.key | pom.xml | URTEXT_GRPC_TLS_CERTIFICATE is missing
            urtext.database | mysql://ada:short@localhost/jobs | URTEXT_DATABASE must be postgresql://
            urtext.jobs.retention | a month | URTEXT_JOBS_RETENTION must be a time
            urtext.api-keys | ada:0123456789abcdef${short} | URTEXT_API_KEYS cannot hold
            urtext.allowed-hosts | lab:80 | URTEXT_ALLOWED_HOSTS must be host names
            urtext.max-upload | 0 | URTEXT_MAX_UPLOAD must be a size
            """)
    void anUnsafeOrUnusableSettingStopsTheStartAndIsNotEchoed(String key, String value, String complaint) {
        assertThatThrownBy(() -> InProcess.start(scratch, Map.of(key, value)).close())
                .extracting(Throwables::getRootCause)
                .extracting(Throwable::getMessage)
                .asString()
                .contains(complaint)
                .doesNotContain("short");
    }

    @Test
    void httpsAndMutualTlsLetInOnlyThoseWithTheRightCertificates() throws Exception {
        Certificates ours = Certificates.make(scratch.resolve("ours"));
        Certificates foreign = Certificates.make(scratch.resolve("foreign"));
        Map<String, Object> settings = Map.of(
                "urtext.https.certificate", ours.certificate().toString(),
                "urtext.https.key", ours.key().toString(),
                "urtext.grpc-tls.certificate", ours.certificate().toString(),
                "urtext.grpc-tls.key", ours.key().toString(),
                "urtext.grpc-tls.ca", ours.authority().toString());
        var mismatched = new HashMap<>(settings);
        mismatched.put("urtext.https.key", foreign.key().toString());
        assertThatThrownBy(() -> InProcess.start(scratch, mismatched).close())
                .hasMessageStartingWith("URTEXT_HTTPS_KEY is not the key of");

        try (InProcess server = InProcess.start(scratch, settings)) {
            String command =
                    "phylo simulate --server https://localhost:" + server.http().port();

            assertThat(Invocation.withEnvironment(
                                    Map.of("URTEXT_CA_FILE", ours.authority().toString()), command)
                            .out())
                    .isEqualTo(Invocation.of("phylo simulate").out());
            assertThat(Invocation.of(command).errors()).contains("No secure connection", "URTEXT_CA_FILE");
            assertThatThrownBy(() -> server.http().get("/health")).isInstanceOf(IOException.class);

            assertThat(simulate(server, presenting(ours, ours), "")).isEqualTo(Status.Code.OK);
            for (ChannelCredentials refused : List.of(
                    presenting(foreign, ours),
                    TlsChannelCredentials.newBuilder()
                            .trustManager(ours.authority().toFile())
                            .build(),
                    InsecureChannelCredentials.create())) {
                assertThat(simulate(server, refused, "")).isEqualTo(Status.Code.UNAVAILABLE);
            }
        }
    }

    private static ChannelCredentials presenting(Certificates own, Certificates trusted) throws IOException {
        return TlsChannelCredentials.newBuilder()
                .keyManager(own.certificate().toFile(), own.key().toFile())
                .trustManager(trusted.authority().toFile())
                .build();
    }
}
