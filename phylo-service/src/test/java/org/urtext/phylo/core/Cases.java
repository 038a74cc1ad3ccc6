package org.urtext.phylo.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.phylo.core.alignment.Alignment;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.FrequencySource;
import org.urtext.phylo.core.model.GammaRates;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.model.ModelSpec;
import org.urtext.phylo.core.simulate.Simulator;

/** Builds small inputs for tests, by hand or at random. */
public final class Cases {
    private Cases() {}

    public static BlockRunner runner() {
        return new BlockRunner(RunControl.unattended());
    }

    public static Model model(ModelFamily family, double alpha) {
        return spec(family, 4, alpha).start(family.alphabet(), null);
    }

    public static Model oneRate(ModelFamily family) {
        return model(family, 1).withOneRate();
    }

    /** GTR or a custom protein model, with uneven rates and frequencies. */
    public static Model randomModel(Alphabet alphabet, int categories, SplittableRandom random) {
        ModelFamily family = alphabet == Alphabet.DNA ? ModelFamily.GTR : ModelFamily.CUSTOM;
        double[] weights = random.doubles(alphabet.size(), 0.2, 1).toArray();
        double sum = Arrays.stream(weights).sum();
        return new Model(
                family,
                random.doubles(family.rateCount(), -2, 2).map(Math::exp).toArray(),
                FrequencySource.GIVEN,
                Arrays.stream(weights).map(weight -> weight / sum).toArray(),
                new GammaRates(categories, Math.exp(random.nextDouble(-1.5, 0.7)), false));
    }

    /** Any shape: polytomies, nodes with one child, and lengths from 0 to saturation. */
    public static Tree randomTree(int innerNodes, SplittableRandom random) {
        var builder = new TreeBuilder();
        int[] children = new int[innerNodes];
        builder.add();
        for (int node = 1; node < innerNodes; node++) {
            int parent = random.nextInt(node);
            builder.add(parent, "", randomLength(random));
            children[parent]++;
        }
        int leaves = 0;
        for (int node = 0; node < innerNodes; node++) {
            int wanted = random.nextInt(8) == 0 && node > 0 ? 1 : random.nextInt(5) == 0 ? 5 : 2;
            for (int child = children[node]; child < wanted; child++) {
                builder.add(node, "t" + ++leaves, randomLength(random));
            }
        }
        return builder.build(0);
    }

    private static double randomLength(SplittableRandom random) {
        return random.nextInt(20) == 0 ? 0 : Math.exp(random.nextDouble(-4, 1));
    }

    /** Each column draws on a few of the letters, so that columns conflict without being noise. */
    public static TreeData randomColumns(
            Tree tree, Alphabet alphabet, String letters, int sites, SplittableRandom random) {
        List<StringBuilder> rows =
                Stream.generate(StringBuilder::new).limit(tree.leaves().length).toList();
        for (int site = 0; site < sites; site++) {
            int[] palette =
                    random.ints(random.nextInt(2, 5), 0, letters.length()).toArray();
            rows.forEach(row -> row.append(letters.charAt(palette[random.nextInt(palette.length)])));
        }
        return data(tree, alphabet, rows.stream().map(StringBuilder::toString).toList());
    }

    /** The sequences are in the order of the tree's leaves. */
    public static TreeData data(Tree tree, Alphabet alphabet, List<String> sequences) {
        return new TreeData(tree, SitePatterns.of(new Alignment(tree.leafNames(), sequences, alphabet)));
    }

    public static TreeData simulated(Tree tree, Model model, int sites, long seed) {
        byte[][] states = new Simulator(seed).states(tree, model, sites, RunControl.unattended());
        Alphabet alphabet = model.family().alphabet();
        return data(
                tree,
                alphabet,
                Arrays.stream(tree.leaves())
                        .mapToObj(leaf -> IntStream.range(0, sites)
                                .mapToObj(site ->
                                        alphabet.letters().substring(states[leaf][site], states[leaf][site] + 1))
                                .collect(Collectors.joining()))
                        .toList());
    }

    public static Tree star(int leaves, double length) {
        var builder = new TreeBuilder();
        int root = builder.add();
        IntStream.rangeClosed(1, leaves).forEach(leaf -> builder.add(root, "t" + leaf, length));
        return builder.build(root);
    }

    /** Each branch as the leaves on its side away from t1, with its length. Branches that split alike are added. */
    public static Map<Set<String>, Double> splits(Tree tree) {
        var splits = new HashMap<Set<String>, Double>();
        for (int node = 1; node < tree.size(); node++) {
            Set<String> side = IntStream.range(node, tree.subtreeEnd(node))
                    .filter(tree::isLeaf)
                    .mapToObj(tree::name)
                    .collect(Collectors.toSet());
            var away = new TreeSet<>(side);
            if (side.contains("t1")) {
                away.addAll(tree.leafNames());
                away.removeAll(side);
            }
            splits.merge(away, tree.length(node), Double::sum);
        }
        return splits;
    }

    public static void assertSameUnrooted(Tree actual, Tree expected) {
        Map<Set<String>, Double> found = splits(actual);
        assertThat(found.keySet()).isEqualTo(splits(expected).keySet());
        splits(expected).forEach((side, length) -> assertThat(found.get(side)).isCloseTo(length, within(1e-8)));
    }

    public static ModelSpec spec(ModelFamily family, int categories, @Nullable Double alpha) {
        return new ModelSpec(family, null, null, null, categories, alpha, false);
    }
}
