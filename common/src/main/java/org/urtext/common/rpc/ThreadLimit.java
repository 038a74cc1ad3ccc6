package org.urtext.common.rpc;

import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.stub.MetadataUtils;

/** The header by which a caller lowers the number of threads that its call may use. */
public final class ThreadLimit implements ServerInterceptor {
    private static final Metadata.Key<String> HEADER =
            Metadata.Key.of("urtext-threads", Metadata.ASCII_STRING_MARSHALLER);
    private static final Context.Key<Integer> LIMIT = Context.keyWithDefault("urtext-threads", Integer.MAX_VALUE);

    /** A channel whose calls ask for at most this many threads. */
    public static Channel on(Channel channel, int threads) {
        var headers = new Metadata();
        headers.put(HEADER, Integer.toString(threads));
        return ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    static int current() {
        return LIMIT.get();
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        String value = headers.get(HEADER);
        if (value == null) {
            return next.startCall(call, headers);
        }
        if (!value.matches("[1-9]\\d{0,8}")) {
            call.close(
                    Status.INVALID_ARGUMENT.withDescription("urtext-threads must be a whole number above 0."),
                    new Metadata());
            return new ServerCall.Listener<>() {};
        }
        return Contexts.interceptCall(Context.current().withValue(LIMIT, Integer.parseInt(value)), call, headers, next);
    }
}
