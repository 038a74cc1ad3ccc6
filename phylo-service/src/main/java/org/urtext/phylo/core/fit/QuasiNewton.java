package org.urtext.phylo.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maximises a smooth function within bounds by limited-memory BFGS, Nocedal (1980), Math. Comp. 35:773-782. It differs
 * from library versions in taking a fresh estimate of the Hessian's diagonal at every point, which is what lets thousands
 * of branch lengths converge in tens of steps. The value never falls.
 */
final class QuasiNewton {
    private static final int MEMORY = 12;
    private static final int MOST_ITERATIONS = 500;
    private static final int MOST_HALVINGS = 12;
    private static final double LONGEST_STEP = 2;

    /** {@code curvature} estimates the negated diagonal of the Hessian, and is positive. */
    record Point(double[] at, double value, double[] gradient, double[] curvature) {}

    private record Change(double[] step, double[] gradientDrop) {}

    private final Function<double[], Point> function;
    private final double[] lower;
    private final double[] upper;
    private final List<Change> history = new ArrayList<>();

    QuasiNewton(Function<double[], Point> function, double[] lower, double[] upper) {
        this.function = function;
        this.lower = lower;
        this.upper = upper;
    }

    /** Stops when two steps in a row gain less together than the tolerance for the value reached. */
    Point maximise(double[] start, DoubleUnaryOperator tolerances) {
        Point point = function.apply(start);
        double lastGain = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double tolerance = tolerances.applyAsDouble(point.value());
            Point next = lineSearch(point, direction(point), tolerance);
            if (next == null) {
                if (history.isEmpty()) {
                    break;
                }
                history.clear();
                continue;
            }
            remember(point, next);
            double gain = next.value() - point.value();
            point = next;
            if (gain + lastGain < tolerance) {
                break;
            }
            lastGain = gain;
        }
        return point;
    }

    private void remember(Point from, Point to) {
        double[] step = new double[lower.length];
        double[] drop = new double[lower.length];
        Arrays.setAll(step, i -> to.at()[i] - from.at()[i]);
        Arrays.setAll(drop, i -> from.gradient()[i] - to.gradient()[i]);
        history.add(new Change(step, drop));
        if (history.size() > MEMORY) {
            history.remove(0);
        }
    }

    /** The two-loop recursion, over the variables that are not pressed against a bound. */
    private double[] direction(Point point) {
        int[] free = IntStream.range(0, lower.length)
                .filter(i -> point.gradient()[i] > 0 ? point.at()[i] < upper[i] : point.at()[i] > lower[i])
                .toArray();
        List<Change> usable = history.stream()
                .filter(change -> dot(change.step(), change.gradientDrop(), free) > 1e-12)
                .toList();
        double[] direction = new double[lower.length];
        addScaled(1, point.gradient(), direction, free);
        double[] weights = new double[usable.size()];
        for (int i = usable.size() - 1; i >= 0; i--) {
            Change change = usable.get(i);
            weights[i] = dot(change.step(), direction, free) / dot(change.step(), change.gradientDrop(), free);
            addScaled(-weights[i], change.gradientDrop(), direction, free);
        }
        for (int i : free) {
            direction[i] /= point.curvature()[i];
        }
        for (int i = 0; i < usable.size(); i++) {
            Change change = usable.get(i);
            double excess =
                    dot(change.gradientDrop(), direction, free) / dot(change.step(), change.gradientDrop(), free);
            addScaled(weights[i] - excess, change.step(), direction, free);
        }
        return direction;
    }

    /** Halves the step until it gains a fair part of what the gradient promises. Null if nothing is to be had. */
    private @Nullable Point lineSearch(Point from, double[] direction, double tolerance) {
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double[] at = new double[direction.length];
            double promise = 0;
            for (int i = 0; i < at.length; i++) {
                double step = Math.scalb(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, direction[i])), -halvings);
                at[i] = Math.max(lower[i], Math.min(upper[i], from.at()[i] + step));
                promise += (at[i] - from.at()[i]) * from.gradient()[i];
            }
            if (!(promise > tolerance / 1000)) {
                return null;
            }
            Point to = function.apply(at);
            if (to.value() > from.value() + promise / 100) {
                return to;
            }
        }
        return null;
    }

    private static double dot(double[] a, double[] b, int[] indices) {
        double sum = 0;
        for (int i : indices) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void addScaled(double factor, double[] in, double[] out, int[] indices) {
        for (int i : indices) {
            out[i] += factor * in[i];
        }
    }
}
