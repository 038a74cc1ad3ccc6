package org.urtext.phylo.core.likelihood;

import java.util.Arrays;

/**
 * The hot loops. A block of sites is a {@code double[state][site]}, and every loop runs over the first {@code n} sites
 * with the same index on each array, which is the form that the JIT compiler vectorises. Alphabets have 4 or 20 states,
 * so the matrix kernels take four columns a pass.
 */
public final class Kernels {
    private Kernels() {}

    /** {@code out[x] = sum over y of matrix[x * rowStep + y * columnStep] * in[y]}. Swapping the steps transposes. */
    public static void transform(double[] matrix, int rowStep, int columnStep, double[][] in, double[][] out, int n) {
        for (int x = 0; x < out.length; x++) {
            Arrays.fill(out[x], 0, n, 0);
            addCombination(matrix, x * rowStep, columnStep, in, out[x], n);
        }
    }

    /** {@code out += sum over y of weights[first + y * step] * in[y]}. */
    public static void addCombination(double[] weights, int first, int step, double[][] in, double[] out, int n) {
        for (int y = 0; y < in.length; y += 4) {
            int at = first + y * step;
            addFour(weights[at], weights[at + step], weights[at + 2 * step], weights[at + 3 * step], in, y, out, n);
        }
    }

    private static void addFour(double p, double q, double r, double s, double[][] in, int y, double[] out, int n) {
        double[] a = in[y];
        double[] b = in[y + 1];
        double[] c = in[y + 2];
        double[] d = in[y + 3];
        for (int i = 0; i < n; i++) {
            out[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
    }

    /** {@code out[x] = max over y of matrix[x * rowStep + y] + in[y]}. */
    public static void maxPlus(double[] matrix, int rowStep, double[][] in, double[][] out, int n) {
        for (int x = 0; x < out.length; x++) {
            Arrays.fill(out[x], 0, n, Double.NEGATIVE_INFINITY);
            for (int y = 0; y < in.length; y += 4) {
                int at = x * rowStep + y;
                maxFour(matrix[at], matrix[at + 1], matrix[at + 2], matrix[at + 3], in, y, out[x], n);
            }
        }
    }

    private static void maxFour(double p, double q, double r, double s, double[][] in, int y, double[] out, int n) {
        double[] a = in[y];
        double[] b = in[y + 1];
        double[] c = in[y + 2];
        double[] d = in[y + 3];
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(out[i], Math.max(Math.max(p + a[i], q + b[i]), Math.max(r + c[i], s + d[i])));
        }
    }

    /** {@code out[x][i] = matrix[x * rowStep + codes[first + i]]}: what a leaf tells its parent. */
    public static void lookUp(double[] matrix, int rowStep, byte[] codes, int first, double[][] out, int n) {
        for (int x = 0; x < out.length; x += 4) {
            lookUpFour(matrix, rowStep, codes, first, out, x, n);
        }
    }

    private static void lookUpFour(
            double[] matrix, int rowStep, byte[] codes, int first, double[][] out, int x, int n) {
        double[] a = out[x];
        double[] b = out[x + 1];
        double[] c = out[x + 2];
        double[] d = out[x + 3];
        for (int i = 0; i < n; i++) {
            int at = x * rowStep + codes[first + i];
            a[i] = matrix[at];
            b[i] = matrix[at + rowStep];
            c[i] = matrix[at + 2 * rowStep];
            d[i] = matrix[at + 3 * rowStep];
        }
    }

    /** {@code out[x] = a[x] * b[x]}, where {@code out} may be either of them. */
    public static void multiply(double[][] a, double[][] b, double[][] out, int n) {
        for (int x = 0; x < out.length; x++) {
            multiply(a[x], b[x], out[x], n);
        }
    }

    public static void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    /** {@code out[x] = a[x] / b[x]}, where {@code out} may be either of them. */
    public static void divide(double[][] a, double[][] b, double[][] out, int n) {
        for (int x = 0; x < out.length; x++) {
            divide(a[x], b[x], out[x], n);
        }
    }

    public static void divide(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    /** {@code out[x] += in[x]}. */
    public static void add(double[][] in, double[][] out, int n) {
        for (int x = 0; x < out.length; x++) {
            add(in[x], out[x], n);
        }
    }

    public static void add(double[] in, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] += in[i];
        }
    }

    /** {@code out = sum over x of in[x]}. */
    public static void sum(double[][] in, double[] out, int n) {
        Arrays.fill(out, 0, n, 0);
        for (int y = 0; y < in.length; y += 4) {
            addFour(1, 1, 1, 1, in, y, out, n);
        }
    }

    /** {@code out += sum over x of a[x] * b[x]}. */
    public static void addDot(double[][] a, double[][] b, double[] out, int n) {
        for (int x = 0; x < a.length; x += 2) {
            addTwoProducts(a[x], b[x], a[x + 1], b[x + 1], out, n);
        }
    }

    private static void addTwoProducts(double[] a, double[] b, double[] c, double[] d, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] += a[i] * b[i] + c[i] * d[i];
        }
    }
}
