package org.urtext.phylo.rpc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.rpc.Fields;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.history.History;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.marginal.MarginalReconstructor;
import org.urtext.phylo.core.marginal.NodePosterior;
import org.urtext.proto.phylo.v1.Ancestor;
import org.urtext.proto.phylo.v1.DoubtfulSite;
import org.urtext.proto.phylo.v1.ImputedLeaf;
import org.urtext.proto.phylo.v1.PosteriorBlock;
import org.urtext.proto.phylo.v1.ReconstructRequest;
import org.urtext.proto.phylo.v1.ReconstructResponse;

/** Writes what follows from posteriors into a response that holds its ancestors already. */
final class PosteriorReport {
    private static final double DEFAULT_THRESHOLD = 0.8;

    /** Keeps a block of protein posteriors below one part of a stream. */
    private static final int SITES_A_BLOCK = 8192;

    private final ReconstructRequest request;
    private final History history;
    private final MarginalReconstructor.Result marginal;
    private final ReconstructResponse.Builder response;
    private final TreeData data;
    private final SitePatterns patterns;
    private final int firstSite;

    PosteriorReport(
            ReconstructRequest request,
            History history,
            MarginalReconstructor.Result marginal,
            ReconstructResponse.Builder response) {
        this.request = request;
        this.history = history;
        this.marginal = marginal;
        this.response = response;
        data = history.data();
        patterns = data.patterns();
        firstSite = request.getFirstColumn() + 1;
    }

    void addAll(int[] reported, RunControl control) {
        List<Ancestor> ancestors = List.copyOf(response.getAncestorsList());
        var parts = new ReconstructResponse[reported.length];
        control.forEach("posteriors", reported.length, index -> parts[index] = describe(ancestors.get(index), control));
        response.clearAncestors();
        Arrays.stream(parts).forEach(response::mergeFrom);
        if (request.getImpute()) {
            Arrays.stream(data.tree().leaves())
                    .boxed()
                    .sorted(Comparator.comparingInt(data::row))
                    .forEach(leaf -> response.addImputed(impute(leaf, control)));
        }
    }

    /** The part of the response that concerns one ancestor. */
    private ReconstructResponse describe(Ancestor plain, RunControl control) {
        int node = plain.getNode();
        var posterior = new NodePosterior(patterns, marginal.posteriorsOf(node));
        byte[] best = patterns.expand(marginal.states()[data.slot(node)]);
        var part = ReconstructResponse.newBuilder();
        String bestLetters = history.spell(node, best);
        for (int first = 0; first < best.length; first += SITES_A_BLOCK) {
            part.addPosteriors(
                    block(node, posterior, bestLetters, first, Math.min(best.length, first + SITES_A_BLOCK)));
        }
        Ancestor.Builder ancestor =
                plain.toBuilder().setSecondBest(history.spell(node, markDoubts(node, posterior, best, part)));
        confidence(node, posterior).ifPresent(ancestor::setConfidence);
        for (byte[] sample : samples(node, posterior, control)) {
            ancestor.addSamples(history.spell(node, sample));
        }
        return part.addAncestors(ancestor).build();
    }

    /** Each site has a random stream of its own, so that its draws are the same in any block of columns. */
    private byte[][] samples(int node, NodePosterior posterior, RunControl control) {
        byte[][] samples = new byte[request.getSamples()][patterns.sites()];
        long seed = Fields.seed(request.hasSeed(), request.getSeed());
        for (int site = 0; site < patterns.sites() && samples.length > 0; site++) {
            control.checkpoint();
            SplittableRandom random = Seeds.stream(seed, (long) node << Integer.SIZE | (firstSite + site));
            for (byte[] sample : samples) {
                sample[site] = posterior.sample(site, random);
            }
        }
        return samples;
    }

    private PosteriorBlock.Builder block(int node, NodePosterior posterior, String best, int first, int end) {
        var block = PosteriorBlock.newBuilder()
                .setNode(node)
                .setFirstSite(firstSite + first)
                .setBest(best.substring(first, end));
        for (int site = first; site < end; site++) {
            for (int state = 0; state < patterns.states(); state++) {
                block.addProbabilities(posterior.probability(site, state));
            }
        }
        return block;
    }

    /** Lists the doubtful sites, and returns the states with the second best at each of them. */
    private byte[] markDoubts(int node, NodePosterior posterior, byte[] best, ReconstructResponse.Builder part) {
        double threshold = request.hasDoubtThreshold() ? request.getDoubtThreshold() : DEFAULT_THRESHOLD;
        byte[] states = best.clone();
        for (int site = 0; site < best.length; site++) {
            if (posterior.probability(site, best[site]) < threshold && !history.hasGap(node, site)) {
                states[site] = (byte) posterior.bestExcept(site, best[site]);
                part.addDoubtfulSites(DoubtfulSite.newBuilder()
                        .setNode(node)
                        .setSite(firstSite + site)
                        .setBest(String.valueOf(history.letter(best[site])))
                        .setBestProbability(posterior.probability(site, best[site]))
                        .setSecond(String.valueOf(history.letter(states[site])))
                        .setSecondProbability(posterior.probability(site, states[site])));
            }
        }
        return states;
    }

    private OptionalDouble confidence(int node, NodePosterior posterior) {
        byte[] states = history.codes(node);
        double sum = 0;
        int residues = 0;
        for (int site = 0; site < states.length; site++) {
            if (!history.hasGap(node, site)) {
                sum += posterior.probability(site, states[site]);
                residues++;
            }
        }
        return residues == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / residues);
    }

    private ImputedLeaf.Builder impute(int leaf, RunControl control) {
        control.checkpoint();
        var posterior = new NodePosterior(patterns, marginal.posteriorsOf(leaf));
        var message = ImputedLeaf.newBuilder().setName(data.tree().name(leaf));
        byte[] codes = history.codes(leaf);
        for (int site = 0; site < codes.length; site++) {
            if (codes[site] >= patterns.states() && !history.hasGap(leaf, site)) {
                codes[site] = (byte) posterior.bestExcept(site, -1);
                message.addSites(firstSite + site).addProbabilities(posterior.probability(site, codes[site]));
            }
        }
        return message.setResidues(history.spell(leaf, codes));
    }
}
