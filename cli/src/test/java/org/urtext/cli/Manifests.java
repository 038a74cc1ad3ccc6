package org.urtext.cli;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What Kustomize renders from a folder of deploy/kubernetes, read into the API's types with no unknown field allowed. */
record Manifests(List<HasMetadata> objects) {
    static final Path DEPLOY = Path.of("..", "deploy");

    /** The model classes would otherwise collect unknown fields in a map. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    static Manifests render(String folder) throws IOException, InterruptedException {
        return parse(Tools.run(DEPLOY.resolve("kubernetes"), "kubectl kustomize " + folder));
    }

    static Manifests parse(String yaml) throws IOException {
        var types = new KubernetesSerialization();
        var objects = new ArrayList<HasMetadata>();
        for (JsonNode object : new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(yaml)
                .readAll()) {
            Class<?> type = types.getRegisteredKubernetesResource(
                    object.get("apiVersion").asText(), object.get("kind").asText());
            objects.add((HasMetadata) STRICT.treeToValue(object, type));
        }
        return new Manifests(objects);
    }

    <T> List<T> all(Class<T> type) {
        return objects.stream().filter(type::isInstance).map(type::cast).toList();
    }

    <T extends HasMetadata> T named(Class<T> type, String name) {
        return all(type).stream()
                .filter(object -> object.getMetadata().getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Container container(Deployment deployment) {
        return deployment.getSpec().getTemplate().getSpec().getContainers().get(0);
    }

    static int port(Container container, String name) {
        return container.getPorts().stream()
                .filter(port -> port.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getContainerPort();
    }

    /** The Maven module that builds an image. */
    static String module(String image) {
        return image.replaceFirst("urtext-(.*):.*", "$1");
    }
}
