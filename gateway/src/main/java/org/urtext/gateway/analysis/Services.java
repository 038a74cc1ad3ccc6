package org.urtext.gateway.analysis;

import io.grpc.Channel;
import java.util.function.Function;

/**
 * Where the solvers are: in this process, or at the other end of a network.
 *
 * @param channels the channel to a gRPC service, by its full name
 * @param fanOut how many blocks of one step are under way at once; with 0, steps are not cut into blocks
 */
public record Services(Function<String, Channel> channels, int fanOut) {}
