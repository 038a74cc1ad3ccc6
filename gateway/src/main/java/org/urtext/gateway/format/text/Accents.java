package org.urtext.gateway.format.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;

/** An accented letter may be stored as one character or as two, and both look the same. */
public final class Accents {
    private Accents() {}

    /** The same for both ways. */
    public static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** Each name as it is stored among the known ones. One that is not among them stays as it is. */
    public static List<String> asIn(Collection<String> known, List<String> names) {
        var stored = new HashMap<String, String>();
        known.forEach(name -> stored.putIfAbsent(composed(name), name));
        known.forEach(name -> stored.put(name, name));
        return names.stream()
                .map(name -> stored.getOrDefault(name, stored.getOrDefault(composed(name), name)))
                .toList();
    }
}
