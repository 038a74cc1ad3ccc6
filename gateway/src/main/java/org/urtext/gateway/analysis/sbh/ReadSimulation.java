package org.urtext.gateway.analysis.sbh;

import java.util.List;
import java.util.Optional;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.text.Table;
import org.urtext.proto.common.v1.DnaSequence;
import org.urtext.proto.sbh.v1.SimulateReadsRequest;
import org.urtext.proto.sbh.v1.SimulateReadsResponse;

/** The part of {@code sbh simulate} that makes reads. */
final class ReadSimulation {
    private static final Parameter<Double> DEPTH = Parameter.number(
                    "depth", 0.001, 100_000, "For reads: how many lie over a base, on average.")
            .byDefault("5");
    private static final Parameter<Long> READ_LENGTH = Parameter.integer(
                    "read-length", 1, 10_000_000, "For reads: their mean length.")
            .byDefault("500");
    private static final Parameter<Long> SPREAD = Parameter.integer(
                    "spread", 0, 10_000_000, "For reads: how far a length may be from that mean.")
            .byDefault("0");
    private static final Parameter<Boolean> CIRCULAR =
            Parameter.flag("circular", "For reads: makes the target a circle.");

    static final List<Parameter<?>> PARAMETERS = List.of(DEPTH, READ_LENGTH, SPREAD, CIRCULAR);
    static final ResultFile READS = new ResultFile("reads.fasta", "For reads: the reads.");
    static final ResultFile TRUTH =
            new ResultFile("truth.tsv", "For reads: the start of each from 0, its end and its strand.");

    private ReadSimulation() {}

    /** Returns the target. */
    static NamedDna run(Run run, List<DnaSequence> source, Optional<Long> length) {
        Arguments arguments = run.arguments();
        var request = SimulateReadsRequest.newBuilder()
                .addAllSource(source)
                .setCircular(arguments.get(CIRCULAR))
                .setDepth(arguments.get(DEPTH))
                .setReadLength(arguments.get(READ_LENGTH).intValue())
                .setSpread(arguments.get(SPREAD).intValue())
                .setErrorRate(arguments.get(RateOptions.ERROR))
                .setSeed(arguments.get(SearchOptions.SEED));
        length.ifPresent(bases -> request.setLength(bases.intValue()));
        SimulateReadsResponse result = run.call(SbhSteps.SIMULATE_READS, request.build());
        List<NamedDna> reads = DnaMessages.read(result.getReadsList());
        NamedDna target = DnaMessages.readOne(result.getTargetList(), "target");
        run.write(READS, out -> reads.forEach(read -> Fasta.write(out, read.name(), read.letters())));
        run.write(TRUTH, out -> {
            var table = new Table(out, "read", "start", "end", "strand");
            result.getPlacesList()
                    .forEach(place -> table.text(reads.get(place.getRead()).name())
                            .integer(place.getStretch().getStart())
                            .integer(place.getStretch().getEnd())
                            .letter(place.getReversed() ? '-' : '+'));
        });
        run.draw(() -> ReadPictures.truth(reads, target, request.getCircular(), result.getPlacesList()));
        run.answer(Words.count(reads.size(), "read", "reads") + " of a target of " + target.length() + " bases.");
        return target;
    }
}
