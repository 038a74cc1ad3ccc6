package org.urtext.mapping.core.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.urtext.common.core.Draws;
import org.urtext.common.core.Seeds;

/**
 * A probed partial digest of a clone of length 1 with uniform sites. A length m is measured with a normal error of
 * deviation {@code error} x m^2. The measured lengths are sorted, and keep the labels of the sorted exact ones.
 */
public record DigestSimulator(int leftSites, int rightSites, double error) {
    public record Digest(double[] lengths, String labels) {}

    private record Fragment(double length, int sides) {}

    public Digest simulate(long seed) {
        SplittableRandom random = Seeds.stream(seed, 0);
        double[] sites = Draws.uniform(leftSites + rightSites, random);
        var fragments = new ArrayList<Fragment>();
        for (int left = 0; left < leftSites; left++) {
            for (int right = 0; right < rightSites; right++) {
                fragments.add(new Fragment(
                        sites[leftSites + right] - sites[leftSites - 1 - left],
                        Math.min(left, 1) + 2 * Math.min(right, 1)));
            }
        }
        fragments.sort(Comparator.comparingDouble(Fragment::length));
        String letters = fragments.get(1).sides() == 1 ? "BXYN" : "BYXN";
        return new Digest(
                fragments.stream()
                        .mapToDouble(Fragment::length)
                        .map(length -> Math.abs(length + error * length * length * Draws.normal(random)))
                        .sorted()
                        .toArray(),
                fragments.stream()
                        .map(fragment -> String.valueOf(letters.charAt(fragment.sides())))
                        .collect(Collectors.joining()));
    }
}
