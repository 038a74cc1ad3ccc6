package org.urtext.gateway.access;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import jakarta.inject.Singleton;

/** Asks every gRPC call for a key, also those to solvers in the same process. Health and reflection stay open. */
@Singleton
final class GrpcKeys implements ServerInterceptor {
    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    private static final Metadata.Key<String> API_KEY =
            Metadata.Key.of(ApiKeys.HEADER, Metadata.ASCII_STRING_MARSHALLER);

    private final ApiKeys keys;

    GrpcKeys(ApiKeys keys) {
        this.keys = keys;
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        if (call.getMethodDescriptor().getFullMethodName().startsWith("grpc.")
                || keys.ownerOf(headers.get(AUTHORIZATION), headers.get(API_KEY))
                        .isPresent()) {
            return next.startCall(call, headers);
        }
        call.close(Status.UNAUTHENTICATED.withDescription(ApiKeys.REFUSAL), new Metadata());
        return new ServerCall.Listener<>() {};
    }
}
