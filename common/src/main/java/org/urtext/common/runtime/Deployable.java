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
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts a service, the gateway, or all of them in one context. Each role is a Micronaut environment, which switches
 * on that role's beans and its {@code application-ROLE.properties}. Later roles override earlier ones.
 */
public final class Deployable {
    private static final Logger LOG = LoggerFactory.getLogger(Deployable.class);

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
            Environment environment = context.getEnvironment().start();
            environment.addPropertySource(PropertySource.of("urtext", FrameworkSettings.of(new Settings(environment))));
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

    /** Serves until the process is told to end, and returns the exit status if it cannot start. */
    public static int serve(List<String> roles, Map<String, Object> settings, String... args) {
        // The JDK would keep, for every thread, a native buffer as large as its largest write; H2's are tens of MB.
        System.getProperties().putIfAbsent("jdk.nio.maxCachedBufferSize", Integer.toString(1 << 18));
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
