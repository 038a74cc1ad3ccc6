package org.urtext.common.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.urtext.proto.phylo.v1.Alphabet;
import org.urtext.proto.phylo.v1.ReconstructRequest;

class PartsTest {
    @Test
    void partsAreSmallAndMergeBackIntoTheMessage() {
        var request =
                ReconstructRequest.newBuilder().setSamples(3).addLineages("a").addLineages("b");
        request.getModelBuilder();
        request.getAlignmentBuilder().setAlphabet(Alphabet.ALPHABET_DNA);
        for (int i = 0; i < 200; i++) {
            request.getAlignmentBuilder().addSequencesBuilder().setName("s" + i).setResidues("ACGT".repeat(i % 20));
            request.getTreeBuilder().addNodesBuilder().setParent(i - 1).setLength(0);
        }
        List<Message> parts = Parts.split(request.build(), 300);

        var merged = ReconstructRequest.newBuilder();
        parts.forEach(merged::mergeFrom);
        assertThat(merged.build()).isEqualTo(request.build());
        assertThat(parts)
                .allSatisfy(part -> assertThat(part.getSerializedSize()).isLessThanOrEqualTo(303));
    }
}
