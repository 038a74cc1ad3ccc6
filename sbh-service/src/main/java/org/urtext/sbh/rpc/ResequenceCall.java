package org.urtext.sbh.rpc;

import static org.urtext.proto.sbh.v1.ResequencingMethod.RESEQUENCING_METHOD_FULL;
import static org.urtext.proto.sbh.v1.ResequencingMethod.RESEQUENCING_METHOD_PRUNED;
import static org.urtext.proto.sbh.v1.ResequencingMethod.RESEQUENCING_METHOD_REFERENCE;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.proto.sbh.v1.KmerBlock;
import org.urtext.proto.sbh.v1.ResequenceRequest;
import org.urtext.proto.sbh.v1.ResequenceResponse;
import org.urtext.proto.sbh.v1.ResequencingMethod;
import org.urtext.proto.sbh.v1.Strands;
import org.urtext.proto.sbh.v1.Unlisted;
import org.urtext.sbh.core.model.Allele;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Changes;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.refine.Candidate;
import org.urtext.sbh.core.refine.Evidence;
import org.urtext.sbh.core.refine.Leftovers;
import org.urtext.sbh.core.resequence.Primers;
import org.urtext.sbh.core.resequence.Readings;
import org.urtext.sbh.core.resequence.Resequencer;
import org.urtext.sbh.core.table.SpectrumAlignment;

/** Resequences from a spectrum and a reference or profile. */
final class ResequenceCall {
    private static final int DEFAULT_BAND = 12;
    private static final int WIDEST_BAND = 1000;
    private static final int LONGEST_REFERENCE = 200_000_000;
    private static final int LONGEST_PRIMER = 200;
    private static final int MOST_POSITIONS_NAMED = 5;
    private static final double NOTABLE_SHARE = 0.25;
    private static final double CROWDED_SHARE = 0.35;

    private final ResequenceRequest request;
    private final ResequenceResponse.Builder response = ResequenceResponse.newBuilder();
    private final int k;

    private ResequenceCall(ResequenceRequest request) {
        this.request = request;
        k = request.getSpectrum().getK();
    }

    static ResequenceResponse resequence(ResequenceRequest request, RunControl control) {
        return new ResequenceCall(request).run(control);
    }

    private ResequenceResponse run(RunControl control) {
        long listed = SpectrumMessages.check(request.getSpectrum());
        Optional<SpectrumAlignment.Options> table = readMethod();
        Profile whole = readPrior(listed);
        InputException.check(
                Math.max(
                                request.getForwardPrimer().length(),
                                request.getReversePrimer().length())
                        <= LONGEST_PRIMER,
                "A primer can have up to " + LONGEST_PRIMER + " bases.");
        Primers primers = Primers.locate(
                whole.reference(),
                DnaMessages.letters("the forward primer", request.getForwardPrimer()),
                DnaMessages.letters("the reverse primer", request.getReversePrimer()));
        Profile profile = primers.restrict(whole);
        InputException.check(
                profile.length() >= k,
                "The reference has " + profile.length() + " bases, which is less than one " + k + "-mer.");
        Probes probes = readProbes(profile);

        Resequencer.Result result = Resequencer.run(profile, probes, table, refinement(), control);
        Candidate best = result.best();
        if (best.target().length() < k) {
            throw new InputException(
                    "UNRELATED_REFERENCE",
                    "The spectrum supports no part of the reference. Check that both are of the same region.");
        }
        List<Difference> differences = Difference.between(profile, best.target());
        writeSequence(best, differences, profile, primers, control);
        warnOfDoubts(best, differences, profile);
        warnOfLeftovers(best, primers.from());
        result.recursiveScore().ifPresent(score -> response.setRecursiveScore(Bits.toDouble(score)));
        if (!request.hasProfile()) {
            response.setDeletionRate(result.profile().gapRate(Node.DELETE))
                    .setInsertionRate(result.profile().gapRate(Node.INSERT));
        }
        return response.setScore(Bits.toDouble(best.score()))
                .setUpperBound(Bits.toDouble(result.upperBound()))
                .setOptimal(best.score() == result.upperBound())
                .setReferenceScore(Bits.toDouble(new Candidate(result.profile(), probes, profile.unchanged()).score()))
                .setStart(primers.from() + 1)
                .setEnd(primers.to())
                .setUnsupportedKmers(best.unsupported())
                .build();
    }

    private Optional<SpectrumAlignment.Options> readMethod() {
        ResequencingMethod usual =
                request.getSkipRefinement() ? RESEQUENCING_METHOD_FULL : RESEQUENCING_METHOD_REFERENCE;
        ResequencingMethod method = switch (request.getMethod()) {
            case RESEQUENCING_METHOD_UNSPECIFIED -> usual;
            case UNRECOGNIZED -> throw CommonMessages.unknown("method");
            default -> request.getMethod();
        };
        response.setMethod(method);
        if (method == RESEQUENCING_METHOD_REFERENCE) {
            InputException.check(
                    !request.getSkipRefinement() && !request.hasBand() && !request.getSmallSpace(),
                    "A band, small space and no refinement are for the methods with a table: pruned and full.");
            return Optional.empty();
        }
        int band = request.hasBand() ? request.getBand() : DEFAULT_BAND;
        InputException.check(band >= 0 && band <= WIDEST_BAND, "The band must be from 0 to " + WIDEST_BAND + ".");
        return Optional.of(
                new SpectrumAlignment.Options(method == RESEQUENCING_METHOD_PRUNED, band, request.getSmallSpace()));
    }

    private Resequencer.Refinement refinement() {
        if (request.getSkipRefinement()) {
            return Resequencer.Refinement.NONE;
        }
        return request.hasProfile()
                        || request.getMutationRates().hasDeletion()
                        || request.getMutationRates().hasInsertion()
                ? Resequencer.Refinement.AT_GIVEN_RATES
                : Resequencer.Refinement.WITH_FITTED_GAPS;
    }

    private Profile readPrior(long listed) {
        Changes changes = PriorMessages.read(request.getChanges());
        long length = request.getProfile().getNodesCount()
                + request.getReferenceList().stream()
                        .mapToLong(piece -> piece.getBases().length())
                        .sum();
        if (length > LONGEST_REFERENCE) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "The reference has " + length + " bases, and the limit is " + LONGEST_REFERENCE + ".");
        }
        Memory.require(150.0 * listed + 200.0 * length, "Resequencing " + length + " bases from " + listed + " k-mers");
        if (!request.hasProfile()) {
            String reference =
                    DnaMessages.readOne(request.getReferenceList(), "reference").letters();
            return Profile.of(
                    reference, PriorMessages.read(request.getMutationRates()).only(changes));
        }
        InputException.check(
                request.getReferenceCount() == 0 && !request.hasMutationRates(),
                "A profile takes the place of both the reference and the mutation rates.");
        Profile profile = PriorMessages.read(request.getProfile()).only(changes);
        response.addAllConsensus(DnaMessages.write(request.getProfile().getName(), profile.reference()));
        return profile;
    }

    private Probes readProbes(Profile profile) {
        var readings = new Readings(k);
        for (KmerBlock block : request.getSpectrum().getBlocksList()) {
            InputException.check(
                    block.getRangesCount() == 0, "Positions are for reconstruction, not for resequencing.");
            for (int index = 0; index < SpectrumMessages.size(block); index++) {
                long kmer = SpectrumMessages.kmer(block, index, k);
                if (block.getWeightsCount() == 0) {
                    readings.addCount(kmer, SpectrumMessages.count(block, index));
                } else {
                    InputException.check(!Double.isNaN(block.getWeights(index)), "A weight must be a number.");
                    readings.addWeight(kmer, block.getWeights(index));
                }
            }
        }
        int minCount = request.hasMinCount() ? request.getMinCount() : readings.suggestedMinCount(profile.length());
        InputException.check(minCount >= 1, "The least count must be 1 or more.");
        if (!request.hasMinCount() && minCount > 1) {
            warn(
                    "RARE_KMERS_DROPPED",
                    "The counts look like those of reads, so k-mers seen fewer than " + minCount
                            + " times were taken as errors. Set min-count to change that.");
        }
        boolean unlistedAreAbsent = switch (request.getUnlisted()) {
            case UNLISTED_UNSPECIFIED -> !readings.hasNegativeWeights();
            case UNLISTED_ABSENT -> true;
            case UNLISTED_UNMEASURED -> false;
            case UNRECOGNIZED -> throw CommonMessages.unknown("meaning of unlisted k-mers");
        };
        Long2LongOpenHashMap listed =
                readings.weigh(PriorMessages.read(request.getErrorRates()), minCount, unlistedAreAbsent);
        if (!unlistedAreAbsent
                && request.getUnlisted() == Unlisted.UNLISTED_UNSPECIFIED
                && listed.size() <= Kmers.mask(k) / 2) {
            warn(
                    "UNLISTED_KMERS",
                    "Most " + k
                            + "-mers are not in the table, and were taken as not measured. If they were absent, set unlisted to absent.");
        }
        Readings.Strands strands = CommonMessages.constant(Readings.Strands.class, "STRANDS_", request.getStrands())
                .orElseGet(() -> readings.findStrands(listed, profile.reference()));
        response.setMinCount(minCount).setStrands(Strands.valueOf("STRANDS_" + strands));
        Probes probes = readings.probes(listed, strands, profile.reference());
        if (probes.highest() == 0) {
            throw SpectrumMessages.empty();
        }
        return probes;
    }

    private void writeSequence(
            Candidate best, List<Difference> differences, Profile profile, Primers primers, RunControl control) {
        String sequence = Dna.text(best.target().bases());
        response.addAllSequence(DnaMessages.write("", sequence));
        List<Allele> alleles = Allele.of(differences, profile.reference(), sequence);
        for (int index = 0; index < alleles.size(); index++) {
            control.progress("weighing variants", index, alleles.size());
            Evidence evidence = Evidence.of(best, differences.get(index));
            response.addVariants(PriorMessages.write(alleles.get(index), primers.from())
                    .setQuality(evidence.quality())
                    .setKmers(evidence.kmers())
                    .setSupportedKmers(evidence.supported())
                    .setReferenceKmers(evidence.referenceKmers())
                    .setSupportedReferenceKmers(evidence.supportedReference())
                    .setInPrimer(primers.cover(differences.get(index))));
        }
    }

    private void warnOfDoubts(Candidate best, List<Difference> differences, Profile profile) {
        double changed =
                differences.stream().mapToDouble(Difference::referenceLength).sum() / profile.length();
        double unsupported = (double) best.unsupported() / best.target().length();
        if (Math.max(changed, unsupported) > NOTABLE_SHARE) {
            warn(
                    "POOR_FIT",
                    Math.round(100 * changed) + "% of the reference was changed or deleted, and "
                            + Math.round(100 * unsupported)
                            + "% of the sequence's k-mers were not seen. Check that the spectrum and the reference are of the same region.");
        }
        if (best.repeatedShare() > CROWDED_SHARE) {
            warn(
                    "CROWDED_SPECTRUM",
                    Math.round(100 * best.repeatedShare()) + "% of the sequence's " + k
                            + "-mers occur in it more than once, so variants will have been missed. Use longer probes or a shorter target.");
        }
    }

    private void warnOfLeftovers(Candidate best, int offset) {
        List<String> positions = Leftovers.columns(best).stream()
                .map(column -> Integer.toString(offset + column))
                .distinct()
                .toList();
        if (!positions.isEmpty()) {
            warn(
                    "UNEXPLAINED_KMERS",
                    "Chains of supported k-mers that the sequence lacks branch off it at "
                            + Words.count(positions.size(), "position", "positions")
                            + " of the reference, first "
                            + String.join(", ", positions.subList(0, Math.min(positions.size(), MOST_POSITIONS_NAMED)))
                            + ". The sample may have a duplication, a long insertion or a second allele there.");
        }
    }

    private void warn(String reason, String message) {
        response.addWarnings(CommonMessages.warning(reason, message));
    }
}
