package org.urtext.gateway.format.annotation;

import java.util.ArrayList;
import java.util.List;
import org.urtext.gateway.format.text.Line;
import org.urtext.proto.rearrangement.v1.Topology;

/**
 * A sequence and its genes, in any order. What the file does not say is empty.
 *
 * @param assembly shared by the sequences that are known to be one genome
 * @param organism shared by those that may be
 */
record AnnotatedSequence(
        Line line,
        String id,
        String assembly,
        String organism,
        String organelle,
        Topology topology,
        List<Feature> features) {
    static AnnotatedSequence plain(Line line, String id, String organism) {
        return new AnnotatedSequence(line, id, "", organism, "", Topology.TOPOLOGY_UNSPECIFIED, new ArrayList<>());
    }
}
