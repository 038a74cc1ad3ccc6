package org.urtext.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.web.ReportPage;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The folder given with {@code -o}. It is checked before the work starts, and made only when there is a result. */
final class OutputFolder {
    private final Path folder;
    private final List<String> possibleFiles;
    private final List<Path> inputs;

    static OptionSpec option(String mainFile) {
        return OptionSpec.builder("-o", "--output")
                .paramLabel("DIR")
                .type(String.class)
                .description("Writes all files into this folder, and their pictures as " + ReportPage.NAME
                        + ". Without it, " + mainFile + " goes to standard output.")
                .build();
    }

    static Optional<OutputFolder> of(ParseResult parsed, List<String> possibleFiles, List<Path> inputs) {
        return Commands.value(parsed, "-o")
                .map(name -> new OutputFolder(AnalysisCommand.pathOf(name), possibleFiles, inputs));
    }

    private OutputFolder(Path folder, List<String> possibleFiles, List<Path> inputs) {
        this.folder = folder;
        this.possibleFiles = Stream.concat(possibleFiles.stream(), Stream.of(ReportPage.NAME))
                .toList();
        this.inputs = inputs;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = requireNonNull(existing.getParent());
        }
        InputException.check(
                Files.isDirectory(existing),
                "The results cannot go to " + folder + ": " + existing + " is not a folder.");
        InputException.check(
                Files.isWritable(existing), "The results cannot go to " + folder + ": you may not write there.");
        refuseToReplaceInputs();
    }

    private void refuseToReplaceInputs() {
        for (String name : possibleFiles) {
            InputException.check(
                    !isInput(name),
                    "The input " + folder.resolve(name)
                            + " could be replaced by the result of that name. Choose another folder.");
        }
    }

    private static boolean isSameFile(Path first, Path second) {
        try {
            return Files.exists(first) && Files.isSameFile(first, second);
        } catch (IOException e) {
            return false;
        }
    }

    /** A file appears under its name only once it is whole. */
    void write(Delivery delivery, PrintStream messages) throws IOException {
        Files.createDirectories(folder);
        for (Delivery.File file : delivery.files()) {
            Path partial = folder.resolve(
                    "." + file.name() + "." + ProcessHandle.current().pid() + ".partial");
            try {
                try (OutputStream out = Files.newOutputStream(partial)) {
                    file.content().writeTo(out);
                }
                Files.move(partial, folder.resolve(file.name()), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        }
        List<String> written =
                delivery.files().stream().map(Delivery.File::name).toList();
        boolean isWholeResult = written.size() > 1 && written.contains(ResultFile.SUMMARY.name());
        if (isWholeResult) {
            warnOfOthers(written, messages);
        }
        messages.println(delivery.answer());
        String more = written.size() == 1 ? "" : " and " + Words.count(written.size() - 1L, "more file", "more files");
        messages.println("Wrote " + written.get(0) + more + " to " + folder + "."
                + (written.contains(ReportPage.NAME) ? " Open " + ReportPage.NAME + " there for the pictures." : ""));
    }

    /** The results of any analysis could be taken for this one's. */
    private void warnOfOthers(List<String> written, PrintStream messages) {
        List<String> others = Catalogue.analyses().stream()
                .flatMap(analysis -> analysis.fileNames().stream())
                .distinct()
                .filter(name -> !written.contains(name) && Files.exists(folder.resolve(name)) && !isInput(name))
                .toList();
        if (!others.isEmpty()) {
            messages.println(
                    "Warning: These files in the folder are not from this run: " + String.join(", ", others) + ".");
        }
    }

    private boolean isInput(String name) {
        return inputs.stream().anyMatch(input -> isSameFile(input, folder.resolve(name)));
    }
}
