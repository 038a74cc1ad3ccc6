package org.urtext.gateway.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.Warning;

/** Reads text as a user's file called "sample". In tables of cases, '/' stands for a line end. */
final class Samples {
    private Samples() {}

    static PhyloFile read(byte[] bytes, List<Warning> warnings) {
        return PhyloFile.read(Source.of("sample", ByteString.copyFrom(bytes)), warnings::add);
    }

    static PhyloFile read(String text) {
        return read(text.getBytes(UTF_8), new ArrayList<>());
    }

    /** Here '~' stands for a tab. */
    static <T> T read(String text, Function<TextReader, T> format) {
        return TextReader.read(
                Source.of("sample", ByteString.copyFromUtf8(lines(text).replace('~', '\t'))), warning -> {}, format);
    }

    static String lines(String text) {
        return text.replace('/', '\n');
    }

    /** As "name=RESIDUES name=RESIDUES". */
    static String sequences(PhyloFile file) {
        return file.requireAlignment().toMessage().getSequencesList().stream()
                .map(sequence -> sequence.getName() + "=" + sequence.getResidues())
                .collect(Collectors.joining(" "));
    }

    static void assertRefused(String text, String place, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("sample:" + place)
                .hasMessageContaining(words);
    }
}
