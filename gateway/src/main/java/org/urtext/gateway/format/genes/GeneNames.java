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
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cursor;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;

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
    private final List<String> names = new ArrayList<>();
    private long numbersRead;
    private long namesRead;

    int numberOf(Line line, int from, int to, int genome) {
        String text = line.text();
        if (to - from <= MOST_DIGITS && text.charAt(from) != '0' && Numbers.isDigits(text, from, to)) {
            numbersRead++;
            return Integer.parseInt(text, from, to, 10);
        }
        namesRead++;
        Named gene = named.computeIfAbsent(
                text.substring(from, to),
                name -> new Named(FIRST_NAMED + named.size(), new Cursor.Mark(line, from), new BitSet()));
        gene.genomes.set(genome);
        return gene.number;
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
     * one, unless a genome holds both.
     */
    IntUnaryOperator settle(TextReader reader) {
        var spellings = new TreeMap<String, List<String>>();
        named.keySet()
                .forEach(name -> spellings
                        .computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                        .add(name));
        int[] renumbered = new int[named.size()];
        for (List<String> alike : spellings.values()) {
            List<Named> genes =
                    alike.stream().map(name -> requireNonNull(named.get(name))).toList();
            int[] holders =
                    genes.stream().flatMapToInt(gene -> gene.genomes.stream()).toArray();
            boolean areOne = Arrays.stream(holders).distinct().count() == holders.length;
            List<String> kept =
                    areOne ? alike.subList(0, 1) : alike.stream().sorted().toList();
            for (int i = 0; i < genes.size(); i++) {
                renumbered[genes.get(i).number - FIRST_NAMED] =
                        FIRST_NAMED + names.size() + (areOne ? 0 : kept.indexOf(alike.get(i)));
            }
            if (areOne && alike.size() > 1) {
                reader.warn(
                        genes.get(1).first.line(),
                        "LETTER_CASE",
                        "These were taken as one gene: " + Words.list(alike) + ".");
            }
            names.addAll(kept);
        }
        return gene ->
                Math.abs(gene) < FIRST_NAMED ? gene : Integer.signum(gene) * renumbered[Math.abs(gene) - FIRST_NAMED];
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
