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
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What travels with a request from the gateway to every service, in the gRPC {@link Context} and in headers.
 *
 * @param requestId ties log lines together, and tells a service which calls belong to one analysis
 * @param traceParent the W3C trace context, or nothing
 * @param threads the most threads that the request may use on one replica
 */
public record Caller(String requestId, String traceParent, int threads) {
    public static final String REQUEST_ID = "x-request-id";
    public static final String TRACE_PARENT = "traceparent";

    private static final Metadata.Key<String> ID_HEADER = header(REQUEST_ID);
    private static final Metadata.Key<String> TRACE_HEADER = header(TRACE_PARENT);
    private static final Metadata.Key<String> THREADS_HEADER = header("urtext-threads");
    private static final Pattern HARMLESS = Pattern.compile("[\\w.:-]{1,64}");
    private static final int ALL_THREADS = 999_999_999;
    private static final Context.Key<Caller> CURRENT =
            Context.keyWithDefault("urtext-caller", new Caller("-", "", ALL_THREADS));
    private static final Context.Key<String> METHOD = Context.keyWithDefault("urtext-method", "");

    /** From a client's headers. An id that is missing, or could forge a log line, is replaced by a new one. */
    public static Caller of(@Nullable String requestId, @Nullable String traceParent) {
        return new Caller(
                requestId != null && HARMLESS.matcher(requestId).matches()
                        ? requestId
                        : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()),
                traceParent != null && HARMLESS.matcher(traceParent).matches() ? traceParent : "",
                ALL_THREADS);
    }

    public static Caller current() {
        return CURRENT.get();
    }

    /** The name of the gRPC method being served. */
    static String method() {
        return METHOD.get();
    }

    private static Metadata.Key<String> header(String name) {
        return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
    }

    public Caller withThreadsUpTo(int most) {
        return new Caller(requestId, traceParent, Math.min(threads, most));
    }

    public Caller withTraceParent(String parent) {
        return new Caller(requestId, parent, threads);
    }

    /** The current context, with this as its caller. */
    public Context context() {
        return Context.current().withValue(CURRENT, this);
    }

    /** A channel whose calls carry this caller. */
    public Channel on(Channel channel) {
        var headers = new Metadata();
        headers.put(ID_HEADER, requestId);
        headers.put(THREADS_HEADER, Integer.toString(threads));
        if (!traceParent.isEmpty()) {
            headers.put(TRACE_HEADER, traceParent);
        }
        return ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    /** Reads the caller of each call that a server receives. */
    public static final class Reader implements ServerInterceptor {
        @Override
        public <Q, R> ServerCall.Listener<Q> interceptCall(
                ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
            String threads = headers.get(THREADS_HEADER);
            if (threads != null && !threads.matches("[1-9]\\d{0,8}")) {
                call.close(
                        Status.INVALID_ARGUMENT.withDescription("urtext-threads must be a whole number above 0."),
                        new Metadata());
                return new ServerCall.Listener<>() {};
            }
            Context context = of(headers.get(ID_HEADER), headers.get(TRACE_HEADER))
                    .withThreadsUpTo(threads == null ? ALL_THREADS : Integer.parseInt(threads))
                    .context()
                    .withValue(METHOD, call.getMethodDescriptor().getFullMethodName());
            return Contexts.interceptCall(context, call, headers, next);
        }
    }
}
