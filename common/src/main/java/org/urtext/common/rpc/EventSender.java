package org.urtext.common.rpc;

import com.google.protobuf.Message;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.concurrent.CancellationException;
import org.urtext.common.core.RunControl;
import org.urtext.proto.common.v1.Progress;

/** Sends the progress and the response of a Stream call, no faster than the caller reads them. */
final class EventSender<O extends Message> implements RunControl.Listener {
    private static final long PROGRESS_INTERVAL_NANOS = 100_000_000;

    private final ServerCallStreamObserver<O> observer;
    private final O envelope;
    private String lastStage = "";
    private long lastProgress;

    /** Must be made before the service method returns: gRPC takes handlers no later. */
    EventSender(ServerCallStreamObserver<O> observer, O envelope) {
        this.observer = observer;
        this.envelope = envelope;
        observer.setOnReadyHandler(this::wake);
        observer.setOnCancelHandler(this::wake);
    }

    @Override
    public synchronized void progress(String stage, long done, long total) {
        long now = System.nanoTime();
        boolean due = !stage.equals(lastStage) || now - lastProgress >= PROGRESS_INTERVAL_NANOS;
        if (due && observer.isReady()) {
            lastStage = stage;
            lastProgress = now;
            var progress = Progress.newBuilder().setStage(stage).setDone(done).setTotal(total);
            observer.onNext(Parts.wrap(envelope, Parts.PROGRESS, progress.build()));
        }
    }

    synchronized void send(Message response) {
        for (Message part : Parts.split(response, Parts.PART_BYTES)) {
            awaitReader();
            observer.onNext(Parts.wrap(envelope, Parts.PART, part));
        }
    }

    private synchronized void awaitReader() {
        try {
            while (!observer.isReady() && !observer.isCancelled()) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        if (observer.isCancelled()) {
            throw new CancellationException();
        }
    }

    private synchronized void wake() {
        notifyAll();
    }
}
