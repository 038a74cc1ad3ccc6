package org.urtext.gateway.job;

/** A job goes back from running to queued when it must be tried again. It reaches one of the other three, once. */
public enum JobState {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    public boolean isFinal() {
        return this != QUEUED && this != RUNNING;
    }
}
