package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.cli.Jars.Server;
import org.urtext.gateway.Catalogue;

/**
 * Starts the jars with the environment that an overlay gives their pods, and so on their real ports. Hosts become
 * loopback, mounted folders become temporary ones, and the Secret is made up.
 */
@Timeout(240)
class DeploymentIT {
    private static final String KEY = "a-key-for-this-test";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"trial", "production", "production-tls"})
    void thePodsPassTheirProbesRunJobsAndFeedTheDashboard(String overlay) throws Exception {
        List<Container> containers = Manifests.render("overlays/" + overlay).all(Deployment.class).stream()
                .map(Manifests::container)
                .toList();
        Certificates.make(scratch.resolve("tls"));
        try (var jars = new Jars(scratch)) {
            var servers = new LinkedHashMap<Container, Server>();
            for (Container container : containers) {
                servers.put(
                        container,
                        jars.startWithOnly(Manifests.module(container.getImage()), environmentOf(container)));
            }
            for (Map.Entry<Container, Server> server : servers.entrySet()) {
                assertPassesProbes(server.getKey(), server.getValue());
            }
            Http open = servers.get(containers.get(0)).http();
            Http gateway = open.with("Authorization", "Bearer " + KEY);

            assertThat(open.get("/v1/jobs").statusCode()).isEqualTo(overlay.equals("trial") ? 200 : 401);
            for (Catalogue.Group group : Catalogue.groups()) {
                assertThat(gateway.await(gateway.submit(group.name() + "/simulate", ""))
                                .get("state")
                                .asText())
                        .isEqualTo("SUCCEEDED");
            }
            var metrics = new StringBuilder();
            for (Server server : servers.values()) {
                metrics.append(server.http().get("/prometheus").body());
                assertThat(server.log()).doesNotContain(KEY);
            }
            assertThat(metricsOfDashboard())
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(metrics).containsPattern("(?m)^" + name + "[{ ]"));
        }
    }

    private Map<String, String> environmentOf(Container container) {
        var environment = new HashMap<String, String>();
        for (EnvVar variable : container.getEnv()) {
            String value = variable.getValue() != null
                    ? variable.getValue()
                    : Map.of("api-keys", "test:" + KEY, "database-password", KEY)
                            .get(variable.getValueFrom().getSecretKeyRef().getKey());
            // Kubernetes expands only the variables that come earlier.
            value = Pattern.compile("\\$\\((\\w+)\\)")
                    .matcher(value)
                    .replaceAll(name -> environment.get(name.group(1)));
            if (value.endsWith("@postgresql:5432/urtext")) {
                value = value.replace(
                        "postgresql:5432/urtext", Store.POSTGRESQL.create().substring("jdbc:postgresql://".length()));
            }
            environment.put(variable.getName(), value.startsWith("/") ? scratch + value : onLoopback(value));
        }
        return environment;
    }

    private static String onLoopback(String value) {
        return value.replace("0.0.0.0", "127.0.0.1").replaceFirst("^(dns:///|http://)[\\w.]+", "$1" + "127.0.0.1");
    }

    private static void assertPassesProbes(Container container, Server server) throws Exception {
        assertThat(server.http().port()).isEqualTo(Manifests.port(container, "http"));
        for (Probe probe :
                List.of(container.getStartupProbe(), container.getReadinessProbe(), container.getLivenessProbe())) {
            if (probe.getGrpc() == null) {
                assertThat(server.http().get(probe.getHttpGet().getPath()).statusCode())
                        .isEqualTo(200);
                continue;
            }
            ManagedChannel channel = ManagedChannelBuilder.forAddress(
                            "127.0.0.1", probe.getGrpc().getPort())
                    .usePlaintext()
                    .build();
            try {
                assertThat(HealthGrpc.newBlockingStub(channel)
                                .check(HealthCheckRequest.getDefaultInstance())
                                .getStatus())
                        .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
            } finally {
                channel.shutdownNow();
            }
        }
    }

    private static List<String> metricsOfDashboard() throws IOException {
        String queries = String.join(
                " ",
                Invocation.json(Files.readString(Manifests.DEPLOY.resolve("grafana/urtext.json")))
                        .findValuesAsText("expr"));
        return Pattern.compile("\\b(urtext|http|jvm|process)_\\w+")
                .matcher(queries)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }
}
