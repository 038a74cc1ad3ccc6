package org.urtext.common.core;

import java.util.function.Supplier;

/** Adds up the memory that calls have claimed, so that those that fit one by one do not run out together. */
public final class MemoryLedger {
    private static final double ALWAYS_GRANTED_BYTES = 1 << 20;

    /** Others that hold less than this share count for nothing, or a stream of small calls would starve a large one. */
    private static final double NEGLIGIBLE_SHARE = 0.05;

    private static final ThreadLocal<Account> CURRENT = new ThreadLocal<>();

    private final double capacity;
    private long total;

    public MemoryLedger(double capacity) {
        this.capacity = capacity;
    }

    public Account open() {
        return new Account();
    }

    static void claimForThisThread(double bytes) {
        Account account = CURRENT.get();
        if (account != null) {
            account.claim(bytes);
        }
    }

    /** One call's largest claim so far. Closing it gives the memory back. */
    public final class Account implements AutoCloseable {
        private long claimed;

        /** Raises the claim, or throws {@link BusyException} if other calls hold the memory. */
        public void claim(double bytes) {
            synchronized (MemoryLedger.this) {
                long others = total - claimed;
                if (bytes <= Math.max((double) claimed, ALWAYS_GRANTED_BYTES)) {
                    return;
                }
                if (others + bytes > capacity && others > NEGLIGIBLE_SHARE * capacity) {
                    throw new BusyException("Other work holds the memory that this needs.");
                }
                claimed = (long) bytes;
                total = others + claimed;
            }
        }

        /** Runs work whose calls to {@link Memory#require} on this thread are claims on this account. */
        public <R> R charge(Supplier<R> work) {
            CURRENT.set(this);
            try {
                return work.get();
            } finally {
                CURRENT.remove();
            }
        }

        @Override
        public void close() {
            synchronized (MemoryLedger.this) {
                total -= claimed;
                claimed = 0;
            }
        }
    }
}
