package org.urtext.gateway.analysis;

import org.urtext.proto.common.v1.Budget;

/** The options of searches and of randomised methods, alike in every analysis. */
public final class SearchOptions {
    public static final Parameter<Long> SEED = Parameter.integer(
                    "seed", 0, Long.MAX_VALUE, "The seed of all random choices.")
            .byDefault("1");
    public static final Parameter<Double> TIME_LIMIT = Parameter.number(
            "time-limit",
            0,
            1e9,
            "Seconds after which each search returns its best answer so far, which then depends on the machine.");

    private SearchOptions() {}

    public static Parameter<Long> budget(long steps, String help) {
        return Parameter.integer("budget", 0, Long.MAX_VALUE, help).byDefault(Long.toString(steps));
    }

    /** The service's default number of steps, under the time limit if there is one. */
    public static Budget timeLimit(Arguments arguments) {
        var budget = Budget.newBuilder();
        arguments.find(TIME_LIMIT).ifPresent(budget::setSeconds);
        return budget.build();
    }

    /** Ends a sentence about a score that was to be made small. */
    public static String verdict(boolean isOptimal, int lowerBound) {
        return isOptimal ? ", proven best." : ", not proven best; none has fewer than " + lowerBound + ".";
    }

    public static Budget read(Arguments arguments, Parameter<Long> steps) {
        return timeLimit(arguments).toBuilder().setSteps(arguments.get(steps)).build();
    }
}
