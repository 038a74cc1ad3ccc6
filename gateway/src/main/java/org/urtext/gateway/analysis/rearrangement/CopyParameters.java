package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.proto.rearrangement.v1.CopyMethod;
import org.urtext.proto.rearrangement.v1.CopyOptions;
import org.urtext.proto.rearrangement.v1.TieBreak;

/** The options for genomes of unequal content, and what is said of their distances. */
final class CopyParameters {
    private static final Parameter<String> COPIES = Parameter.choice(
            "copies",
            List.of("search", "cover", "minimum-cover", "cycles"),
            "How duplicates are matched: for the fewest events, the default; longest runs first; by the fewest runs, where one genome has no duplicates; or for the most cycles.");
    private static final Parameter<String> TIES = Parameter.choice(
            "ties",
            List.of("context", "overlap", "random"),
            "Which of equally long runs of duplicates is matched first: the one with the most alike flanks, the default; the least overlapped; or any.");
    private static final Parameter<Long> RESTARTS = Parameter.integer(
                    "restarts", 1, 1000, "How often duplicates are matched anew, with ties broken otherwise.")
            .byDefault("3");

    static final List<Parameter<?>> PARAMETERS = List.of(COPIES, TIES, RESTARTS);

    /** Of the genes. Swenson (2009), section 3.4, found trees good up to this distance. */
    private static final double SATURATION = 0.25;

    private CopyParameters() {}

    static CopyOptions read(Arguments arguments) {
        var options =
                CopyOptions.newBuilder().setRestarts(arguments.get(RESTARTS).intValue());
        arguments
                .find(COPIES)
                .ifPresent(name -> options.setMethod(Choices.constant(CopyMethod.class, "COPY_METHOD_", name)));
        arguments.find(TIES).ifPresent(name -> options.setTies(Choices.constant(TieBreak.class, "TIE_BREAK_", name)));
        return options.build();
    }

    /** Notes how copies were matched, and warns of pairs so far apart that later events hide earlier ones. */
    static void report(Genomes genomes, IntBinaryOperator distanceOfRowAndColumn) {
        Run run = genomes.run();
        run.summary().put("copies", run.arguments().find(COPIES).orElse("search"));
        int[] sizes = genomes.list().stream().mapToInt(Genomes::size).toArray();
        long saturated = IntStream.range(0, sizes.length)
                .mapToLong(row -> IntStream.range(0, row)
                        .filter(column -> distanceOfRowAndColumn.applyAsInt(row, column)
                                > SATURATION * (sizes[row] + sizes[column]) / 2)
                        .count())
                .sum();
        run.summary().put("saturatedPairs", saturated);
        if (saturated > 0) {
            run.warn(
                    "SATURATED",
                    "In " + Words.count(saturated, "pair", "pairs")
                            + " of genomes, the distance is over a quarter of the genes."
                            + " The true number may be far higher, and a tree from such distances is in doubt.");
        }
    }
}
