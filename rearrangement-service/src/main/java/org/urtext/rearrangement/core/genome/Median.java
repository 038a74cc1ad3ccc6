package org.urtext.rearrangement.core.genome;

/** An order or a matching, its total distance to the genomes, and a total that none can beat. */
public record Median(int[] point, int score, int lowerBound) {
    public boolean isProven() {
        return score <= lowerBound;
    }
}
