package org.urtext.gateway.format.spectrum;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Locale;

/** What a column of a spectrum's table holds, and the names that a header may give it. */
enum Column {
    KMER("kmer kmers mer word probe probes sequence seq oligo probesequence"),
    COUNT("count counts n freq frequency multiplicity abundance copies occurrences coverage"),
    POSITIONS("position positions pos allowedpositions allowed interval intervals range ranges"),
    FIRST("start first from begin"),
    LAST("end last to stop"),
    P0("p0 pabsent"),
    P1("p1 ppresent"),
    PROBABILITY("p prob probability"),
    WEIGHT("weight weights w logodds log2odds logoddsweight llr score"),
    CALL("call status state present presence flag"),
    FAILED("failed"),
    LABEL("id name index no probeid note notes comment"),
    UNKNOWN("");

    private final ImmutableList<String> names;

    Column(String names) {
        this.names = ImmutableList.copyOf(Splitter.on(' ').split(names));
    }

    /** Ignores case, punctuation and a remark in brackets. A column without a name is a label. */
    static Column named(String heading) {
        String name = heading.toLowerCase(Locale.ROOT).replaceAll("\\s\\(.*|^\\d+(?=-?mer)|[^\\p{L}0-9]", "");
        return name.isEmpty()
                ? LABEL
                : Arrays.stream(values())
                        .filter(column -> column.names.contains(name))
                        .findFirst()
                        .orElse(UNKNOWN);
    }

    boolean isValue() {
        return this != KMER && this != LABEL && this != UNKNOWN;
    }
}
