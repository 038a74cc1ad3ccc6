package org.urtext.gateway.format.genes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.annotation.Compartment;
import org.urtext.gateway.format.annotation.OrganelleNames;
import org.urtext.gateway.format.text.Accents;
import org.urtext.gateway.format.text.Cursor;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.proto.common.v1.Warning;

/**
 * The numbers that stand for genes in requests. A gene named by a plain number keeps it. Others are numbered from 2^30
 * upwards, in the end alphabetically, so that no number depends on where in the file a gene first stands.
 */
public final class GeneNames {
    private static final int FIRST_NAMED = 1 << 30;
    private static final int MOST_DIGITS = 9;

    /** A name's provisional number, where it first stands, and the genomes that hold it. */
    private record Named(int number, Cursor.Mark first, BitSet genomes) {}

    private final Map<String, Named> named = new LinkedHashMap<>();
    private final List<String> spellings = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private long numbersRead;
    private long namesRead;

    int numberOf(Line line, int from, int to, int genome) {
        if (isNumber(line.text(), from, to)) {
            numbersRead++;
            return Integer.parseInt(line.text(), from, to, 10);
        }
        namesRead++;
        return numberOfName(line.text().substring(from, to), new Cursor.Mark(line, from), genome);
    }

    /** For a name that is not simply a word of the line. */
    int numberOf(String name, Line line, int genome) {
        return isNumber(name, 0, name.length())
                ? Integer.parseInt(name)
                : numberOfName(name, new Cursor.Mark(line, 0), genome);
    }

    private static boolean isNumber(String text, int from, int to) {
        return to - from <= MOST_DIGITS && text.charAt(from) != '0' && Numbers.isDigits(text, from, to);
    }

    private int numberOfName(String name, Cursor.Mark place, int genome) {
        Named gene = named.computeIfAbsent(Accents.composed(name), key -> {
            spellings.add(name);
            return new Named(FIRST_NAMED + named.size(), place, new BitSet());
        });
        gene.genomes.set(genome);
        return gene.number;
    }

    /** The name that a provisional number was given for. */
    String spelling(int gene) {
        return Math.abs(gene) < FIRST_NAMED
                ? Integer.toString(Math.abs(gene))
                : spellings.get(Math.abs(gene) - FIRST_NAMED);
    }

    /** Among numbers, a word that only one genome has is a label or a slip, and not a gene. */
    void refuseStrayWords() {
        named.forEach((name, gene) -> {
            if (numbersRead > namesRead && gene.genomes.cardinality() == 1) {
                throw gene.first.error(
                        "INVALID_GENE",
                        Words.quote(name)
                                + " is not a plain number, as most genes here are, and no other genome has it."
                                + "\nPut a genome's name in a header such as >name, and begin a comment with #.");
            }
        });
    }

    /**
     * Puts the names in order, and returns what that does to a signed gene. Names that differ only in letter case become
     * one, unless a genome holds both. So do synonyms of mitochondrial genes, if asked for, under the usual name.
     */
    IntUnaryOperator settle(boolean joinsSynonyms, Consumer<Warning> warnings) {
        Compartment compartment = joinsSynonyms && Compartment.of("", spellings) == Compartment.MITOCHONDRION
                ? Compartment.MITOCHONDRION
                : Compartment.OTHER;
        var synonyms = new TreeMap<String, List<String>>();
        for (String name : spellings) {
            synonyms.computeIfAbsent(
                            lower(OrganelleNames.usual(name, compartment).orElse(name)), key -> new ArrayList<>())
                    .add(name);
        }
        int[] renumbered = new int[spellings.size()];
        BiConsumer<String, List<String>> join = (name, group) -> {
            group.forEach(spelling -> renumbered[gene(spelling).number - FIRST_NAMED] = FIRST_NAMED + names.size());
            names.add(name);
        };
        for (List<String> group : synonyms.values()) {
            Map<String, List<String>> byCase =
                    group.stream().collect(Collectors.groupingBy(GeneNames::lower, TreeMap::new, Collectors.toList()));
            if (byCase.size() > 1 && areOne(group)) {
                join.accept(
                        group.stream()
                                .flatMap(name -> OrganelleNames.usual(name, compartment).stream())
                                .findFirst()
                                .orElseThrow(),
                        group);
                continue;
            }
            for (List<String> alike : byCase.values()) {
                if (!areOne(alike)) {
                    alike.stream().sorted().forEachOrdered(name -> join.accept(name, List.of(name)));
                    continue;
                }
                join.accept(alike.get(0), alike);
                if (alike.size() > 1) {
                    warnings.accept(gene(alike.get(1))
                            .first
                            .line()
                            .warning("LETTER_CASE", "These were taken as one gene: " + Words.list(alike) + "."));
                }
            }
        }
        return gene ->
                Math.abs(gene) < FIRST_NAMED ? gene : Integer.signum(gene) * renumbered[Math.abs(gene) - FIRST_NAMED];
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private Named gene(String spelling) {
        return requireNonNull(named.get(Accents.composed(spelling)));
    }

    /** True if no genome holds two of these. */
    private boolean areOne(List<String> group) {
        int[] holders =
                group.stream().flatMapToInt(name -> gene(name).genomes.stream()).toArray();
        return Arrays.stream(holders).distinct().count() == holders.length;
    }

    public boolean areAllNumbers() {
        return names.isEmpty();
    }

    /** With a minus for the reverse strand. */
    public String nameOf(int gene) {
        return Math.abs(gene) < FIRST_NAMED
                ? Integer.toString(gene)
                : (gene < 0 ? "-" : "") + names.get(Math.abs(gene) - FIRST_NAMED);
    }
}
