package org.urtext.common.rpc;

import com.google.protobuf.Message;
import io.grpc.stub.StreamObserver;
import java.util.function.Consumer;
import org.urtext.common.core.BusyException;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.MemoryLedger;

/** Merges the parts of a streamed request, and hands it on when the caller has sent them all. */
final class RequestCollector<I extends Message, Q extends Message> implements StreamObserver<I> {
    private final Q emptyRequest;
    private final Message.Builder request;
    private final StreamObserver<?> responses;
    private final MemoryLedger.Account account;
    private final Consumer<Q> whenWhole;
    private long bytes;
    private boolean refused;

    /** The account is closed here if the request never becomes whole. */
    RequestCollector(Q emptyRequest, StreamObserver<?> responses, MemoryLedger.Account account, Consumer<Q> whenWhole) {
        this.account = account;
        this.emptyRequest = emptyRequest;
        this.request = emptyRequest.newBuilderForType();
        this.responses = responses;
        this.whenWhole = whenWhole;
    }

    @Override
    public void onNext(I envelope) {
        if (refused) {
            return;
        }
        bytes += envelope.getSerializedSize();
        try {
            Memory.require(2.0 * bytes, "The request"); // The solver takes at least one more copy.
            account.claim((double) bytes);
            Parts.merge(envelope, request);
        } catch (InputException | BusyException e) {
            refused = true;
            onError(e);
            responses.onError(Errors.toStatus(e));
        }
    }

    @Override
    public void onError(Throwable failure) {
        request.clear();
        account.close();
    }

    @Override
    public void onCompleted() {
        if (!refused) {
            whenWhole.accept(Parts.builtAs(emptyRequest, request));
        }
    }
}
