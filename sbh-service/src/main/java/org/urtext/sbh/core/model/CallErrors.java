package org.urtext.sbh.core.model;

import org.urtext.common.core.InputException;

/** The chances that a probe is called present without its k-mer, and absent with it. */
public record CallErrors(double falsePositive, double falseNegative) {
    public CallErrors {
        InputException.check(
                falsePositive >= 0 && falsePositive < 0.5 && falseNegative >= 0 && falseNegative < 0.5,
                "An error rate must be at least 0 and below 0.5.");
    }

    public long present() {
        return Probes.weightOf(Bits.log2((1 - falseNegative) / falsePositive));
    }

    public long absent() {
        return Probes.weightOf(Bits.log2(falseNegative / (1 - falsePositive)));
    }
}
