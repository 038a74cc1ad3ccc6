package org.urtext.cli;

import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.urtext.common.runtime.Deployable;

/** {@code urtext serve} inside the test's process, on free ports and one thread. */
record InProcess(ApplicationContext context) implements AutoCloseable {
    /** With {@link #endlessInput}, this would run for hours. */
    static final String ENDLESS = "phylo/tree?method=ml&model=LG&budget=0&bootstrap=100000";

    static InProcess start(Path data, Map<String, Object> settings) {
        var all = new HashMap<String, Object>(Map.of(
                "micronaut.server.port",
                0,
                "grpc.server.port",
                0,
                "urtext.threads",
                1,
                "urtext.data",
                data.toString(),
                "urtext.drain",
                "1s"));
        all.putAll(settings);
        return new InProcess(Deployable.start(ServeCommand.ROLES, all));
    }

    static String endlessInput() {
        return Invocation.of("phylo simulate --taxa 60 --sites 100").out();
    }

    static boolean isBootstrapping() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().endsWith(".Bootstrap"));
    }

    Http http() {
        return new Http(context.getBean(EmbeddedServer.class).getPort());
    }

    int grpcPort() {
        return Deployable.grpcPort(context);
    }

    @Override
    public void close() {
        context.close();
    }
}
