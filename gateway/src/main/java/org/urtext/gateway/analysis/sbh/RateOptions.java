package org.urtext.gateway.analysis.sbh;

import java.util.List;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.proto.sbh.v1.Changes;
import org.urtext.proto.sbh.v1.ErrorRates;
import org.urtext.proto.sbh.v1.MutationRates;

/** The options for mutations and for the errors of probes, alike in resequencing and in its simulation. */
final class RateOptions {
    private static final double HIGHEST_ERROR_RATE = 0.49;

    static final Parameter<Double> ERROR = Parameter.number(
                    "error-rate",
                    0,
                    HIGHEST_ERROR_RATE,
                    "The chance that a probe is wrongly called present or absent, or a simulated read's base is wrong.")
            .byDefault("0.05");
    private static final Parameter<Double> FALSE_POSITIVE = Parameter.number(
            "false-positive-rate",
            0,
            HIGHEST_ERROR_RATE,
            "The chance that an absent k-mer is called present, if not the error rate.");
    private static final Parameter<Double> FALSE_NEGATIVE = Parameter.number(
            "false-negative-rate",
            0,
            HIGHEST_ERROR_RATE,
            "The chance that a present k-mer is called absent, if not the error rate.");
    private static final Parameter<Double> MUTATION = Parameter.number(
                    "mutation-rate", 0, 0.75, "The chance of a substitution at each base.")
            .byDefault("0.005");
    private static final Parameter<Double> DELETION = Parameter.number(
            "deletion-rate",
            0,
            0.25,
            "The chance that a deletion starts at a base. By default a third of the mutation rate, which resequencing then fits.");
    private static final Parameter<Double> INSERTION = Parameter.number(
            "insertion-rate",
            0,
            0.25,
            "The chance that an insertion follows a base. By default a tenth of the mutation rate, which resequencing then fits.");
    private static final Parameter<Double> EXTENSION = Parameter.number(
                    "gap-extension", 0, 0.99, "The chance that a deletion or insertion goes on for another base.")
            .byDefault("0.5");

    static final List<Parameter<?>> OF_ERRORS = List.of(ERROR, FALSE_POSITIVE, FALSE_NEGATIVE);
    static final List<Parameter<?>> OF_MUTATIONS = List.of(MUTATION, DELETION, INSERTION, EXTENSION);

    private RateOptions() {}

    static Parameter<String> changesOption(String byDefault) {
        return Parameter.choice(
                        "changes",
                        List.of("substitutions", "deletions", "indels"),
                        "The kinds of change: substitutions alone, deletions too, or insertions as well.")
                .byDefault(byDefault);
    }

    static Changes changes(Arguments arguments, Parameter<String> option) {
        Changes changes = Choices.constant(Changes.class, "CHANGES_", arguments.get(option));
        if (changes != Changes.CHANGES_INDELS) {
            arguments.refuse(
                    changes == Changes.CHANGES_DELETIONS ? List.of(INSERTION) : List.of(INSERTION, DELETION, EXTENSION),
                    "unless changes allows such gaps");
        }
        return changes;
    }

    static ErrorRates errors(Arguments arguments) {
        return ErrorRates.newBuilder()
                .setFalsePositive(arguments.find(FALSE_POSITIVE).orElse(arguments.get(ERROR)))
                .setFalseNegative(arguments.find(FALSE_NEGATIVE).orElse(arguments.get(ERROR)))
                .build();
    }

    static MutationRates mutations(Arguments arguments) {
        var rates = MutationRates.newBuilder()
                .setSubstitution(arguments.get(MUTATION))
                .setExtension(arguments.get(EXTENSION));
        arguments.find(DELETION).ifPresent(rates::setDeletion);
        arguments.find(INSERTION).ifPresent(rates::setInsertion);
        return rates.build();
    }
}
