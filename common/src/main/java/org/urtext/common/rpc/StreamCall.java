package org.urtext.common.rpc;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.urtext.proto.common.v1.Progress;

/** One of a service's Stream calls, seen as the plain request {@code Q} and response {@code R} that it carries. */
public final class StreamCall<Q extends Message, R extends Message> {
    private final MethodDescriptor<? extends Message, ? extends Message> method;
    private final R emptyResponse;

    public StreamCall(MethodDescriptor<? extends Message, ? extends Message> method, R emptyResponse) {
        this.method = method;
        this.emptyResponse = emptyResponse;
    }

    public R emptyResponse() {
        return emptyResponse;
    }

    /** The full name of the gRPC service. */
    public String service() {
        return requireNonNull(method.getServiceName());
    }

    /**
     * Sends the request in parts and waits for the whole response. The deadline and cancellation of the current
     * {@link Context} apply.
     *
     * @throws InputException if the service refuses the input
     * @throws StatusRuntimeException if the call fails for another reason
     */
    public R call(Channel channel, Q request, Consumer<Progress> listener) {
        try {
            return exchange(channel, method, request, listener);
        } catch (StatusException e) {
            throw Errors.fromStatus(e.getStatus().asRuntimeException(e.getTrailers()));
        }
    }

    private <I extends Message, O extends Message> R exchange(
            Channel channel, MethodDescriptor<I, O> typed, Q request, Consumer<Progress> listener)
            throws StatusException {
        I envelope = requireNonNull(
                ((MethodDescriptor.PrototypeMarshaller<I>) typed.getRequestMarshaller()).getMessagePrototype());
        BlockingClientCall<I, O> call = ClientCalls.blockingBidiStreamingCall(channel, typed, CallOptions.DEFAULT);
        try {
            for (Message part : Parts.split(request, Parts.PART_BYTES)) {
                if (!call.write(Parts.wrap(envelope, Parts.PART, part))) {
                    break; // The service has closed the call; reading gives its status.
                }
            }
            call.halfClose();
            Message.Builder response = emptyResponse.newBuilderForType();
            for (O event = call.read(); event != null; event = call.read()) {
                Optional<Progress> progress = Parts.progress(event);
                if (progress.isPresent()) {
                    listener.accept(progress.get());
                } else {
                    Parts.merge(event, response);
                }
            }
            return Parts.builtAs(emptyResponse, response);
        } catch (InterruptedException e) {
            call.cancel("The caller was interrupted.", e);
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (RuntimeException | Error e) {
            call.cancel("The caller failed.", e);
            throw e;
        }
    }
}
