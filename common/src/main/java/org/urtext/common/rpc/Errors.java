package org.urtext.common.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.slf4j.LoggerFactory;
import org.urtext.common.core.BusyException;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;

/** Carries failures over gRPC: a canonical status, and an ErrorInfo with the reason and the details. */
public final class Errors {
    public static final String OUT_OF_MEMORY = "OUT_OF_MEMORY";

    private static final String DOMAIN = "urtext.org";

    private Errors() {}

    /** What a caller is told. A fault of ours is logged here, and the caller gets no more than its type. */
    public static StatusRuntimeException toStatus(Throwable failure) {
        StatusRuntimeException status = describe(failure);
        if (!(failure instanceof StatusRuntimeException) && status.getStatus().getCode() == Status.Code.INTERNAL) {
            LoggerFactory.getLogger(Errors.class).error("Unexpected failure", failure);
        }
        return status;
    }

    /** The stable name of a failure. */
    public static String reason(Throwable failure) {
        return info(describe(failure)).getReason();
    }

    private static StatusRuntimeException describe(Throwable failure) {
        if (failure instanceof StatusRuntimeException status) {
            return status;
        }
        if (failure instanceof InputException input) {
            return status(Status.Code.INVALID_ARGUMENT, input.reason(), input.getMessage(), input.details());
        }
        if (failure instanceof BusyException busy) {
            return status(Status.Code.RESOURCE_EXHAUSTED, BusyException.REASON, busy.getMessage(), Map.of());
        }
        if (failure instanceof CancellationException) {
            return Status.CANCELLED.withDescription("The run was cancelled.").asRuntimeException();
        }
        if (failure instanceof OutOfMemoryError) {
            return status(Status.Code.RESOURCE_EXHAUSTED, OUT_OF_MEMORY, "Memory ran out. " + Memory.SETTING, Map.of());
        }
        String message = "Urtext failed through a fault of its own ("
                + failure.getClass().getSimpleName() + ").";
        return status(Status.Code.INTERNAL, "INTERNAL", message, Map.of());
    }

    /** Turns a refusal of input back into an {@link InputException}; other failures stay as they are. */
    public static RuntimeException fromStatus(StatusRuntimeException failure) {
        if (failure.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
            return failure;
        }
        ErrorInfo info = info(failure);
        var exception = new InputException(info.getReason(), message(failure));
        new TreeMap<>(info.getMetadataMap()).forEach(exception::with);
        return exception;
    }

    public static String message(StatusRuntimeException failure) {
        Status status = failure.getStatus();
        return Objects.requireNonNullElse(
                status.getDescription(), status.getCode().name());
    }

    /** The reason and details of a failure. Where it has none, the name of its status code is the reason. */
    public static ErrorInfo info(StatusRuntimeException failure) {
        for (Any detail : StatusProto.fromStatusAndTrailers(failure.getStatus(), failure.getTrailers())
                .getDetailsList()) {
            if (detail.is(ErrorInfo.class)) {
                try {
                    return detail.unpack(ErrorInfo.class);
                } catch (InvalidProtocolBufferException e) {
                    break; // The status alone still says what happened.
                }
            }
        }
        return ErrorInfo.newBuilder()
                .setReason(failure.getStatus().getCode().name())
                .build();
    }

    public static StatusRuntimeException status(
            Status.Code code, String reason, String message, Map<String, String> details) {
        var info = ErrorInfo.newBuilder().setDomain(DOMAIN).setReason(reason);
        details.forEach((key, value) -> info.putMetadata(key, shorten(value, 300)));
        return StatusProto.toStatusRuntimeException(com.google.rpc.Status.newBuilder()
                .setCode(code.value())
                .setMessage(shorten(message, 1200))
                .addDetails(Any.pack(info.build()))
                .build());
    }

    /** Trailers hold the message twice, once percent-encoded, and clients drop a reply whose trailers pass 8 KB. */
    private static String shorten(String text, int mostBytes) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length <= mostBytes) {
            return text;
        }
        int end = mostBytes;
        while ((bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, UTF_8) + "...";
    }
}
