package org.urtext.gateway.http;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.job.Job;
import org.urtext.gateway.job.JobStore;

/** The lines around the one that a job failed at, decoded as its reader decoded them. */
final class Excerpts {
    private static final int LINES_AROUND = 3;
    private static final int MOST_CHARACTERS = 2000;

    private Excerpts() {}

    /** No lines if several inputs have the name that the failure gives. */
    static Json of(Job job, JobStore store, long mostDecompressed) {
        Map<String, String> place =
                job.failure() == null ? Map.of() : job.failure().details();
        List<Source> named = job.request().inputs().entrySet().stream()
                .filter(input -> input.getValue().name().equals(place.get("input")))
                .map(input -> new Source(
                        input.getValue().name(), () -> store.openInput(job, input.getKey()), mostDecompressed))
                .toList();
        var lines = new ArrayList<Json>();
        if (named.size() == 1 && place.containsKey("line")) {
            collect(named.get(0), Integer.parseInt(place.get("line")), lines);
        }
        return new Json().put("lines", lines);
    }

    private static void collect(Source source, int number, List<Json> lines) {
        try {
            TextReader.read(source, warning -> {}, reader -> {
                reader.stream();
                for (Line line = reader.next();
                        line != null && line.number() <= number + LINES_AROUND;
                        line = reader.next()) {
                    if (line.number() >= number - LINES_AROUND) {
                        lines.add(new Json()
                                .put("number", line.number())
                                .put("text", Ascii.truncate(line.text(), MOST_CHARACTERS, "...")));
                    }
                }
                return lines;
            });
        } catch (InputException e) {
            // The fault is that the text cannot be decoded from here on, and the lines before it are all there is to
            // show.
        }
    }
}
