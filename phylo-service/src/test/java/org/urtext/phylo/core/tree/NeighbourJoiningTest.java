package org.urtext.phylo.core.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.phylo.core.Cases;
import org.urtext.phylo.core.simulate.Simulator;

class NeighbourJoiningTest {
    private static Tree join(List<String> names, double[][] triangle, boolean bionj) {
        double[][] copy = Arrays.stream(triangle).map(double[]::clone).toArray(double[][]::new);
        return NeighbourJoining.join(names, copy, bionj, RunControl.unattended());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void returnsTheTreeWhosePathLengthsItWasGiven(boolean bionj) {
        for (int taxa = 2; taxa < 60; taxa++) {
            var simulator = new Simulator(taxa);
            Tree tree = simulator.tree(taxa, 0.1);
            Cases.assertSameUnrooted(
                    join(tree.leafNames(), simulator.distances(tree, tree.leaves(), 0, RunControl.unattended()), bionj),
                    tree);
        }
    }

    /** With four clusters left, the two best joins always tie. Under BIONJ they differ in the last five lengths. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void skippingRowsChangesNoJoin(boolean bionj) {
        for (int seed = 0; seed < 60; seed++) {
            var simulator = new Simulator(seed);
            Tree tree = simulator.tree(4 + 2 * seed, 0.1);
            double[][] triangle =
                    simulator.distances(tree, tree.leaves(), seed % 2 == 0 ? 0.05 : 0.3, RunControl.unattended());
            Tree expected = textbook(tree.leafNames(), triangle, bionj);
            Tree actual = join(tree.leafNames(), triangle, bionj);
            if (bionj) {
                Map<Set<String>, Double> found = Cases.splits(actual);
                assertThat(found.keySet()).isEqualTo(Cases.splits(expected).keySet());
                assertThat(Cases.splits(expected).entrySet().stream()
                                .filter(split -> Math.abs(found.get(split.getKey()) - split.getValue()) > 1e-8))
                        .hasSizeLessThanOrEqualTo(5);
            } else {
                Cases.assertSameUnrooted(actual, expected);
            }
        }
    }

    @Test
    void identicalTaxaAreJoinedInInputOrder() {
        Tree tree = join(
                List.of("t1", "t2", "t3", "t4", "t5"),
                IntStream.range(0, 5).mapToObj(double[]::new).toArray(double[][]::new),
                false);
        assertThat(Cases.splits(tree)).containsKeys(Set.of("t3", "t4", "t5"), Set.of("t4", "t5"));
        assertThat(Cases.splits(tree).values()).containsOnly(0.0);
    }

    /** The published formulas on full matrices, with every sum made afresh and every pair tried. */
    private static Tree textbook(List<String> names, double[][] triangle, boolean bionj) {
        int size = names.size();
        double[][] d = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                d[i][j] = triangle[i][j];
                d[j][i] = triangle[i][j];
            }
        }
        double[][] v = Arrays.stream(d).map(double[]::clone).toArray(double[][]::new);
        var builder = new TreeBuilder();
        int[] nodes = names.stream()
                .mapToInt(name -> builder.add(Tree.NO_NODE, name, 0))
                .toArray();
        List<Integer> left = IntStream.range(0, size).boxed().collect(Collectors.toCollection(ArrayList::new));
        while (left.size() > 2) {
            int r = left.size();
            double[] sums = Arrays.stream(d)
                    .mapToDouble(row -> left.stream().mapToDouble(k -> row[k]).sum())
                    .toArray();
            int[] pair = left.stream()
                    .flatMap(i -> left.stream().filter(j -> j > i).map(j -> new int[] {i, j}))
                    .min(Comparator.comparingDouble(p -> (r - 2) * d[p[0]][p[1]] - sums[p[0]] - sums[p[1]]))
                    .orElseThrow();
            int a = pair[0];
            int b = pair[1];
            double toA = d[a][b] / 2 + (sums[a] - sums[b]) / (2 * (r - 2));
            double toB = d[a][b] - toA;
            left.removeAll(List.of(a, b));
            double spread = left.stream().mapToDouble(k -> v[b][k] - v[a][k]).sum();
            double lambda =
                    bionj && v[a][b] != 0 ? Math.max(0, Math.min(1, 0.5 + spread / (2 * (r - 2) * v[a][b]))) : 0.5;
            for (int k : left) {
                d[a][k] = lambda * (d[a][k] - toA) + (1 - lambda) * (d[b][k] - toB);
                v[a][k] = lambda * v[a][k] + (1 - lambda) * v[b][k] - lambda * (1 - lambda) * v[a][b];
                d[k][a] = d[a][k];
                v[k][a] = v[a][k];
            }
            int parent = builder.add();
            builder.attach(nodes[a], parent, toA);
            builder.attach(nodes[b], parent, toB);
            nodes[a] = parent;
            left.add(a);
        }
        builder.attach(nodes[left.get(0)], nodes[left.get(1)], d[left.get(0)][left.get(1)]);
        return builder.build(nodes[left.get(1)]);
    }
}
