package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;

/** Other programs that tests need. Where one is not installed its tests are skipped, except in CI. */
final class Tools {
    private Tools() {}

    /** Returns the standard output of a command whose words are divided by blanks. */
    static String run(Path folder, String command) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(Splitter.on(' ').splitToList(command))
                    .directory(folder.toFile())
                    .start();
        } catch (IOException e) {
            assumeTrue(System.getenv("CI") != null, e.getMessage());
            throw e;
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(errors).isZero();
        return output;
    }
}
