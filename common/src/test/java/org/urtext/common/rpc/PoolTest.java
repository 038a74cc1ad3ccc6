package org.urtext.common.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.urtext.common.core.BusyException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.MemoryLedger;

@Timeout(60)
class PoolTest {
    private static final double MEGABYTE = 1 << 20;

    private final List<String> events = new CopyOnWriteArrayList<>();
    private final Monitor monitor = name -> new Monitor.Watch() {
        @Override
        public void ended(String outcome) {
            events.add(name + " " + outcome);
        }
    };

    /** Whether the ticket has a place, found without waiting for one. */
    private static boolean runs(Slots.Ticket ticket) {
        var looks = new AtomicInteger();
        try {
            ticket.awaitTurn(() -> looks.incrementAndGet() > 1);
            return true;
        } catch (CancellationException e) {
            return false;
        }
    }

    @Test
    void whatFitsNeitherThePlacesNorTheQueueIsRefused() {
        var slots = new Slots(2, 1);
        List<Slots.Ticket> tickets =
                Stream.of("a", "b", "c").map(id -> slots.enter(id, 1)).toList();

        assertThat(tickets).extracting(PoolTest::runs).containsExactly(true, true, false);
        assertThatThrownBy(() -> slots.enter("d", 1)).isInstanceOf(BusyException.class);

        tickets.get(0).close();
        assertThat(runs(tickets.get(2))).isTrue();
        assertThat(runs(slots.enter("d", 1))).isFalse();
    }

    @Test
    void oneRequestTakesNeitherAllPlacesNorTheWholeQueue() {
        var slots = new Slots(2, 4);
        List<Slots.Ticket> blocks =
                Stream.generate(() -> slots.enter("long", 1)).limit(3).toList();

        assertThatThrownBy(() -> slots.enter("long", 1)).isInstanceOf(BusyException.class);
        assertThat(blocks).extracting(PoolTest::runs).containsExactly(true, false, false);
        assertThat(runs(slots.enter("short", 1))).isTrue();
    }

    @Test
    void aRequestWithNothingRunningPassesTheBlocksOfOneThatHas() {
        var slots = new Slots(2, 8);
        List<Slots.Ticket> blocks =
                Stream.generate(() -> slots.enter("long", 2)).limit(3).toList();
        Slots.Ticket late = slots.enter("short", 2);

        blocks.get(0).close();

        assertThat(runs(late)).isTrue();
        assertThat(runs(blocks.get(2))).isFalse();
    }

    @Test
    void aCallThatIsCancelledInTheQueueNeverRunsAndLeavesIt() {
        var pool = new Pool(1, 1, 1, new MemoryLedger(MEGABYTE), monitor);
        Context.CancellableContext cancelled = Context.ROOT.withCancellation();
        cancelled.close();

        pool.run("outer", () -> {
            for (int call = 0; call < 2; call++) {
                assertThatThrownBy(() -> cancelled.call(() -> pool.run("inner", () -> events.add("ran"))))
                        .isInstanceOf(CancellationException.class);
            }
            return true;
        });

        assertThat(events).containsExactly("inner CANCELLED", "inner CANCELLED", "outer OK");
    }

    @Test
    void callsThatFitOneByOneDoNotRunOutOfMemoryTogether() {
        var ledger = new MemoryLedger(100 * MEGABYTE);
        var pool = new Pool(2, 2, 0, ledger, monitor);
        Supplier<Boolean> large = () -> {
            Memory.require(60 * MEGABYTE, "The work");
            return true;
        };

        try (MemoryLedger.Account other = ledger.open()) {
            other.claim(50 * MEGABYTE);
            assertThatThrownBy(() -> pool.run("beside", large)).isInstanceOf(BusyException.class);
        }
        pool.run("after", large);
        pool.run("again", large);

        assertThat(events).containsExactly("beside BUSY", "after OK", "again OK");
    }
}
