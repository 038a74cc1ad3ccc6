package org.urtext.common.rpc;

import io.grpc.Context;
import java.util.function.Supplier;
import org.urtext.common.core.MemoryLedger;

/** Bounds how much work runs and waits at once, by number and by memory, and has it watched. It owns no threads. */
public final class Pool {
    private final Slots slots;
    private final int share;
    private final MemoryLedger memory;
    private final Monitor monitor;

    /** The calls of one request hold at most {@code share} of the {@code size} places. */
    public Pool(int size, int share, int queueLength, MemoryLedger memory, Monitor monitor) {
        slots = new Slots(size, queueLength);
        this.share = share;
        this.memory = memory;
        this.monitor = monitor;
    }

    /** Refuses whatever cannot run at once. */
    public static Pool withoutQueue(int size, MemoryLedger memory, Monitor monitor) {
        return new Pool(size, size, 0, memory, monitor);
    }

    /**
     * Runs the work on this thread when its turn comes, unless the current context is cancelled first.
     *
     * @throws BusyException if the queue is full, or other work holds the memory that this asks for
     */
    public <R> R run(String name, Supplier<R> work) {
        Monitor.Watch watch = monitor.begin(name);
        Caller caller = watch.caller();
        Context context = caller.context();
        Context previous = context.attach();
        try (Slots.Ticket ticket = slots.enter(caller.requestId(), Math.min(share, caller.threads()));
                MemoryLedger.Account account = memory.open()) {
            ticket.awaitTurn(context::isCancelled);
            watch.started();
            R result = account.charge(work);
            watch.ended("OK");
            return result;
        } catch (RuntimeException | Error e) {
            watch.ended(Errors.reason(e));
            throw e;
        } finally {
            context.detach(previous);
        }
    }
}
