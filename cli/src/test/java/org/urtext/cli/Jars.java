package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Starts the packaged deployables as processes, set up by environment variables alone, and kills them at the end. */
final class Jars implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("ready: HTTP at (http://[\\d.]+:\\d+), gRPC on port (\\d+)");

    /** A process that has been started. Its ports are known once it is ready. */
    record Server(Process process, Path logFile) {
        String log() throws IOException {
            return Files.readString(logFile);
        }

        private MatchResult ready() throws Exception {
            return Waiting.until(
                            () -> {
                                boolean wasAlive = process.isAlive();
                                Optional<MatchResult> ready =
                                        READY.matcher(log()).results().findFirst();
                                assertThat(wasAlive || ready.isPresent())
                                        .as(log())
                                        .isTrue();
                                return ready;
                            },
                            Optional::isPresent)
                    .orElseThrow();
        }

        Http http() throws Exception {
            return new Http(ready().group(1), Map.of());
        }

        int grpcPort() throws Exception {
            return Integer.parseInt(ready().group(2));
        }

        void kill() throws InterruptedException {
            process.destroyForcibly().waitFor();
        }
    }

    private final Path folder;
    private final List<Process> processes = new ArrayList<>();

    Jars(Path folder) {
        this.folder = folder;
    }

    /** On any free ports, unless the environment names some. */
    Server start(String module, Map<String, String> environment) throws IOException {
        var all = new HashMap<>(
                Map.of("MICRONAUT_SERVER_PORT", "0", "GRPC_SERVER_PORT", "0", "URTEXT_DATA", folder.toString()));
        all.putAll(environment);
        return startWithOnly(module, all);
    }

    Server startWithOnly(String module, Map<String, String> environment) throws IOException {
        Path log = Files.createTempFile(folder, module, ".log");
        var builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                "../" + module + "/target/" + module + ".jar");
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        processes.add(process);
        return new Server(process, log);
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
