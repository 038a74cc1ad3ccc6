package org.urtext.gateway.analysis.sbh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.NamedDna;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.dna.Vcf;
import org.urtext.gateway.format.text.Json;
import org.urtext.proto.sbh.v1.KmerBlock;
import org.urtext.proto.sbh.v1.Spectrum;
import org.urtext.proto.sbh.v1.Unitig;
import org.urtext.proto.sbh.v1.UnitigGraph;
import org.urtext.proto.sbh.v1.Variant;

/** The pictures of spectra and of what they show. */
final class SpectrumPictures {
    private static final int MOST_VARIANTS = 5000;
    private static final int MOST_UNITIGS = 300;
    private static final int MOST_PATHS = 20;
    private static final int MOST_PATH_STEPS = 5000;
    private static final int MOST_COUNT = 100;

    private SpectrumPictures() {}

    static Json variants(NamedDna reference, List<Variant> variants) {
        return Pictures.of("variants", "Variants along " + reference.name())
                .put("note", Pictures.firstOf(MOST_VARIANTS, variants.size(), "variants"))
                .put("length", reference.length())
                .put(
                        "variants",
                        variants.stream()
                                .limit(MOST_VARIANTS)
                                .map(variant -> new Json()
                                        .put("position", variant.getPosition())
                                        .put("from", variant.getReference())
                                        .put("to", variant.getAlternative())
                                        .put(
                                                "quality",
                                                variant.hasQuality()
                                                        ? Pictures.brief(Math.floor(variant.getQuality()))
                                                        : null)
                                        .put("passes", Vcf.passes(variant))
                                        .put("made", List.of(variant.getSupportedKmers(), variant.getKmers()))
                                        .put(
                                                "lost",
                                                List.of(
                                                        variant.getSupportedReferenceKmers(),
                                                        variant.getReferenceKmers())))
                                .toList());
    }

    static Json graph(UnitigGraph graph, List<NamedDna> solutions, int k) {
        String title = "The spectrum's graph";
        if (graph.getUnitigsCount() > MOST_UNITIGS) {
            return Pictures.tooLarge(title, MOST_UNITIGS, "stretches between forks");
        }
        List<NamedDna> stretches = DnaMessages.read(graph.getSequencesList());
        var byFirstKmer = new HashMap<String, Integer>();
        var nodes = new ArrayList<Json>();
        for (Unitig unitig : graph.getUnitigsList()) {
            NamedDna stretch = stretches.get(nodes.size());
            byFirstKmer.put(stretch.letters().substring(0, k), nodes.size());
            nodes.add(new Json()
                    .put("name", stretch.name())
                    .put("length", stretch.length())
                    .put("copies", unitig.getCopies())
                    .put("source", unitig.getSource())
                    .put("target", unitig.getTarget()));
        }
        var paths = new ArrayList<Json>();
        for (NamedDna solution : solutions.subList(0, Math.min(MOST_PATHS, solutions.size()))) {
            var path = new ArrayList<Integer>();
            for (int at = 0; at + k <= solution.length() && path.size() < MOST_PATH_STEPS; ) {
                Integer next = byFirstKmer.get(solution.letters().substring(at, at + k));
                // A sequence may begin inside a stretch that is a cycle.
                at += next == null ? 1 : stretches.get(next).length() - k + 1;
                Optional.ofNullable(next).ifPresent(path::add);
            }
            paths.add(new Json()
                    .put(
                            "name",
                            solution.name()
                                    + (path.size() < MOST_PATH_STEPS
                                            ? ""
                                            : ", its first " + MOST_PATH_STEPS + " stretches"))
                    .put("path", path));
        }
        return Pictures.of("graph", title)
                .put("note", Pictures.firstOf(MOST_PATHS, solutions.size(), "listed sequences"))
                .put("nodes", nodes)
                .put("paths", paths);
    }

    static Json counts(Spectrum spectrum) {
        long[] kmers = new long[MOST_COUNT + 1];
        for (KmerBlock block : spectrum.getBlocksList()) {
            for (int index = 0; index < block.getCodesCount(); index++) {
                kmers[block.getCountsCount() == 0 ? 1 : Math.min(MOST_COUNT, block.getCounts(index))]++;
            }
        }
        List<Integer> counts = IntStream.rangeClosed(1, MOST_COUNT)
                .filter(count -> kmers[count] > 0)
                .boxed()
                .toList();
        return Pictures.chart(
                "How often k-mers occur",
                kmers[MOST_COUNT] > 0 ? "copies; the last bar is " + MOST_COUNT + " or more" : "copies",
                "different " + spectrum.getK() + "-mers",
                counts,
                Map.of(
                        "k-mers",
                        counts.stream().map(count -> (double) kmers[count]).toList()));
    }
}
