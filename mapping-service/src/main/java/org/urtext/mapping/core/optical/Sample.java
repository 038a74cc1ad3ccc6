package org.urtext.mapping.core.optical;

import java.util.List;
import java.util.stream.IntStream;

/** Molecules of unknown direction, each held both ways. */
record Sample(List<double[]> forward, List<double[]> reversed, int cuts) {
    Sample(List<double[]> molecules) {
        this(molecules, molecules.stream().map(Cuts::reversed).toList(), Cuts.total(molecules));
    }

    int size() {
        return forward.size();
    }

    double meanCuts() {
        return (double) cuts / size();
    }

    double[] cutsOf(int molecule, int direction) {
        return (direction == 0 ? forward : reversed).get(molecule);
    }

    /** So many of the molecules, evenly spaced. */
    Sample thinnedTo(int count) {
        return new Sample(IntStream.range(0, count)
                .mapToObj(index -> forward.get((int) ((long) index * size() / count)))
                .toList());
    }
}
