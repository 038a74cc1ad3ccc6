package org.urtext.phylo.core.model;

/** Where a model's state frequencies come from. */
public enum FrequencySource {
    MODEL,
    OBSERVED,
    EQUAL,
    GIVEN
}
