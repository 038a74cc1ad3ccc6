package org.urtext.gateway.analysis;

import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Map;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.Errors;

/** What a user is told of a failure, in a form that can be stored. {@code details} hold its place. */
public record Failure(Status.Code code, String reason, String message, Map<String, String> details) {
    /** The detail that names a service which went away while it worked on the request. */
    public static final String LOST_AT_WORK = "lostAtWork";

    /** A fault of our own is logged here. */
    public static Failure of(Throwable failure) {
        if (failure instanceof InputException input) {
            return new Failure(Status.Code.INVALID_ARGUMENT, input.reason(), input.getMessage(), input.details());
        }
        StatusRuntimeException status = Errors.toStatus(failure);
        ErrorInfo info = Errors.info(status);
        return new Failure(
                status.getStatus().getCode(), info.getReason(), Errors.message(status), info.getMetadataMap());
    }
}
