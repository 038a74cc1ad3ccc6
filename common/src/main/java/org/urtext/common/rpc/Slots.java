package org.urtext.common.rpc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.urtext.common.core.BusyException;

/**
 * A bounded number of places to run in, and a bounded queue for them. An analysis that is spread into many calls can
 * take neither all places nor the whole queue, so a short request passes a long one.
 */
final class Slots {
    private static final int POLL_MILLIS = 50;

    private final int size;
    private final int queueLength;
    private final List<Ticket> waiting = new ArrayList<>();
    private final List<Ticket> running = new ArrayList<>();

    Slots(int size, int queueLength) {
        this.size = size;
        this.queueLength = queueLength;
    }

    /**
     * Joins the queue. Of the calls with this request id, at most {@code share} run at once.
     *
     * @throws BusyException if the call can neither run nor wait
     */
    synchronized Ticket enter(String requestId, int share) {
        int room = count(waiting, requestId) == 0 ? queueLength : queueLength / 2;
        var ticket = new Ticket(requestId, share);
        waiting.add(ticket);
        admit();
        if (waiting.size() > room && waiting.remove(ticket)) {
            throw new BusyException("The server has as much work as it takes.");
        }
        return ticket;
    }

    /** The request with the fewest calls running goes first, and among equals the one that came first. */
    private void admit() {
        while (running.size() < size) {
            Optional<Ticket> next = waiting.stream()
                    .filter(ticket -> count(running, ticket.requestId) < ticket.share)
                    .min(Comparator.comparingLong(ticket -> count(running, ticket.requestId)));
            if (next.isEmpty()) {
                return;
            }
            waiting.remove(next.get());
            running.add(next.get());
            notifyAll();
        }
    }

    private static long count(List<Ticket> tickets, String requestId) {
        return tickets.stream()
                .filter(ticket -> ticket.requestId.equals(requestId))
                .count();
    }

    /** A place in the queue, and then a place to run in, until it is closed. */
    final class Ticket implements AutoCloseable {
        private final String requestId;
        private final int share;

        private Ticket(String requestId, int share) {
            this.requestId = requestId;
            this.share = share;
        }

        void awaitTurn(BooleanSupplier isCancelled) {
            synchronized (Slots.this) {
                try {
                    while (!running.contains(this) && !isCancelled.getAsBoolean()) {
                        Slots.this.wait(POLL_MILLIS);
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException();
                }
            }
            if (isCancelled.getAsBoolean()) {
                throw new CancellationException();
            }
        }

        @Override
        public void close() {
            synchronized (Slots.this) {
                waiting.remove(this);
                running.remove(this);
                admit();
            }
        }
    }
}
