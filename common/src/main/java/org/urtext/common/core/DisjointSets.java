package org.urtext.common.core;

import java.util.Arrays;

/** Union and find over the numbers from 0, in flat arrays. */
public final class DisjointSets {
    /** A parent, or for a root its set's size, negated. */
    private final int[] parents;

    private int count;

    public DisjointSets(int size) {
        parents = new int[size];
        Arrays.fill(parents, -1);
        count = size;
    }

    public int count() {
        return count;
    }

    public int find(int member) {
        int root = member;
        while (parents[root] >= 0) {
            int parent = parents[root];
            if (parents[parent] >= 0) {
                parents[root] = parents[parent];
            }
            root = parent;
        }
        return root;
    }

    /** Returns whether they were apart. */
    public boolean join(int first, int second) {
        int firstRoot = find(first);
        int secondRoot = find(second);
        if (firstRoot == secondRoot) {
            return false;
        }
        int larger = parents[firstRoot] <= parents[secondRoot] ? firstRoot : secondRoot;
        int smaller = firstRoot + secondRoot - larger;
        parents[larger] += parents[smaller];
        parents[smaller] = larger;
        count--;
        return true;
    }
}
