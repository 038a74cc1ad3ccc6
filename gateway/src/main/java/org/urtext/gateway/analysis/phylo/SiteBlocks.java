package org.urtext.gateway.analysis.phylo;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Memory;
import org.urtext.proto.phylo.v1.Ancestor;
import org.urtext.proto.phylo.v1.BranchChanges;
import org.urtext.proto.phylo.v1.Disagreement;
import org.urtext.proto.phylo.v1.DoubtfulSite;
import org.urtext.proto.phylo.v1.ImputedLeaf;
import org.urtext.proto.phylo.v1.PosteriorBlock;
import org.urtext.proto.phylo.v1.ReconstructRequestOrBuilder;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.ReconstructionMethod;
import org.urtext.proto.phylo.v1.SiteResult;
import org.urtext.proto.phylo.v1.TiedStates;

/** Joins the reconstructions of runs of columns into the very response that one call for all columns gives. */
final class SiteBlocks {
    private final List<ReconstructResponse> blocks;
    private final ReconstructResponse.Builder whole;

    /** For each reported node, its place among the ancestors. */
    private final Map<Integer, Integer> placeOfNode = new HashMap<>();

    private SiteBlocks(List<ReconstructResponse> blocks) {
        this.blocks = blocks;
        ReconstructResponse first = blocks.get(0);
        first.getAncestorsList().forEach(ancestor -> placeOfNode.put(ancestor.getNode(), placeOfNode.size()));
        whole = ReconstructResponse.newBuilder()
                .setTree(first.getTree())
                .setStates(first.getStates())
                .addAllCategoryRates(first.getCategoryRatesList());
    }

    /** A service sizes only its own block, so the whole is sized here. */
    static void requireRoom(Sequences sequences, ReconstructRequestOrBuilder request) {
        int ancestors = request.getAncestorsCount() > 0
                ? request.getAncestorsCount()
                : sequences.names().size() - 1;
        double bytesEach = 4
                + 2.0 * request.getSamples()
                + (request.getWithProfiles() ? 16 : 0)
                + (hasPosteriors(request) ? 5 * ModelOptions.states(request.getModel()) : 0);
        Memory.require(
                bytesEach * ancestors * sequences.length(),
                "A result of " + ancestors + " ancestors of " + sequences.length() + " sites");
    }

    static boolean hasPosteriors(ReconstructRequestOrBuilder request) {
        return request.getMethod() == ReconstructionMethod.RECONSTRUCTION_METHOD_MARGINAL
                || request.getCompare()
                || request.getImpute()
                || request.getSamples() > 0;
    }

    static ReconstructResponse join(List<ReconstructResponse> blocks) {
        return blocks.size() == 1 ? blocks.get(0) : new SiteBlocks(blocks).join();
    }

    private ReconstructResponse join() {
        whole.setOptimal(blocks.stream().allMatch(ReconstructResponse::getOptimal))
                .addAllSites(bySite(ReconstructResponse::getSitesList).toList())
                .addAllHomoplasies(
                        bySite(ReconstructResponse::getHomoplasiesList).toList())
                .addAllWarnings(
                        bySite(ReconstructResponse::getWarningsList).distinct().toList())
                .addAllPosteriors(byAncestor(ReconstructResponse::getPosteriorsList, PosteriorBlock::getNode))
                .addAllDoubtfulSites(byAncestor(ReconstructResponse::getDoubtfulSitesList, DoubtfulSite::getNode))
                .addAllDisagreements(byAncestor(ReconstructResponse::getDisagreementsList, Disagreement::getNode))
                .addAllTies(byAncestor(ReconstructResponse::getTiesList, TiedStates::getNode));
        addTotals();
        addAncestors();
        addChanges();
        addImputed();
        return whole.build();
    }

    private <T> Stream<T> bySite(Function<ReconstructResponse, List<T>> field) {
        return blocks.stream().flatMap(block -> field.apply(block).stream());
    }

    /** The sort is stable, so each ancestor's entries stay in the order of their sites. */
    private <T> List<T> byAncestor(Function<ReconstructResponse, List<T>> field, ToIntFunction<T> node) {
        return bySite(field)
                .sorted(Comparator.comparingInt(entry -> requireNonNull(placeOfNode.get(node.applyAsInt(entry)))))
                .toList();
    }

    private void addTotals() {
        ReconstructResponse first = blocks.get(0);
        if (first.hasModel()) {
            whole.setModel(first.getModel())
                    .setLogLikelihood(total(SiteResult::getLogLikelihood))
                    .setJointLogLikelihood(total(SiteResult::getJointLogLikelihood));
        }
        if (first.hasJointBound()) {
            whole.setJointBound(total(SiteResult::getJointBound));
        }
        if (first.hasParsimonyScore()) {
            whole.setParsimonyScore((long) total(SiteResult::getParsimonyScore));
        }
    }

    /** Plain addition in the order of the sites, as the contract has it. */
    private double total(ToDoubleFunction<SiteResult> score) {
        return whole.getSitesList().stream().mapToDouble(score).reduce(0, Double::sum);
    }

    private void addAncestors() {
        Map<Integer, List<PosteriorBlock>> posteriors =
                whole.getPosteriorsList().stream().collect(Collectors.groupingBy(PosteriorBlock::getNode));
        for (int index = 0; index < blocks.get(0).getAncestorsCount(); index++) {
            int place = index;
            List<Ancestor> pieces =
                    blocks.stream().map(block -> block.getAncestors(place)).toList();
            Ancestor.Builder ancestor = pieces.get(0).toBuilder()
                    .setResidues(concat(pieces, Ancestor::getResidues))
                    .setProfile(ByteString.copyFrom(
                            pieces.stream().map(Ancestor::getProfile).toList()))
                    .setSecondBest(concat(pieces, Ancestor::getSecondBest));
            IntStream.range(0, ancestor.getSamplesCount())
                    .forEach(sample -> ancestor.setSamples(sample, concat(pieces, piece -> piece.getSamples(sample))));
            setConfidence(ancestor, posteriors.getOrDefault(ancestor.getNode(), List.of()));
            whole.addAncestors(ancestor);
        }
    }

    /** A mean of the blocks' means would differ in its last bits. */
    private void setConfidence(Ancestor.Builder ancestor, List<PosteriorBlock> posteriors) {
        String states = whole.getStates();
        double sum = 0;
        int residues = 0;
        for (PosteriorBlock block : posteriors) {
            for (int offset = 0; offset < block.getBest().length(); offset++) {
                int state = states.indexOf(ancestor.getResidues().charAt(block.getFirstSite() - 1 + offset));
                if (state >= 0) {
                    sum += block.getProbabilities(offset * states.length() + state);
                    residues++;
                }
            }
        }
        if (residues > 0) {
            ancestor.setConfidence(sum / residues);
        }
    }

    private void addChanges() {
        Map<Integer, List<BranchChanges>> byNode = bySite(ReconstructResponse::getChangesList)
                .collect(Collectors.groupingBy(BranchChanges::getNode, TreeMap::new, Collectors.toList()));
        for (List<BranchChanges> pieces : byNode.values()) {
            var branch = BranchChanges.newBuilder();
            pieces.forEach(branch::mergeFrom);
            whole.addChanges(branch.setBefore(concat(pieces, BranchChanges::getBefore))
                    .setAfter(concat(pieces, BranchChanges::getAfter)));
        }
    }

    private void addImputed() {
        for (int index = 0; index < blocks.get(0).getImputedCount(); index++) {
            int place = index;
            List<ImputedLeaf> pieces =
                    blocks.stream().map(block -> block.getImputed(place)).toList();
            var leaf = ImputedLeaf.newBuilder();
            pieces.forEach(leaf::mergeFrom);
            whole.addImputed(leaf.setResidues(concat(pieces, ImputedLeaf::getResidues)));
        }
    }

    private static <T> String concat(List<T> pieces, Function<T, String> text) {
        return pieces.stream().map(text).collect(Collectors.joining());
    }
}
