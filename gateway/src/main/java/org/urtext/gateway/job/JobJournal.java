package org.urtext.gateway.job;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.urtext.common.rpc.Parts;
import org.urtext.gateway.analysis.Journal;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.proto.common.v1.Progress;

/** Stores each finished block of a job, and answers from the store those that an earlier attempt finished. */
final class JobJournal implements Journal {
    private final Attempt attempt;
    private volatile String step = "";
    private volatile Job.@Nullable Progress latest;
    private Job.@Nullable Progress reported;

    JobJournal(Attempt attempt) {
        this.attempt = attempt;
    }

    @Override
    public void progress(Progress progress) {
        latest = new Job.Progress(step, progress.getStage(), progress.getDone(), progress.getTotal());
    }

    @Override
    public <Q extends Message, R extends Message> R take(Entry<Q, R> entry, Supplier<R> call) {
        if (!step.equals(entry.step().key())) {
            step = entry.step().key();
            latest = new Job.Progress(step, step, 0, entry.count() > 1 ? entry.count() : 0);
        }
        String digest = digest(entry.request());
        return attempt.recall(entry, digest).orElseGet(() -> {
            R response = call.get();
            attempt.keep(entry, digest, response);
            return response;
        });
    }

    private static String digest(Message request) {
        Hasher digest = Hashing.sha256().newHasher();
        try {
            Parts.write(request, Funnels.asOutputStream(digest));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return digest.hash().toString();
    }

    void succeed(Outcome outcome) {
        latest = new Job.Progress("", "writing", 0, 0);
        attempt.succeed(outcome);
    }

    /** Stores the progress if it has changed, and returns whether the attempt should go on. For one thread. */
    boolean checkIn() {
        Job.Progress now = latest;
        if (now == null || now.equals(reported)) {
            return attempt.isCurrent();
        }
        reported = now;
        return attempt.report(now);
    }
}
