package org.urtext.gateway.analysis;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An analysis's example as a form would send it: the values of its options, and the names of its files in examples/. */
public record Example(Map<String, List<String>> values) {
    private static final String FOLDER = "examples/";

    public static Example of(Analysis analysis) {
        var values = new LinkedHashMap<String, List<String>>();
        Iterator<String> words = analysis.exampleWords().listIterator(2);
        while (words.hasNext()) {
            String word = words.next();
            Parameter<?> parameter = analysis.parameter(word.startsWith("--") ? word.substring(2) : Parameter.INPUT);
            String value =
                    parameter.isRequired() ? word : parameter.type() == Parameter.Type.BOOLEAN ? "true" : words.next();
            values.computeIfAbsent(parameter.name(), name -> new ArrayList<>())
                    .add(parameter.type() == Parameter.Type.FILE ? value.substring(FOLDER.length()) : value);
        }
        return new Example(values);
    }
}
