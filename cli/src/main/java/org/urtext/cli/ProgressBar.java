package org.urtext.cli;

import java.util.function.Consumer;
import org.urtext.proto.common.v1.Progress;

/** One line on a terminal that shows the current stage, and is wiped at the end. Elsewhere it shows nothing. */
final class ProgressBar implements Consumer<Progress>, AutoCloseable {
    private static final int WIDTH = 30;
    private static final String WIPE_LINE = "\r\u001B[K";

    private final Console console;

    ProgressBar(Console console) {
        this.console = console;
    }

    @Override
    public synchronized void accept(Progress progress) {
        var line = new StringBuilder(progress.getStage());
        if (progress.getTotal() > 0) {
            int filled = (int) (WIDTH * progress.getDone() / progress.getTotal());
            line.append(" [")
                    .append("#".repeat(filled))
                    .append("-".repeat(WIDTH - filled))
                    .append("] ");
            line.append(100 * progress.getDone() / progress.getTotal()).append('%');
        } else if (progress.getDone() > 0) {
            line.append(", step ").append(progress.getDone());
        }
        show(line.toString());
    }

    @Override
    public synchronized void close() {
        show("");
    }

    private void show(String line) {
        if (console.isTerminal()) {
            console.errors().print(WIPE_LINE + line);
            console.errors().flush();
        }
    }
}
