package org.urtext.common.rpc;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.InputException;

class CommonMessagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1 0 7     | r a b     | not a node
            -1 -1 0    | r a b     | exactly one node
            -1 0 0 4 3 | r a b c d | their own ancestors
            -1 0       | r a       | at least two leaves
            -1 0 0     | r a a     | Repeated: "a"
            """)
    void refusesNodesThatAreNoTree(String parents, String names, String words) {
        var tree = org.urtext.proto.common.v1.Tree.newBuilder();
        String[] indices = parents.split(" ", -1);
        for (int i = 0; i < indices.length; i++) {
            tree.addNodesBuilder().setParent(Integer.parseInt(indices[i])).setName(names.split(" ", -1)[i]);
        }
        assertThatThrownBy(() -> CommonMessages.read(tree.build()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
