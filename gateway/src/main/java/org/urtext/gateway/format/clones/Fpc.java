package org.urtext.gateway.format.clones;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.common.core.Memory;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.UniqueNames;
import org.urtext.proto.mapping.v1.Clone;

/** The marker hits of an FPC project. Its fingerprints and its own positions are not used. */
final class Fpc {
    private static final Pattern CLONE = Pattern.compile("(?i)\\s*(?!Marker)\\w+\\s*:\\s*\"([^\"]+)\".*");
    private static final Pattern HIT = Pattern.compile("(?i)\\s*Positive_\\w+\\s+\"([^\"]+)\".*");

    private Fpc() {}

    static boolean recognises(TextReader reader) {
        return reader.hasNearby(line ->
                line.startsWith("// fpc") || line.text().matches("(?i)\\s*(Clone|BAC|YAC|PAC|Cosmid)\\s*:\\s*\".*"));
    }

    static CloneMatrix read(TextReader reader) {
        var probes = new LinkedHashMap<String, Integer>();
        var hits = new LinkedHashMap<String, BitSet>();
        var names = new UniqueNames("clone");
        BitSet current = null;
        for (Line line = reader.next();
                line != null && !line.startsWith("Markerdata") && !line.startsWith("Contigdata");
                line = reader.next()) {
            Matcher clone = CLONE.matcher(line.text());
            Matcher hit = HIT.matcher(line.text());
            if (clone.matches()) {
                names.add(clone.group(1), line);
                current = new BitSet();
                hits.put(clone.group(1), current);
            } else if (hit.matches() && current != null) {
                probes.putIfAbsent(hit.group(1), probes.size());
                current.set(requireNonNull(probes.get(hit.group(1))));
            } else if (line.startsWith("Positive_") || line.text().matches("\\s*\\w+\\s*:.*")) {
                throw line.error(
                        "INVALID_FPC",
                        "Expected a clone, as in Clone : \"name\", or below one a hit, as in Positive_STS \"marker\".");
            }
        }
        if (probes.isEmpty()) {
            throw reader.source().error("NO_POSITIVES", "No clone has a marker, and fingerprints are not used.");
        }
        var clones = new ArrayList<Clone>();
        Memory.require(
                2.0 * hits.size() * probes.size(),
                "A matrix of " + hits.size() + " clones and " + probes.size() + " markers");
        hits.forEach((name, markers) -> {
            char[] cells = "0".repeat(probes.size()).toCharArray();
            markers.stream().forEach(marker -> cells[marker] = '1');
            clones.add(
                    Clone.newBuilder().setName(name).setCells(new String(cells)).build());
        });
        return new CloneMatrix(List.copyOf(probes.keySet()), clones);
    }
}
