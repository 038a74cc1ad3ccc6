package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.urtext.common.runtime.Settings;
import org.urtext.gateway.analysis.Version;

/** Holds deploy/ and the operator's page against the programs' own settings. */
class ManifestsTest {
    private static final List<String> ROLES =
            ServeCommand.ROLES.stream().filter(role -> !role.equals("all")).toList();

    static Stream<String> folders() throws IOException {
        try (Stream<Path> overlays = Files.list(Manifests.DEPLOY.resolve("kubernetes/overlays"))) {
            return Stream.concat(Stream.of("base"), overlays.map(overlay -> "overlays/" + overlay.getFileName()))
                    .toList()
                    .stream();
        }
    }

    /** A deployable's defaults, by the names of their variables. */
    private static Map<String, String> settingsOf(String role) throws IOException {
        var properties = new Properties();
        for (String file : List.of("/application.properties", "/application-" + role + ".properties")) {
            try (InputStream in = ManifestsTest.class.getResourceAsStream(file)) {
                properties.load(in);
            }
        }
        return properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(Settings::variable, properties::getProperty));
    }

    private static String imageOf(String role) {
        return "urtext-" + role + (role.equals("gateway") ? "" : "-service") + ":" + Version.get();
    }

    private static void assertFindsEveryService(Function<String, String> gatewayVariables) throws IOException {
        for (String role : ROLES) {
            if (!role.equals("gateway")) {
                assertThat(gatewayVariables.apply(Settings.variable("grpc.channels." + role + ".target")))
                        .isEqualTo("dns:///" + role + ":" + settingsOf(role).get("GRPC_SERVER_PORT"));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void eachPartHasItsRealPortsProbesAndVariables(String folder) throws Exception {
        Manifests manifests = Manifests.render(folder);
        assertThat(manifests.all(Deployment.class)).hasSameSizeAs(ROLES);
        for (String role : ROLES) {
            Map<String, String> settings = settingsOf(role);
            Deployment deployment = manifests.named(Deployment.class, role);
            PodTemplateSpec pod = deployment.getSpec().getTemplate();
            Container container = Manifests.container(deployment);
            int grpc = Manifests.port(container, "grpc");

            assertThat(container.getImage()).isEqualTo(imageOf(role));
            assertThat(grpc).hasToString(settings.get("GRPC_SERVER_PORT"));
            assertThat(Manifests.port(container, "http"))
                    .hasToString(settings.get("MICRONAUT_SERVER_PORT"))
                    .hasToString(pod.getMetadata().getAnnotations().get("prometheus.io/port"));
            assertThat(container.getEnv())
                    .extracting(EnvVar::getName)
                    .contains("URTEXT_HOST")
                    .filteredOn(name -> !name.equals("DATABASE_PASSWORD"))
                    .isSubsetOf(settings.keySet());
            for (Probe probe :
                    List.of(container.getStartupProbe(), container.getReadinessProbe(), container.getLivenessProbe())) {
                assertThat(
                                probe.getGrpc() == null
                                        ? Manifests.port(
                                                container,
                                                probe.getHttpGet().getPort().getStrVal())
                                        : probe.getGrpc().getPort())
                        .isEqualTo(probe.getGrpc() == null ? Manifests.port(container, "http") : grpc);
            }
            Service service = manifests.named(Service.class, role);
            assertThat(pod.getMetadata().getLabels())
                    .containsAllEntriesOf(service.getSpec().getSelector());
            assertThat(service.getSpec().getPorts())
                    .allSatisfy(port -> assertThat(port.getPort())
                            .isEqualTo(Manifests.port(
                                    container, port.getTargetPort().getStrVal())));
            assertThat(service.getSpec().getClusterIP()).isEqualTo(role.equals("gateway") ? null : "None");
        }
        List<EnvVar> gateway = Manifests.container(manifests.named(Deployment.class, "gateway"))
                .getEnv();
        assertFindsEveryService(name -> valueOf(gateway, name));
    }

    private static String valueOf(List<EnvVar> variables, String name) {
        return variables.stream()
                .filter(variable -> variable.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    @Test
    void everyPartIsConfinedScaledAndGivenTimeToDrain() throws Exception {
        Manifests manifests = Manifests.render("overlays/production");
        for (Deployment deployment : manifests.all(Deployment.class)) {
            String name = deployment.getMetadata().getName();
            PodTemplateSpec pod = deployment.getSpec().getTemplate();
            Container container = Manifests.container(deployment);

            assertThat(pod.getSpec().getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getResources().getLimits()).containsKey("memory");
            assertThat(pod.getMetadata().getLabels())
                    .containsEntry("app.kubernetes.io/part-of", "urtext")
                    .containsEntry("app.kubernetes.io/component", name.equals("gateway") ? name : "solver")
                    .containsAllEntriesOf(manifests
                            .named(PodDisruptionBudget.class, name)
                            .getSpec()
                            .getSelector()
                            .getMatchLabels());
            assertThat(manifests
                            .named(HorizontalPodAutoscaler.class, name)
                            .getSpec()
                            .getScaleTargetRef()
                            .getName())
                    .isEqualTo(name);
            assertThat(Duration.ofSeconds(pod.getSpec().getTerminationGracePeriodSeconds()))
                    .isGreaterThan(Duration.parse("PT" + valueOf(container.getEnv(), "URTEXT_DRAIN"))
                            .plusSeconds(10));
        }
    }

    @Test
    void aMisspeltFieldIsCaught() {
        assertThatThrownBy(
                        () -> Manifests.parse(
                                "{apiVersion: apps/v1, kind: Deployment, spec: {template: {spec: {containers: [{startUpProbe: {}}]}}}}"))
                .hasMessageContaining("startUpProbe");
    }

    @Test
    void theComposeFileHasTheSamePartsAndVariables() throws IOException {
        JsonNode services = new YAMLMapper()
                .readTree(Manifests.DEPLOY.resolve("compose.yaml").toFile())
                .get("services");
        for (String role : ROLES) {
            assertThat(services.get(role).get("image").asText()).isEqualTo(imageOf(role));
            assertThat(services.get(role).get("environment").fieldNames())
                    .toIterable()
                    .contains("URTEXT_HOST")
                    .isSubsetOf(settingsOf(role).keySet());
        }
        assertFindsEveryService(
                name -> services.at("/gateway/environment/" + name).asText());
    }

    @Test
    void theOperatorsPageGivesEverySettingWithItsDefault() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("..", "docs", "operations.md"));
        settingsOf("gateway").forEach((variable, value) -> {
            if (variable.matches("(URTEXT|OTEL|GRPC_CHANNELS)_.*")) {
                assertThat(rows)
                        .as(variable)
                        .anyMatch(row ->
                                row.startsWith("|") && row.contains("`" + variable + "`") && row.contains(value));
            }
        });
    }
}
