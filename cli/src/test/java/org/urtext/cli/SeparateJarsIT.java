package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServiceResponse;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.urtext.cli.Jars.Server;
import org.urtext.proto.gateway.v1.GatewayServiceGrpc;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;
import org.urtext.proto.rearrangement.v1.RearrangementServiceGrpc;

/** The packaged services and gateway as separate processes, set up by environment variables alone. */
@Timeout(180)
class SeparateJarsIT {
    @TempDir
    Path scratch;

    private Jars jars;

    @BeforeEach
    void prepare() {
        jars = new Jars(scratch);
    }

    @AfterEach
    void stopAll() {
        jars.close();
    }

    @Test
    void theGatewayRunsAgainstTheServicesAndSaysWhenOneIsGone() throws Exception {
        Server phylo = jars.start("phylo-service", Map.of());
        Server rearrangement = jars.start("rearrangement-service", Map.of());
        Server gateway = jars.start(
                "gateway",
                Map.of(
                        "GRPC_CHANNELS_PHYLO_TARGET",
                        "dns:///127.0.0.1:" + phylo.grpcPort(),
                        "GRPC_CHANNELS_REARRANGEMENT_TARGET",
                        "dns:///127.0.0.1:" + rearrangement.grpcPort()));
        assertHealthyAndServing(rearrangement, RearrangementServiceGrpc.SERVICE_NAME);
        assertHealthyAndServing(phylo, PhyloServiceGrpc.SERVICE_NAME);
        assertHealthyAndServing(gateway, GatewayServiceGrpc.SERVICE_NAME);

        // The matrix is larger than one gRPC message may be by default, on its way out and on its way in.
        String options = "taxa=1200&sites=1&distance-noise=0.05";
        String matrix = gateway.http()
                .post("/v1/phylo/simulate?file=distances.phy&" + options, "text/plain", "")
                .body();
        assertThat(gateway.http()
                        .post("/v1/phylo/tree?file=tree.nwk", "text/plain", matrix)
                        .body())
                .isEqualTo(Invocation.withInput(matrix, false, "phylo tree -").out())
                .contains("t1200:");
        Path genomes = Invocation.EXAMPLES.resolve("gene-orders.txt");
        assertThat(gateway.http()
                        .postForm("/v1/rearrangement/tree?file=ancestors.txt", Map.of("input", genomes))
                        .body())
                .isEqualTo(Invocation.results(scratch, "rearrangement tree", genomes)
                        .text("ancestors.txt"));
        assertThat(phylo.http().get("/prometheus").body())
                .containsPattern("grpc_server_\\w+\\{method=\"StreamBuildTree\"");
        assertThat(gateway.http().get("/prometheus").body()).contains("grpc_client_", "http_server_requests");

        phylo.process().destroy();
        phylo.process().waitFor();
        HttpResponse<String> reply = gateway.http().post("/v1/phylo/simulate", "text/plain", "");
        assertThat(reply.statusCode()).isEqualTo(503);
        assertThat(reply.body()).contains("cannot be reached");
    }

    private static void assertHealthyAndServing(Server server, String service) throws Exception {
        ManagedChannel channel = ManagedChannelBuilder.forAddress("127.0.0.1", server.grpcPort())
                .usePlaintext()
                .build();
        try {
            assertThat(server.http().get("/health").body()).contains("UP");
            for (String name : List.of("", service)) {
                assertThat(HealthGrpc.newBlockingStub(channel)
                                .check(HealthCheckRequest.newBuilder()
                                        .setService(name)
                                        .build())
                                .getStatus())
                        .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
            }
            var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
            reflection.write(
                    ServerReflectionRequest.newBuilder().setListServices("").build());
            assertThat(reflection.read().getListServicesResponse().getServiceList().stream()
                            .map(ServiceResponse::getName)
                            .filter(name -> name.startsWith("urtext")))
                    .containsExactly(service);
        } finally {
            channel.shutdownNow();
        }
    }
}
