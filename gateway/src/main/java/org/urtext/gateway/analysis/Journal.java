package org.urtext.gateway.analysis;

import com.google.protobuf.Message;
import java.util.function.Supplier;
import org.urtext.proto.common.v1.Progress;

/** Follows a run. A job's journal also keeps its finished steps. Its methods may be called from several threads. */
@FunctionalInterface
public interface Journal {
    /** One call of a step, which is block {@code index} of {@code count}. */
    record Entry<Q extends Message, R extends Message>(Step<Q, R> step, int index, int count, Q request) {}

    void progress(Progress progress);

    /** Returns the response that was kept for this call, or else makes the call. */
    default <Q extends Message, R extends Message> R take(Entry<Q, R> entry, Supplier<R> call) {
        return call.get();
    }
}
