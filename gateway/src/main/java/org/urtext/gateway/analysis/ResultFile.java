package org.urtext.gateway.analysis;

/** A file that an analysis may write. */
public record ResultFile(String name, String help) {
    public static final ResultFile SUMMARY =
            new ResultFile("summary.json", "The main figures, the options and the warnings.");

    /** The reason given for a file that was asked for but not written. */
    public static final String UNKNOWN = "UNKNOWN_FILE";

    public String mediaType() {
        if (name.endsWith(".json")) {
            return "application/json";
        }
        return (name.endsWith(".tsv") ? "text/tab-separated-values" : "text/plain") + "; charset=utf-8";
    }
}
