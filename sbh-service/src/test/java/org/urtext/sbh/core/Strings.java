package org.urtext.sbh.core;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.euler.DeBruijnGraph;
import org.urtext.sbh.core.euler.Unitigs;
import org.urtext.sbh.core.spectrum.KmerCounts;

/** Brute force over plain strings, which shares nothing with the solvers. */
public final class Strings {
    private Strings() {}

    public static String random(int length, String alphabet, SplittableRandom random) {
        return random.ints(length, 0, alphabet.length())
                .mapToObj(letter -> alphabet.substring(letter, letter + 1))
                .collect(Collectors.joining());
    }

    /** In alphabetical order. */
    public static List<String> all(int length, String alphabet) {
        List<String> words = List.of("");
        for (int letters = 0; letters < length; letters++) {
            words = words.stream()
                    .flatMap(word -> alphabet.chars().mapToObj(letter -> word + (char) letter))
                    .toList();
        }
        return words;
    }

    public static List<String> kmers(String sequence, int k) {
        return IntStream.rangeClosed(0, sequence.length() - k)
                .mapToObj(start -> sequence.substring(start, start + k))
                .toList();
    }

    public static long code(String kmer) {
        return Long.parseLong(
                kmer.replace('A', '0').replace('C', '1').replace('G', '2').replace('T', '3'), 4);
    }

    public static Unitigs unitigs(List<String> kmers) {
        var counts = KmerCounts.of(
                kmers.get(0).length(), kmers.stream().mapToLong(Strings::code).toArray());
        return new Unitigs(new DeBruijnGraph(counts), RunControl.unattended());
    }

    public static Work work(long steps) {
        return new Work(SearchBudget.ofSteps(steps), RunControl.unattended());
    }
}
