package org.urtext.rearrangement.core;

import java.util.Optional;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;

/** The simulators that several tests share. */
public final class Simulators {
    private Simulators() {}

    public static GenomeSimulator ofInversions(Shape shape) {
        return new GenomeSimulator(shape, 0, 0, 0, Optional.empty(), GenomeSimulator.Lengths.DEFAULT);
    }
}
