package org.urtext.common.runtime;

import io.grpc.BindableService;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.env.Environment;
import io.micronaut.context.env.PropertySource;
import io.micronaut.grpc.server.GrpcEmbeddedServer;
import io.micronaut.runtime.Micronaut;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.BindException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts a service, the gateway, or all of them in one context. Each role is a Micronaut environment, which switches
 * on that role's beans and its {@code application-ROLE.properties}. Later roles override earlier ones.
 */
public final class Deployable {
    private static final Logger LOG = LoggerFactory.getLogger(Deployable.class);

    private static final String MAX_UPLOAD = "urtext.max-upload";
    private static final String HTTPS_CERTIFICATE = "urtext.https.certificate";
    private static final String HTTPS_KEY = "urtext.https.key";

    private Deployable() {}

    /** Starts the HTTP and gRPC servers. Closing the context stops them. */
    public static ApplicationContext start(List<String> roles, Map<String, Object> settings, String... args) {
        ApplicationContextBuilder builder = Micronaut.build(args)
                .banner(false)
                .deduceEnvironment(false)
                .deduceCloudEnvironment(false)
                .environments(roles.toArray(String[]::new))
                .properties(settings);
        ApplicationContext context = builder.build();
        try {
            prepare(context.getEnvironment().start());
            context.start();
            context.getBean(EmbeddedServer.class).start();
            HealthStatusManager health = context.getBean(HealthStatusManager.class);
            context.getBeansOfType(BindableService.class)
                    .forEach(service -> health.setStatus(
                            service.bindService().getServiceDescriptor().getName(), ServingStatus.SERVING));
            return context;
        } catch (RuntimeException e) {
            context.close();
            throw e;
        }
    }

    /** Checks the settings that Micronaut reads itself, and would pass over if misspelt, and switches HTTPS on. */
    private static void prepare(Environment environment) {
        var settings = new Settings(environment);
        settings.duration("urtext.drain");
        settings.text(MAX_UPLOAD).ifPresent(text -> settings.bytes(MAX_UPLOAD));
        Optional<Path> certificate = settings.readableFile(HTTPS_CERTIFICATE);
        Optional<Path> key = settings.readableFile(HTTPS_KEY);
        if (certificate.isPresent() != key.isPresent()) {
            throw Settings.refusal(
                    key.isEmpty() ? HTTPS_KEY : HTTPS_CERTIFICATE,
                    "is missing. HTTPS needs a certificate and its key.");
        }
        if (key.isPresent()) {
            environment.addPropertySource(PropertySource.of(
                    "https",
                    Map.of(
                            "micronaut.server.ssl.enabled",
                            true,
                            "micronaut.server.ssl.port",
                            settings.integer("micronaut.server.port", 0),
                            "micronaut.server.ssl.key-store.certificate-path",
                            "file:" + certificate.get().toAbsolutePath(),
                            "micronaut.server.ssl.key-store.key-path",
                            "file:" + key.get().toAbsolutePath())));
        }
    }

    /** Serves until the process is told to end, and returns the exit status if it cannot start. */
    public static int serve(List<String> roles, Map<String, Object> settings, String... args) {
        ApplicationContext context;
        try {
            context = start(roles, settings, args);
        } catch (RuntimeException e) {
            System.err.println("Urtext could not start: " + explain(e));
            return 1;
        }
        var stopped = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            LOG.info(
                    "Stopping once the work in hand is done, within {} s",
                    context.getBean(Settings.class).duration("urtext.drain").toSeconds());
            context.close();
            stopped.countDown();
        }));
        System.err.println("Urtext is ready: HTTP at "
                + context.getBean(EmbeddedServer.class).getURI() + ", gRPC on port " + grpcPort(context));
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    public static int grpcPort(ApplicationContext context) {
        return context.getBean(GrpcEmbeddedServer.class).getServer().getPort();
    }

    private static String explain(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof BindException
                ? failure.getMessage() + " (" + cause.getMessage() + "). Choose another port."
                : String.valueOf(cause.getMessage());
    }
}
