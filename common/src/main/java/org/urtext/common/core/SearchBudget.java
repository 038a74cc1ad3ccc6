package org.urtext.common.core;

/** The work that a hard search may do. A time limit, if there is one, runs from the moment the budget is made. */
public final class SearchBudget {
    private final long steps;
    private final double seconds;
    private final long start;

    public SearchBudget(long steps, double seconds) {
        this(steps, seconds, System.nanoTime());
    }

    private SearchBudget(long steps, double seconds, long start) {
        this.steps = steps;
        this.seconds = seconds;
        this.start = start;
    }

    /** A share of the steps, under the same time limit. */
    public SearchBudget share(double share) {
        return new SearchBudget((long) (share * steps), seconds, start);
    }

    public static SearchBudget ofSteps(long steps) {
        return new SearchBudget(steps, Double.POSITIVE_INFINITY);
    }

    public boolean allowsAnother(long stepsTaken) {
        return stepsTaken < steps && hasTime();
    }

    public boolean hasTime() {
        return (System.nanoTime() - start) / 1e9 < seconds;
    }
}
