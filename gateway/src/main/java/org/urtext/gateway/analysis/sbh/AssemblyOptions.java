package org.urtext.gateway.analysis.sbh;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.NamedDna;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.reads.Paf;
import org.urtext.gateway.format.reads.ReadLists;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.DnaSequence;
import org.urtext.proto.sbh.v1.AssembleRequest;
import org.urtext.proto.sbh.v1.ConsensusMethod;
import org.urtext.proto.sbh.v1.LayoutMethod;
import org.urtext.proto.sbh.v1.OrientationMethod;

/** The options of {@code sbh assemble}, none of which is needed, and the request that they make. */
final class AssemblyOptions {
    private static final Parameter<Source> VECTOR =
            Parameter.file("vector", "Vectors and primers to take off the reads, as FASTA.");
    private static final Parameter<Boolean> NO_TRIM =
            Parameter.flag("no-trim", "Leaves poor ends, fold-backs and chimeras as they are.");
    private static final Parameter<Boolean> MIXED =
            Parameter.flag("mixed-sites", "Writes an IUPAC code where the reads show two bases.");
    private static final Parameter<Boolean> BREAK =
            Parameter.flag("break-at-forks", "Ends contigs wherever a repeat leaves two ways on.");
    private static final Parameter<Source> CONSTRAINTS = Parameter.file(
            "constraints",
            "What is known of the layout. Each line is forward, reverse, same, opposite, order, freeze or forbid, and then reads.");
    private static final Parameter<Long> ALTERNATES = Parameter.integer(
                    "alternates", 0, 100, "How many alternate layouts to look for.")
            .byDefault("3");
    private static final Parameter<Long> CHOSEN = Parameter.integer(
            "use-alternate", 1, 100, "Finishes the alternate of this rank in place of the best layout.");
    private static final Parameter<Source> EARLIER =
            Parameter.file("overlaps", "The overlaps.paf of an earlier run, so that only new reads are aligned.");
    private static final Parameter<Long> DEPTH = Parameter.integer(
                    "depth", 2, 10_000, "Reads are left out where this many good ones are kept.")
            .byDefault("50");
    private static final Parameter<Double> ERROR_RATE =
            Parameter.number("error-rate", 0, 0.3, "Errors for each base of a read. By default this is estimated.");
    private static final Parameter<Boolean> EXACT =
            Parameter.flag("exact-overlaps", "Compares every pair of reads without seeds, in quadratic time.");
    private static final Parameter<String> WEIGHTS = Parameter.choice(
                    "weights", List.of("likelihood", "length"), "What an overlap weighs.")
            .byDefault("likelihood");
    private static final Parameter<Double> LEAST = Parameter.number(
            "min-likelihood", 0, 1e6, "The least likelihood of an overlap, in matching bases. By default about 10.");
    private static final Parameter<Double> SIGNIFICANCE = Parameter.number(
                    "significance", 0, 1, "The share of true overlaps that may be dropped for their errors.")
            .byDefault("0.05");
    private static final Parameter<String> ORIENTATION = Parameter.choice(
                    "orientation",
                    List.of("hybrid", "exact", "greedy"),
                    "How strands are chosen for branchings, and under constraints on strands.")
            .byDefault("hybrid");
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method", List.of("matching", "branching", "greedy"), "The solver of the layout.")
            .byDefault("matching");
    private static final Parameter<String> CONSENSUS = Parameter.choice(
                    "consensus",
                    List.of("polished", "quality", "majority", "similarity"),
                    "The likeliest letters, or one of three votes on a multiple alignment.")
            .byDefault("polished");
    private static final Parameter<Long> BUDGET =
            SearchOptions.budget(500_000, "The work of the layout's search, in thousands of operations.");
    private static final Parameter<Source> TRUE_LAYOUT =
            Parameter.file("true-layout", "A simulation's truth.tsv, to measure the layout against.");
    private static final Parameter<Source> TRUE_SEQUENCE =
            Parameter.file("true-sequence", "One sequence as FASTA, to measure the contigs against.");

    static final List<Parameter<?>> ALL = List.of(
            VECTOR,
            NO_TRIM,
            MIXED,
            BREAK,
            CONSTRAINTS,
            ALTERNATES,
            CHOSEN,
            EARLIER,
            DEPTH,
            ERROR_RATE,
            EXACT,
            WEIGHTS,
            LEAST,
            SIGNIFICANCE,
            METHOD,
            ORIENTATION,
            CONSENSUS,
            BUDGET,
            SearchOptions.TIME_LIMIT,
            TRUE_LAYOUT,
            TRUE_SEQUENCE);

    private AssemblyOptions() {}

    static AssembleRequest request(Run run, List<NamedDna> reads) {
        Arguments arguments = run.arguments();
        var request = AssembleRequest.newBuilder()
                .setSkipTrimming(arguments.get(NO_TRIM))
                .setMarkMixedSites(arguments.get(MIXED))
                .setBreakAtForks(arguments.get(BREAK))
                .setAlternates(arguments.get(ALTERNATES).intValue())
                .setChosenAlternate(arguments.find(CHOSEN).orElse(0L).intValue())
                .setDepth(arguments.get(DEPTH).intValue())
                .setExactOverlaps(arguments.get(EXACT))
                .setWeighByLength(arguments.get(WEIGHTS).equals("length"))
                .setSignificance(arguments.get(SIGNIFICANCE))
                .setLayoutMethod(Choices.constant(LayoutMethod.class, "LAYOUT_METHOD_", arguments.get(METHOD)))
                .setOrientationMethod(
                        Choices.constant(OrientationMethod.class, "ORIENTATION_METHOD_", arguments.get(ORIENTATION)))
                .setConsensusMethod(
                        Choices.constant(ConsensusMethod.class, "CONSENSUS_METHOD_", arguments.get(CONSENSUS)))
                .setBudget(SearchOptions.read(arguments, BUDGET));
        arguments.find(ERROR_RATE).ifPresent(request::setErrorRate);
        arguments.find(LEAST).ifPresent(request::setLeastLikelihood);
        reads.forEach(read -> request.addAllReads(DnaMessages.write(read)));
        Map<String, Integer> numbers = IntStream.range(0, reads.size())
                .boxed()
                .collect(Collectors.toMap(at -> reads.get(at).name(), at -> at));
        return request.addAllMasked(read(run, VECTOR, AssemblyOptions::sequences))
                .addAllTrueSequence(read(run, TRUE_SEQUENCE, AssemblyOptions::sequences))
                .addAllConstraints(read(run, CONSTRAINTS, reader -> ReadLists.constraints(reader, numbers)))
                .addAllEarlierMatches(read(run, EARLIER, reader -> Paf.read(reader, numbers)))
                .addAllTrueLayout(read(run, TRUE_LAYOUT, reader -> ReadLists.trueLayout(reader, numbers)))
                .build();
    }

    private static List<DnaSequence> sequences(TextReader reader) {
        return DnaReader.read(reader).stream()
                .flatMap(sequence -> DnaMessages.write(sequence).stream())
                .toList();
    }

    private static <T> List<T> read(Run run, Parameter<Source> option, Function<TextReader, List<T>> format) {
        return run.arguments()
                .file(option)
                .map(file -> TextReader.read(file, run::warn, format))
                .orElse(List.of());
    }
}
