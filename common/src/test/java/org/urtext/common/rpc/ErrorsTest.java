package org.urtext.common.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;

class ErrorsTest {
    @Test
    void aRefusalKeepsItsReasonWordsAndPlace() {
        var sent = new InputException("INVALID_RESIDUE", "Not a letter.").with("line", 14);
        var received = (InputException) Errors.fromStatus(Errors.toStatus(sent));
        assertThat(received).hasMessage("Not a letter.");
        assertThat(received.reason()).isEqualTo("INVALID_RESIDUE");
        assertThat(received.details()).isEqualTo(Map.of("line", "14"));
    }

    @Test
    void aLongMessageIsCutBetweenCharacters() {
        String message = Errors.message(Errors.toStatus(new InputException("X", "a" + "語".repeat(5000))));
        assertThat(message).matches("a語{300,400}\\.\\.\\.");
    }

    @Test
    void workPastTheHeapIsRefusedWithTheSetting() {
        assertThatThrownBy(() -> Memory.require(1e15, "This"))
                .hasMessageContainingAll("953674317 MB", "the limit is", "-Xmx");
    }
}
