package org.urtext.gateway.analysis;

import com.google.protobuf.Message;
import java.util.function.Supplier;
import org.urtext.common.rpc.StreamCall;

/** A call to a service within an analysis. Its key never changes, and a run takes it at most once. */
public record Step<Q extends Message, R extends Message>(String key, String title, Supplier<StreamCall<Q, R>> call) {}
