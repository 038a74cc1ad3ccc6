package org.urtext.common.core;

/** Sizes work before memory is taken for it. */
public final class Memory {
    /** How a user raises the limit. */
    public static final String SETTING = "Give Java a larger heap, for example with JDK_JAVA_OPTIONS=-Xmx16g.";

    private static final double USABLE_SHARE = 0.8;
    private static final double MEGABYTE = 1 << 20;

    private Memory() {}

    /** The bytes that one piece of work may take. */
    public static double limit() {
        return USABLE_SHARE * Runtime.getRuntime().maxMemory();
    }

    /**
     * Refuses work that cannot fit. {@code work} begins a sentence.
     *
     * @throws BusyException on a server, if it would fit but for other work
     */
    public static void require(double bytes, String work) {
        if (bytes > limit()) {
            long needed = (long) Math.ceil(bytes / MEGABYTE);
            long allowed = (long) (limit() / MEGABYTE);
            throw new InputException(
                            InputException.TOO_LARGE,
                            work + " needs about " + needed + " MB of memory, and the limit is " + allowed + " MB. "
                                    + SETTING)
                    .with("neededMegabytes", needed)
                    .with("limitMegabytes", allowed);
        }
        MemoryLedger.claimForThisThread(bytes);
    }
}
