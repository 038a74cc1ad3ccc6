package org.urtext.rearrangement.core.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.RunControl;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Orders;

/**
 * Traces a stuck scenario back past every inversion that made a bad component.
 *
 * <p>The bad components nest. Their edges cut the order into regions, and components and regions form a tree. Undoing an
 * inversion whose two cuts lie in one region disturbs no component. Otherwise it was the mistake that made the components
 * on the path between its cuts; these are taken out, and their regions merge. So one pass back finds all mistakes.
 */
final class Recovery {
    /** Something to do after the point to which the scenario was undone. */
    sealed interface Task {
        /** The same task for the order of which this one is a copy. */
        Task renamed(int[] originalEnds);
    }

    record Join(int first, int second) implements Task {
        @Override
        public Task renamed(int[] originalEnds) {
            return new Join(originalEnds[first], originalEnds[second]);
        }
    }

    /** An order to sort, which has no hurdle. {@code ends} gives the original's end for each of its ends. */
    record Copy(int[] order, int[] ends) implements Task {
        @Override
        public Task renamed(int[] originalEnds) {
            return new Copy(
                    order, Arrays.stream(ends).map(end -> originalEnds[end]).toArray());
        }
    }

    /** A region, or a bad component with the ends of its edges and the regions between them. */
    private static final class Place {
        final Place parent;
        final int depth;
        final List<Integer> ends = new ArrayList<>();
        final List<Place> regions = new ArrayList<>();
        Place mergedInto = this;

        Place(@Nullable Place parent) {
            this.parent = parent == null ? this : parent;
            depth = parent == null ? 0 : parent.depth + 1;
        }

        boolean isComponent() {
            return depth % 2 == 1;
        }

        Place current() {
            Place place = this;
            while (place.mergedInto != place) {
                place.mergedInto = place.mergedInto.mergedInto;
                place = place.mergedInto;
            }
            return place;
        }
    }

    private final Trail trail;
    private final RunControl control;
    private final Place[] placeOfEnd;

    /** Scratch: an end's place among those of the copy being made. */
    private final int[] indexOfEnd;

    private int badComponents;

    /** The trail's order has no negative gene, so every component with a breakpoint is bad. */
    Recovery(Trail trail, RunControl control) {
        this.trail = trail;
        this.control = control;
        int[] order = trail.order().toArray();
        BreakpointGraph graph = BreakpointGraph.of(order, Orders.identity(order.length));
        placeOfEnd = new Place[2 * graph.edges()];
        indexOfEnd = new int[placeOfEnd.length];
        var components = new HashMap<Integer, Place>();
        Place region = new Place(null);
        for (int edge = 0; edge < graph.edges(); edge++) {
            int end = edge == 0 ? 0 : Ends.right(order[edge - 1]);
            int mate = trail.order().mate(end);
            Place place = region;
            if (graph.isBreakpoint(edge)) {
                int component = graph.components().of(edge);
                Place around = region;
                place = components.computeIfAbsent(component, key -> new Place(around));
                place.ends.addAll(List.of(end, mate));
                region = place.parent;
                if (edge < graph.components().lastEdge(component)) {
                    region = new Place(place);
                    place.regions.add(region);
                }
            }
            placeOfEnd[end] = place;
            placeOfEnd[mate] = place;
        }
        badComponents = components.size();
    }

    /** Undoes the trail, and returns what to do from there: the undone steps, with a copy in the place of each mistake. */
    List<Task> undoToFirstMistake() {
        var tasks = new ArrayList<Task>();
        while (badComponents > 0) {
            control.checkpoint();
            int step = trail.size() - 1;
            var join = new Join(trail.first(step), trail.second(step));
            int other = trail.formerMate(step);
            var byProduct = new Join(other, trail.order().mate(other));
            boolean isByProductBad = placeOfEnd[other].current().isComponent();
            List<Integer> spoilt =
                    removeComponentsBetween(placeOfEnd[join.first()].current(), placeOfEnd[other].current());
            trail.undo();
            tasks.add(spoilt.isEmpty() ? join : copyOf(spoilt, join, isByProductBad ? null : byProduct));
        }
        Collections.reverse(tasks);
        return tasks;
    }

    /** Returns the ends of their edges. */
    private List<Integer> removeComponentsBetween(Place from, Place to) {
        var path = new ArrayList<Place>();
        Place first = from;
        Place second = to;
        while (first != second) {
            Place deeper = first.depth >= second.depth ? first : second;
            path.add(deeper);
            second = deeper == first ? second : first;
            first = deeper.parent.current();
        }
        path.add(first);
        var ends = new ArrayList<Integer>();
        for (Place place : path) {
            if (place.isComponent()) {
                badComponents--;
                place.mergedInto = place.parent;
                place.regions.forEach(region -> region.mergedInto = place);
                ends.addAll(place.ends);
            }
        }
        return ends;
    }

    /**
     * The present order, cut only at these ends and the mistake's, and renamed so that sorting it does what the mistake did
     * and sorts the spoilt components too. {@code kept} is the mistake's other adjacency, unless that is among the spoilt.
     */
    private Copy copyOf(List<Integer> spoilt, Join mistake, @Nullable Join kept) {
        var all = new ArrayList<>(spoilt);
        Stream.of(mistake, kept)
                .filter(Objects::nonNull)
                .forEach(join -> all.addAll(List.of(join.first(), join.second())));
        int[] ends = all.stream()
                .mapToLong(end -> (long) trail.order().point(end) << Integer.SIZE | end)
                .sorted()
                .mapToInt(pointAndEnd -> (int) pointAndEnd)
                .toArray();
        for (int index = 0; index < ends.length; index++) {
            indexOfEnd[ends[index]] = index;
        }
        int[] wanted = new int[ends.length];
        Arrays.setAll(wanted, index -> indexOfEnd[ends[index] ^ 1]);
        if (kept != null) {
            Ends.join(wanted, indexOfEnd[kept.first()], indexOfEnd[kept.second()]);
        }
        int[] target = Ends.order(wanted);
        int[] originals = ends.clone();
        for (int gene = 1; gene <= target.length; gene++) {
            originals[Ends.left(gene)] = ends[Ends.left(target[gene - 1])];
            originals[Ends.right(gene)] = ends[Ends.right(target[gene - 1])];
        }
        return new Copy(Orders.relative(Orders.identity(target.length), target), originals);
    }
}
