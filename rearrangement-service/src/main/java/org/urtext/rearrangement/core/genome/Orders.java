package org.urtext.rearrangement.core.genome;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An order is a signed permutation of 1 to n, between a frame of 0 on the left and n + 1 on the right. */
public final class Orders {
    /** By the first gene that differs, with its forward strand first. */
    public static final Comparator<int[]> BY_GENES = (first, second) -> {
        int at = Arrays.mismatch(first, second);
        return at < 0 || at == first.length || at == second.length
                ? first.length - second.length
                : Ends.left(first[at]) - Ends.left(second[at]);
    };

    private Orders() {}

    public static int[] identity(int size) {
        return IntStream.rangeClosed(1, size).toArray();
    }

    /** Reverses positions {@code start} to {@code end}, counted from 1, and flips their signs, in place. */
    public static void invert(int[] order, int start, int end) {
        for (int left = start - 1, right = end - 1; left <= right; left++, right--) {
            int gene = order[left];
            order[left] = -order[right];
            order[right] = -gene;
        }
    }

    public static int[] inverted(int[] order, int start, int end) {
        int[] copy = order.clone();
        invert(copy, start, end);
        return copy;
    }

    /** Read from the other end. */
    public static int[] flipped(int[] order) {
        return inverted(order, 1, order.length);
    }

    /** For each gene, its position from 1, with the gene's sign. */
    public static int[] positions(int[] order) {
        int[] positions = new int[order.length + 1];
        for (int i = 0; i < order.length; i++) {
            positions[Math.abs(order[i])] = order[i] > 0 ? i + 1 : -i - 1;
        }
        return positions;
    }

    /** The source with each gene renamed by its signed position in the target, which thereby becomes the identity. */
    public static int[] relative(int[] source, int[] target) {
        int[] positions = positions(target);
        int[] renamed = new int[source.length];
        Arrays.setAll(renamed, i -> Integer.signum(source[i]) * positions[Math.abs(source[i])]);
        return renamed;
    }

    /** A circular chromosome, read so that it begins with this signed gene. */
    public static int[] startingWith(int[] circle, int gene) {
        int at = 0;
        while (Math.abs(circle[at]) != Math.abs(gene)) {
            at++;
        }
        return turned(circle, at, circle[at] == gene ? 1 : -1);
    }

    /** The least way to write a chromosome, which may hold a gene many times. */
    static int[] standard(int[] genes, Shape shape) {
        int least = Arrays.stream(genes).map(Math::abs).min().orElseThrow();
        Stream<int[]> writings = switch (shape) {
            case FRAMED -> Stream.of(genes);
            case LINEAR -> Stream.of(genes, flipped(genes));
            case CIRCULAR ->
                IntStream.range(0, genes.length)
                        .filter(at -> Math.abs(genes[at]) == least)
                        .mapToObj(at -> turned(genes, at, Integer.signum(genes[at])));
        };
        return writings.min(BY_GENES).orElseThrow();
    }

    private static int[] turned(int[] circle, int at, int direction) {
        int[] turned = new int[circle.length];
        for (int i = 0; i < turned.length; i++) {
            turned[i] = direction * circle[Math.floorMod(at + direction * i, circle.length)];
        }
        return turned;
    }

    /** The ways to read the others relative to the first. With a flip allowed, each has two. */
    public static List<int[][]> readings(int[][] orders, boolean mayFlip) {
        return IntStream.range(0, mayFlip ? 1 << (orders.length - 1) : 1)
                .mapToObj(flips -> IntStream.range(0, orders.length)
                        .mapToObj(i -> (flips << 1 >> i & 1) == 1 ? flipped(orders[i]) : orders[i])
                        .toArray(int[][]::new))
                .toList();
    }
}
