package org.urtext.gateway.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;

/** A file that an analysis may write. */
public record ResultFile(String name, String help) {
    public static final ResultFile REPORT = new ResultFile("report.json", "What the pictures are drawn from.");
    public static final ResultFile SUMMARY =
            new ResultFile("summary.json", "The main figures, the options and the warnings.");

    /** The reason given for a file that was asked for but not written. */
    public static final String UNKNOWN = "UNKNOWN_FILE";

    /** The one of a run's files that has this name. */
    public static <F> F choose(List<F> files, Function<F, String> nameOf, String name) {
        return files.stream()
                .filter(file -> nameOf.apply(file).equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        UNKNOWN,
                        "With these options there is no file " + Words.quote(name) + ". There are: "
                                + files.stream().map(nameOf).collect(Collectors.joining(", ")) + "." + hint(name)));
    }

    public static String mediaType(String name) {
        if (name.endsWith(".json")) {
            return "application/json";
        }
        return (name.endsWith(".tsv") ? "text/tab-separated-values" : "text/plain") + "; charset=utf-8";
    }

    static String hint(String name) {
        return name.equals("report.html")
                ? " The report is made from report.json: by -o, or at /v1/jobs/ID/report.html."
                : "";
    }
}
