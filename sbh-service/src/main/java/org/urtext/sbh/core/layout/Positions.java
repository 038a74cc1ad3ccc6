package org.urtext.sbh.core.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.Buckets;
import org.urtext.sbh.core.reads.Span;

/**
 * The interval of each read that any branching gives it (Kececioglu 1991, section 4.3.3). A position is warped from parent
 * to parent until the rest of the way is one shift, which takes O(H) steps for a depth of H.
 */
public final class Positions {
    private static final int NONE = -1;

    private final Overlap[] entering;
    private final Placement[] places;
    private final int[] contigOf;
    /** From this position of a read on, the way to the root is a shift by so much. */
    private final int[] plainFrom;

    private final int[] shifts;
    private final List<List<Placement>> contigs = new ArrayList<>();
    private final IntArrayList circumferences = new IntArrayList();

    /** The overlaps must be directed away from their roots, and agree on strands. */
    public Positions(int reads, List<Overlap> branching) {
        entering = new Overlap[reads];
        places = new Placement[reads];
        contigOf = new int[reads];
        plainFrom = new int[reads];
        shifts = new int[reads];
        Arrays.fill(contigOf, NONE);
        branching.forEach(overlap -> entering[overlap.targetRead()] = overlap);
        var leaving =
                new Buckets(reads, branching.size(), edge -> branching.get(edge).sourceRead());
        for (int root = 0; root < reads; root++) {
            if (entering[root] == null && leaving.end(root) > leaving.start(root)) {
                Overlap first = branching.get(leaving.item(leaving.start(root)));
                var contig = new ArrayList<>(List.of(new Placement(first.source(), new Span(0, first.sourceLength()))));
                plainFrom[root] = Integer.MIN_VALUE / 2;
                for (int next = 0; next < contig.size(); next++) {
                    Placement place = contig.get(next);
                    places[place.read()] = place;
                    contigOf[place.read()] = contigs.size();
                    leaving.items(place.read()).forEach(edge -> contig.add(place(branching.get(edge))));
                }
                contigs.add(contig);
                circumferences.add(0);
            }
        }
    }

    /** Directs a layout's edges, and opens each circle at its lightest one. */
    public static Positions ofLayout(OverlapGraph graph, BitSet layout) {
        var edges = (BitSet) layout.clone();
        var closing = new ArrayList<Overlap>();
        for (BitSet cycle : graph.cycles(layout)) {
            int lightest = graph.heaviestFirst(cycle.stream())[cycle.cardinality() - 1];
            edges.clear(lightest);
            closing.add(graph.get(lightest));
        }
        BitSet taken = graph.endsOf(edges);
        var reached = new BitSet();
        var directed = new ArrayList<Overlap>();
        for (int start = taken.nextClearBit(0); start < 2 * graph.reads(); start = taken.nextClearBit(start + 1)) {
            var queue = reached.get(start / 2) ? new IntArrayList() : IntArrayList.of(start);
            for (int next = 0; next < queue.size(); next++) {
                int strand = queue.getInt(next);
                reached.set(strand / 2);
                graph.edgesOf(strand / 2)
                        .filter(edges::get)
                        .mapToObj(edge -> graph.get(edge).having(strand))
                        .filter(overlap -> overlap.source() == strand)
                        .forEach(overlap -> {
                            directed.add(overlap);
                            queue.add(overlap.target());
                        });
            }
        }
        var positions = new Positions(graph.reads(), directed);
        closing.forEach(overlap -> positions.circumferences.set(
                positions.contigOf[overlap.sourceRead()], Math.abs(positions.misplacement(overlap))));
        return positions;
    }

    private Placement place(Overlap overlap) {
        int read = overlap.targetRead();
        int shift = overlap.inSource().to() - overlap.prefix();
        plainFrom[read] = Math.max(overlap.prefix(), plainFrom[overlap.sourceRead()] - shift);
        shifts[read] = shift + shifts[overlap.sourceRead()];
        return new Placement(overlap.target(), new Span(locate(read, 0), locate(read, overlap.targetLength())));
    }

    /** The contig's position for one of a read's placed strand. */
    private int locate(int read, int position) {
        int ancestor = read;
        int there = position;
        while (there < plainFrom[ancestor]) {
            there = entering[ancestor].warp(there);
            ancestor = entering[ancestor].sourceRead();
        }
        return there + shifts[ancestor];
    }

    /** Each with its root first, and every read after its parent. A read alone is in none. */
    public List<List<Placement>> contigs() {
        return contigs;
    }

    /** A contig's reads that no other contains, from its root on. */
    public List<Placement> chain(int contig) {
        return contigs.get(contig).stream()
                .filter(place ->
                        entering(place.read()).filter(Overlap::contains).isEmpty())
                .toList();
    }

    public boolean isPlaced(int read) {
        return contigOf[read] != NONE;
    }

    public int contigOf(int read) {
        return contigOf[read];
    }

    /** The overlap with its parent. */
    public Optional<Overlap> entering(int read) {
        return Optional.ofNullable(entering[read]);
    }

    /** Whether an overlap is in the layout's closure: it puts its reads as the layout has them, or so round a circle. */
    public boolean agreesWith(Overlap overlap, Tolerance tolerance) {
        int contig = contigOf[overlap.sourceRead()];
        if (contig == NONE
                || contig != contigOf[overlap.targetRead()]
                || overlap.isOpposite()
                        != (places[overlap.sourceRead()].isReversed() != places[overlap.targetRead()].isReversed())) {
            return false;
        }
        int circumference = circumferences.getInt(contig);
        int distance = Math.abs(misplacement(overlap));
        return (circumference == 0 ? distance : Math.abs(Math.IEEEremainder(distance, circumference)))
                <= tolerance.of(overlap);
    }

    private int misplacement(Overlap overlap) {
        Overlap directed = overlap.having(places[overlap.sourceRead()].strand());
        return locate(directed.sourceRead(), directed.inSource().from())
                - places[directed.targetRead()].span().from();
    }
}
