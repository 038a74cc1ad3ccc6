package org.urtext.common.core;

import org.jspecify.annotations.Nullable;

/**
 * Counts a search's work against its budget, in visits to an item such as a gene, of which a step is a thousand. Spending is also a
 * checkpoint for cancellation.
 */
public final class Work {
    public static final long DEFAULT_STEPS = 500_000;

    private static final int VISITS_A_STEP = 1000;

    private final SearchBudget budget;
    private final RunControl control;
    private final @Nullable Work whole;
    private final long limit;
    private long spent;
    private long nextCheck;
    private boolean isOver;

    public Work(SearchBudget budget, RunControl control) {
        this(budget, control, null, Long.MAX_VALUE);
    }

    private Work(SearchBudget budget, RunControl control, @Nullable Work whole, long limit) {
        this.budget = budget;
        this.control = control;
        this.whole = whole;
        this.limit = limit;
    }

    /** An allowance of so many visits, charged to this one and ending with it. */
    public Work allowance(long visits) {
        return new Work(budget, control, this, visits);
    }

    /** An allowance of a share of the whole budget, charged to this one. */
    public Work share(double share) {
        return new Work(budget.share(share), control, this, Long.MAX_VALUE);
    }

    /** Returns whether there is work left. */
    public boolean spend(long visits) {
        spent += visits;
        isOver |= (whole != null && !whole.spend(visits)) || spent >= limit;
        if (spent >= nextCheck) {
            nextCheck = spent + VISITS_A_STEP;
            control.checkpoint();
            isOver |= !budget.allowsAnother(spent / VISITS_A_STEP);
        }
        return !isOver;
    }

    /** Whether so many more visits would stay within the budget's steps. */
    public boolean affords(double visits) {
        return remains() && budget.allowsAnother((long) ((spent + visits) / VISITS_A_STEP));
    }

    /** For the little that is worth doing past the budget, though not past the time limit. */
    public boolean hasTime() {
        return budget.hasTime();
    }

    public boolean remains() {
        return spend(0);
    }
}
