package org.urtext.mapping.rpc;

import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.optical.OpticalMap;
import org.urtext.mapping.core.optical.OpticalMapper;
import org.urtext.mapping.core.optical.SignaturePipeline;
import org.urtext.mapping.core.optical.Site;
import org.urtext.proto.mapping.v1.BuildOpticalMapRequest;
import org.urtext.proto.mapping.v1.BuildOpticalMapResponse;
import org.urtext.proto.mapping.v1.MoleculeCall;
import org.urtext.proto.mapping.v1.OpticalSite;
import org.urtext.proto.mapping.v1.Orientation;
import org.urtext.proto.mapping.v1.SignatureSettings;

/** Builds an optical map. */
final class OpticalCall {
    private static final int FEW_MOLECULES = 10;

    private OpticalCall() {}

    static BuildOpticalMapResponse buildOpticalMap(BuildOpticalMapRequest request, RunControl control) {
        double leastChance = Fields.optional(request.hasLeastChance(), request.getLeastChance(), 0.5, 1, "least chance")
                .orElse(OpticalMapper.LEAST_CHANCE);
        var work = new Work(CommonMessages.read(request.getBudget(), Work.DEFAULT_STEPS), control);
        var mapper = new OpticalMapper(
                MapMessages.read(request.getMoleculesList()),
                Fields.optional(request.hasLength(), request.getLength(), 1, 1e12, "length"),
                control);
        OpticalMap map = request.hasSignature()
                ? mapper.bySignatures(pipeline(request.getSignature()))
                : mapper.byLikelihood(leastChance, work);
        BuildOpticalMapResponse.Builder response = write(map);
        warn(map, response);
        if (!request.hasSignature() && !work.remains()) {
            response.addWarnings(CommonMessages.warning(
                    CommonMessages.SEARCH_STOPPED, "The search ran out of budget or time, so sites may be missing."));
        }
        return response.build();
    }

    private static SignaturePipeline pipeline(SignatureSettings given) {
        SignaturePipeline usual = SignaturePipeline.DEFAULT;
        return new SignaturePipeline(
                Fields.count(given.getFaulty(), 0, 1_000_000, "number of faulty molecules"),
                given.hasWindow() ? Fields.count(given.getWindow(), 1, 1000, "window") : usual.window(),
                Fields.optional(given.hasLeastDensity(), given.getLeastDensity(), 0, 1000, "least density")
                        .orElse(usual.leastDensity()),
                Fields.optional(given.hasFirstSigma(), given.getFirstSigma(), 0.01, 10, "first sigma")
                        .orElse(usual.firstSigma()),
                Fields.optional(given.hasLeastGain(), given.getLeastGain(), 0, 1000, "least gain")
                        .orElse(usual.leastGain()),
                Fields.optional(given.hasSplitSigmas(), given.getSplitSigmas(), 0, 1000, "number of split sigmas")
                        .orElse(usual.splitSigmas()));
    }

    private static BuildOpticalMapResponse.Builder write(OpticalMap map) {
        double length = map.length();
        var response = BuildOpticalMapResponse.newBuilder()
                .setLength(length)
                .setFalseCuts(map.model().falseCuts())
                .setFaultyShare(map.model().faultyShare())
                .setLogLikelihood(map.logLikelihood());
        for (int index = 0; index < map.errors().length; index++) {
            Site site = map.model().sites().get(index);
            double reach = OpticalMap.ERRORS_AN_INTERVAL * map.errors()[index];
            response.addSites(OpticalSite.newBuilder()
                    .setPosition(length * site.position())
                    .setError(length * map.errors()[index])
                    .setLow(length * Math.max(0, site.position() - reach))
                    .setHigh(length * Math.min(1, site.position() + reach))
                    .setRate(site.rate())
                    .setSigma(length * site.sigma())
                    .setMolecules(map.occurrences()[index]));
        }
        for (OpticalMap.Call call : map.calls()) {
            var message =
                    MoleculeCall.newBuilder().setOrientation(Orientation.valueOf("ORIENTATION_" + call.orientation()));
            if (!Double.isNaN(call.forwardChance())) {
                message.setForwardChance(call.forwardChance()).setFaultyChance(call.faultyChance());
            }
            response.addCalls(message);
        }
        return response;
    }

    private static void warn(OpticalMap map, BuildOpticalMapResponse.Builder response) {
        long wrongLength = map.calls().stream()
                .filter(call -> call.orientation() == OpticalMap.Orientation.WRONG_LENGTH)
                .count();
        if (wrongLength > 0) {
            response.addWarnings(CommonMessages.warning(
                    "WRONG_LENGTHS",
                    Words.count(wrongLength, "molecule was", "molecules were")
                            + " left out, being over a quarter longer or shorter than the median."));
        }
        if (map.calls().size() - wrongLength < FEW_MOLECULES) {
            response.addWarnings(CommonMessages.warning(
                    "FEW_MOLECULES", "With so few molecules, sites are easily missed or made up."));
        }
        if (map.model().faultyShare() > 0.5) {
            response.addWarnings(CommonMessages.warning(
                    "MOSTLY_FAULTY", "Most molecules do not fit this map. They may come from other targets."));
        }
        if (2
                        * map.calls().stream()
                                .filter(call -> call.orientation() == OpticalMap.Orientation.UNDECIDED)
                                .count()
                > map.calls().size()) {
            response.addWarnings(
                    CommonMessages.warning(
                            "MOSTLY_UNDECIDED",
                            "Most molecules have no clear direction. The map may be"
                                    + " nearly its own mirror image, or too poorly cut; a site may then belong to the other half."));
        }
    }
}
