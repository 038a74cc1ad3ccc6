package org.urtext.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.cli.Jars.Server;

/** Replicas that come, go and die under a gateway, as real processes. */
@Timeout(240)
class ReplicasIT {
    private static final String BOOTSTRAPS = "urtext_solver_seconds_count{outcome=\"OK\",solver=\"phylo.Bootstrap\"}";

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

    private static Map<String, String> using(Server... replicas) throws Exception {
        var addresses = new StringJoiner(",", "ipv4:///", "");
        for (Server replica : replicas) {
            addresses.add("127.0.0.1:" + replica.grpcPort());
        }
        return new HashMap<>(Map.of("GRPC_CHANNELS_PHYLO_TARGET", addresses.toString()));
    }

    private static String alignment() {
        return Invocation.of("phylo simulate --taxa 100 --sites 50").out();
    }

    @Test
    void threeReplicasShareEachKindOfBlockAndGiveTheBytesOfOneProcess() throws Exception {
        // A connection that is renewed in mid-step would upset the turns.
        Map<String, String> steady = Map.of("URTEXT_CONNECTION_AGE", "0");
        Server[] replicas = {
            jars.start("phylo-service", steady),
            jars.start("phylo-service", steady),
            jars.start("phylo-service", steady)
        };
        Http gateway = jars.start("gateway", using(replicas)).http();
        Path many = Invocation.results(scratch, "phylo simulate --taxa 1300 --sites 20 --model JC")
                .folder();
        Path longer = Invocation.results(scratch, "phylo simulate --taxa 40 --sites 3200")
                .folder();
        Path few = Files.writeString(scratch.resolve("few.fasta"), alignment());
        Map<String, String> commands = Map.of(
                "ComputeDistances", "phylo distances " + many.resolve("alignment.fasta"),
                "Bootstrap", "phylo tree --bootstrap 170 " + few,
                "Reconstruct",
                        "phylo ancestors --model LG+G32 --alpha 1 --fixed-lengths --method marginal --ancestor n2 --samples 1 --tree "
                                + longer.resolve("tree.nwk") + " " + longer.resolve("alignment.fasta"));

        for (Map.Entry<String, String> command : commands.entrySet()) {
            assertThat(Invocation.results(scratch, command.getValue(), "--server", gateway.address())
                            .all())
                    .isEqualTo(Invocation.results(scratch, command.getValue()).all());
            for (Server replica : replicas) {
                assertThat(replica.log()).contains("solver phylo." + command.getKey() + ": OK");
            }
        }
    }

    @Test
    void aReplicaThatJoinsTheDnsNameLaterGetsWork() throws Exception {
        Path hosts = Files.writeString(scratch.resolve("hosts"), "127.0.0.1 phylo localhost\n");
        Server first = jars.start("phylo-service", Map.of("URTEXT_CONNECTION_AGE", "2s"));
        String port = Integer.toString(first.grpcPort());
        Server later = jars.start("phylo-service", Map.of("URTEXT_HOST", "127.0.0.2", "GRPC_SERVER_PORT", port));
        Http gateway = jars.start(
                        "gateway",
                        Map.of(
                                "GRPC_CHANNELS_PHYLO_TARGET",
                                "dns:///phylo:" + port,
                                "JDK_JAVA_OPTIONS",
                                "-Djdk.net.hosts.file=" + hosts))
                .http();
        assertThat(gateway.post("/v1/phylo/simulate", "text/plain", "").statusCode())
                .isEqualTo(200);
        assertThat(later.http().metric("urtext_solver_seconds_count")).isZero();

        Files.writeString(hosts, "127.0.0.2 phylo\n", StandardOpenOption.APPEND);

        Waiting.until(() -> {
            assertThat(gateway.post("/v1/phylo/simulate", "text/plain", "").statusCode())
                    .isEqualTo(200);
            return later.http().metric("urtext_solver_seconds_count") > 0;
        });
    }

    @ParameterizedTest
    @EnumSource(Store.class)
    void aJobOutlastsItsGatewayAndItsServiceBeingKilled(Store kind) throws Exception {
        Map<String, String> database = Map.of("URTEXT_DATABASE", kind.create());
        Server phylo = jars.start("phylo-service", Map.of("URTEXT_THREADS", "1"));
        Map<String, String> environment = using(phylo);
        environment.putAll(database);
        Server gateway = jars.start("gateway", environment);
        String job = gateway.http().submit("phylo/tree?bootstrap=600", alignment());
        Waiting.until(() -> gateway.http()
                        .json(job)
                        .findPath("progress")
                        .path("step")
                        .asText()
                        .equals("bootstrap")
                && phylo.http().metric(BOOTSTRAPS) > 1);
        String justAccepted = gateway.http().submit("phylo/simulate", "");

        gateway.kill();
        phylo.kill();
        Server nextPhylo = jars.start("phylo-service", Map.of("GRPC_SERVER_PORT", Integer.toString(phylo.grpcPort())));
        Http next = jars.start("gateway", environment).http();

        int blocks = next.await(job).at("/steps/5/blocks").asInt();
        assertThat(next.get(job + "/files/tree.nwk").body())
                .isEqualTo(Invocation.withInput(alignment(), false, "phylo tree - --bootstrap 600")
                        .out());
        assertThat(next.await(justAccepted).get("state").asText()).isEqualTo("SUCCEEDED");
        assertThat(nextPhylo.http().metric(BOOTSTRAPS)).isBetween(1.0, blocks - 1.0);
        assertThat(nextPhylo.log()).doesNotContain("ComputeDistances");
    }

    @Test
    void whenToldToEndBothFinishTheRequestInHandWhichOneTraceAndOneIdFollow() throws Exception {
        var exported = new CopyOnWriteArrayList<String>();
        HttpServer collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/v1/traces", exchange -> {
            exported.add(new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
        try {
            Map<String, String> shared = Map.of(
                    "OTEL_EXPORTER_OTLP_ENDPOINT",
                    "http://127.0.0.1:" + collector.getAddress().getPort(),
                    "URTEXT_DRAIN",
                    "2m");
            Server phylo = jars.start("phylo-service", shared);
            Map<String, String> environment = using(phylo);
            environment.putAll(shared);
            Server gateway = jars.start("gateway", environment);
            String trace = "one trace of all";
            Http client = gateway.http()
                    .with("X-Request-Id", "request-7")
                    .with(
                            "traceparent",
                            "00-" + HexFormat.of().formatHex(trace.getBytes(UTF_8)) + "-00000000000000aa-01");
            String input = alignment();
            var reply =
                    new FutureTask<>(() -> client.post("/v1/phylo/tree?method=ml&model=LG+G4", "text/plain", input));
            new Thread(reply).start();
            Waiting.until(() -> phylo.http().metric("urtext_solver_running{solver=\"phylo.FitModel\"}") > 0);

            gateway.process().destroy();
            phylo.process().destroy();

            assertThat(reply.get().statusCode()).isEqualTo(200);
            assertThat(reply.get().headers().firstValue("X-Request-Id")).contains("request-7");
            for (Server server : List.of(gateway, phylo)) {
                server.process().waitFor();
                assertThat(server.log())
                        .containsPattern("(?s)Stopping.*\\[request-7\\] Telemetry \\w+ phylo.(tree|FitModel): OK")
                        .doesNotContain(input.lines().toList().get(1).substring(0, 12), "WARN", "ERROR");
            }
            assertThat(exported)
                    .anySatisfy(spans -> assertThat(spans).contains(trace, "urtext-gateway", "phylo tree"))
                    .anySatisfy(spans -> assertThat(spans).contains(trace, "urtext-phylo", "phylo.FitModel"));
        } finally {
            collector.stop(0);
        }
    }
}
