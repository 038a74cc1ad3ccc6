package org.urtext.common.rpc;

/** Watches the work of a {@link Pool}. A server measures, logs and traces it; the command line does none of that. */
@FunctionalInterface
public interface Monitor {
    Monitor NONE = name -> new Watch() {};

    /** Called when work arrives, in its context. */
    Watch begin(String name);

    /** One piece of work. */
    interface Watch {
        /** The caller for the calls that this work makes. */
        default Caller caller() {
            return Caller.current();
        }

        /** The work has left the queue. */
        default void started() {}

        /** The outcome is OK, or the reason of the failure. */
        default void ended(String outcome) {}
    }
}
