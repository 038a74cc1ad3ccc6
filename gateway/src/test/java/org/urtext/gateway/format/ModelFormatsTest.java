package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.gateway.format.model.ModelNotation;
import org.urtext.gateway.format.model.PamlModel;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.Model;

class ModelFormatsTest {
    private static PamlModel paml(String text) {
        return TextReader.read(Source.of("model.dat", ByteString.copyFromUtf8(text)), warning -> {}, PamlModel::read);
    }

    @ParameterizedTest
    @CsvSource({"lg, LG", "JTT+G, JTT+G4", "mtREV+g8+F, mtREV24+F+G8", "k2p+G4, K80+G4", "WAG + FQ, WAG+FQ"})
    void aModelIsNamedInOneWay(String typed, String name) {
        assertThat(ModelNotation.name(ModelNotation.parse(typed))).isEqualTo(name);
    }

    @Test
    void valuesMayStandInBraces() {
        Model model = ModelNotation.parse("HKY{4e+0}+F{0.3,0.2,0.15,0.35}+G4{0.5}");
        assertThat(model.getRatesList()).containsExactly(4.0);
        assertThat(model.getFrequenciesList()).containsExactly(0.3, 0.2, 0.15, 0.35);
        assertThat(model.getAlpha()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BLOSUM", "LG+I", "LG+G4+G8", "LG+", "models/lg.dat"})
    void anUnknownModelListsTheKnownOnes(String text) {
        assertThatThrownBy(() -> ModelNotation.parse(text)).hasMessageContainingAll(text, "Dayhoff");
    }

    @Test
    void aPamlFileMayEndInAnyText() {
        PamlModel model = paml("My model\n" + "2 ".repeat(190) + "\n\n" + "0.05\n".repeat(20) + "Ala 1 Arg 2");
        assertThat(model.exchangeabilities()).hasSize(190).containsOnly(2.0);
        assertThat(model.frequencies()).hasSize(20).containsOnly(0.05);
        assertThatThrownBy(() -> paml("2 ".repeat(190) + "\nAla")).hasMessageContainingAll("model.dat:2:1", "only 190");
        assertThatThrownBy(() -> paml("2 ".repeat(400))).hasMessageContaining("add up to 40");
    }
}
