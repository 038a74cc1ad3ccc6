package org.urtext.gateway.analysis;

import io.grpc.Channel;

/** Where the solvers are: in this process, or at the other end of a network. */
@FunctionalInterface
public interface Services {
    /** The channel to a gRPC service, by its full name. */
    Channel channel(String service);
}
