package org.urtext.gateway.format.annotation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Files describe most genes twice, as a gene and as its product. This makes one feature of each. */
final class GeneFeatures {
    /** How many genes that start before a product are looked at. Genes nest, but not deeply. */
    private static final int MOST_NESTED = 20;

    private GeneFeatures() {}

    /**
     * A product takes over the attributes that only its gene has, and products of one locus tag and kind are isoforms. A gene
     * with no product counts if asked for, or if the sequence has no product at all.
     */
    static List<Feature> merge(List<Feature> features, boolean keepsLoneGenes) {
        var genes = new TreeMap<Long, List<Feature>>();
        var byTag = new HashMap<String, Feature>();
        for (Feature gene : features) {
            if (gene.kind() == Feature.Kind.GENE) {
                genes.computeIfAbsent(gene.location().start(), start -> new ArrayList<>())
                        .add(gene);
                byTag.put(gene.attribute("locus_tag"), gene);
            }
        }
        byTag.remove("");
        var merged = new ArrayList<Feature>();
        Set<Feature> used = Collections.newSetFromMap(new IdentityHashMap<>());
        var isoforms = new HashMap<String, Location>();
        for (Feature product : features) {
            if (product.kind() == Feature.Kind.GENE || isIsoform(product, isoforms)) {
                continue;
            }
            var attributes = new HashMap<>(product.attributes());
            Optional.ofNullable(byTag.get(product.attribute("locus_tag")))
                    .or(() -> geneAround(product, genes))
                    .ifPresent(gene -> {
                        used.add(gene);
                        gene.attributes().forEach(attributes::putIfAbsent);
                    });
            merged.add(new Feature(product.line(), product.kind(), product.location(), attributes, product.bases()));
        }
        if (keepsLoneGenes || merged.isEmpty()) {
            genes.values().stream()
                    .flatMap(List::stream)
                    .filter(gene -> !used.contains(gene) && !gene.isPseudogene())
                    .forEach(merged::add);
        }
        return merged;
    }

    /** Two copies of an inverted repeat may share a tag, but do not overlap. */
    private static boolean isIsoform(Feature product, Map<String, Location> seen) {
        String tag = product.attribute("locus_tag");
        Location earlier = tag.isEmpty() ? null : seen.put(product.kind() + tag, product.location());
        return earlier != null
                && earlier.isReverse() == product.location().isReverse()
                && earlier.start() <= product.location().end()
                && product.location().start() <= earlier.end();
    }

    /** One of the same extent, or else one of the same name that holds it. */
    private static Optional<Feature> geneAround(Feature product, NavigableMap<Long, List<Feature>> genes) {
        Location place = product.location();
        return genes.headMap((long) place.anchor(), true).descendingMap().values().stream()
                .flatMap(List::stream)
                .limit(MOST_NESTED)
                .filter(gene -> gene.location().holds(place))
                .filter(gene -> (gene.location().start() == place.start()
                                && gene.location().end() == place.end())
                        || Stream.of("gene", "name")
                                .anyMatch(key -> !gene.attribute(key).isEmpty()
                                        && gene.attribute(key).equalsIgnoreCase(product.attribute(key))))
                .findFirst();
    }
}
