package org.urtext.gateway.format.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names that a file has given so far, which refuses one that comes again. */
public final class UniqueNames {
    private final String noun;
    private final Map<String, Integer> lineOfName = new LinkedHashMap<>();

    /** {@code noun} says what a name is of, such as "clone". */
    public UniqueNames(String noun) {
        this.noun = noun;
    }

    public void add(String name, Line line) {
        Integer earlier = lineOfName.putIfAbsent(name, line.number());
        if (earlier != null) {
            throw line.error("DUPLICATE_NAME", Line.repeated(noun, name, earlier))
                    .with("name", name);
        }
    }

    public boolean contains(String name) {
        return lineOfName.containsKey(name);
    }

    /** In the order of the file. */
    public List<String> list() {
        return List.copyOf(lineOfName.keySet());
    }
}
