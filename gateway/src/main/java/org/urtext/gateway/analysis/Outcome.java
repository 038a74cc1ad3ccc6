package org.urtext.gateway.analysis;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.Warning;

/** The result of an analysis. Its files are in the order of their declaration, the main one first. */
public record Outcome(String answer, Json summary, List<Warning> warnings, List<File> files) {
    /** A result file that has not been written yet. */
    public record File(ResultFile declaration, Consumer<TextOutput> writer) {
        public String name() {
            return declaration.name();
        }

        public void writeTo(OutputStream out) throws IOException {
            TextOutput.write(out, writer);
        }
    }

    public File file(String name) {
        return ResultFile.choose(files, File::name, name);
    }

    public List<Json> warningsAsJson() {
        return warnings.stream()
                .map(warning -> new Json().put("reason", warning.getReason()).put("message", warning.getMessage()))
                .toList();
    }
}
