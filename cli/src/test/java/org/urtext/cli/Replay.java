package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.urtext.common.core.Tree;

/** Applies written scenarios to written genomes, without any of the product's code. */
final class Replay {
    private Replay() {}

    /** Each genome's words, marks included. */
    static Map<String, List<String>> genomes(String text) {
        var genomes = new LinkedHashMap<String, List<String>>();
        var words = new ArrayList<String>();
        for (String line : text.lines()
                .filter(each -> !each.isBlank() && !each.startsWith("#"))
                .toList()) {
            if (line.startsWith(">")) {
                words = new ArrayList<>();
                genomes.put(line.substring(1).strip(), words);
            } else {
                words.addAll(List.of(line.strip().replace("+", "").split("\\s+", -1)));
            }
        }
        return genomes;
    }

    private static String opposite(String gene) {
        return gene.equals("$") ? gene : gene.startsWith("-") ? gene.substring(1) : "-" + gene;
    }

    private static String adjacency(String left, String right) {
        return Collections.min(List.of(left + " " + right, opposite(right) + " " + opposite(left)));
    }

    /** The same for every way of writing a genome. A last chromosome without a mark is circular. */
    static Set<String> adjacencies(List<String> words) {
        var adjacencies = new HashSet<String>();
        var genes = new ArrayList<String>();
        for (String word : Stream.concat(words.stream(), Stream.of("@")).toList()) {
            if (!"$|@)".contains(word)) {
                genes.add(word);
            } else if (!genes.isEmpty()) {
                genes.addAll(0, "$|".contains(word) ? List.of("$") : List.of());
                for (int i = 0; i < genes.size(); i++) {
                    adjacencies.add(adjacency(genes.get(i), genes.get((i + 1) % genes.size())));
                }
                genes.clear();
            }
        }
        return adjacencies;
    }

    /** One chromosome after rows of inversions, insertions and deletions. */
    static List<String> edited(List<String> source, List<Map<String, String>> steps) {
        var genes = new ArrayList<>(source);
        List<String> mark =
                "$|@)".contains(genes.get(genes.size() - 1)) ? List.of(genes.remove(genes.size() - 1)) : List.of();
        for (Map<String, String> step : steps) {
            int start = Integer.parseInt(step.get("start")) - 1;
            int end = Integer.parseInt(step.get("end"));
            String event = step.getOrDefault("event", "inversion");
            List<String> block = List.of(
                    step.getOrDefault("genes", "").replaceAll("^\\(|\\)$", "").split(" ", -1));
            if (event.equals("insertion")) {
                genes.addAll(start, block);
            }
            int overhang = Math.max(0, end - genes.size());
            Collections.rotate(genes, -overhang);
            List<String> run = genes.subList(start - overhang, end - overhang);
            assertThat(List.of(run.get(0), run.get(run.size() - 1)))
                    .containsExactly(
                            step.get("first_gene").replace("'", ""),
                            step.get("last_gene").replace("'", ""));
            if (event.equals("deletion")) {
                assertThat(run).isEqualTo(block);
                run.clear();
            } else if (event.equals("inversion")) {
                Collections.reverse(run);
                run.replaceAll(Replay::opposite);
            }
        }
        genes.addAll(mark);
        return genes;
    }

    /** The adjacencies after the steps, which are rows of a table of inversions or of DCJ operations. */
    static Set<String> apply(List<String> source, List<Map<String, String>> steps) {
        Set<String> adjacencies = adjacencies(edited(
                source, steps.stream().filter(row -> row.containsKey("start")).toList()));
        for (Map<String, String> step :
                steps.stream().filter(row -> row.containsKey("cut")).toList()) {
            cells(step, "cut")
                    .forEach(cut -> assertThat(adjacencies.remove(cut)).isTrue());
            cells(step, "joined").forEach(adjacencies::add);
        }
        return adjacencies;
    }

    private static Stream<String> cells(Map<String, String> step, String column) {
        return Stream.of(step.get(column), step.get("second_" + column))
                .filter(cell -> !cell.isEmpty())
                .map(cell -> adjacency(
                        cell.substring(1, cell.indexOf(' ')),
                        cell.substring(cell.indexOf(' ') + 1, cell.length() - 1)));
    }

    /** Requires each branch's steps to lead from its parent to its node, and all of them to number the score. */
    static void assertTreeReplays(String input, Results results) {
        Map<String, List<String>> genomes = genomes(input + "\n" + results.text("ancestors.txt"));
        Tree tree = results.parsed("tree.nwk").requireTree();
        List<Map<String, String>> steps = results.table("scenarios.tsv");
        assertThat(steps).hasSize((int) results.figure("score"));
        for (int node = 1; node < tree.size(); node++) {
            String name = tree.name(node);
            List<Map<String, String>> own =
                    steps.stream().filter(row -> row.get("node").equals(name)).toList();
            assertThat(own).hasSize((int) tree.length(node));
            assertThat(apply(genomes.get(tree.name(tree.parent(node))), own)).isEqualTo(adjacencies(genomes.get(name)));
        }
    }
}
