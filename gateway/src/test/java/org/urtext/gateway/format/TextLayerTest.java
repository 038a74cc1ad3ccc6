package org.urtext.gateway.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.text.Cells;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.Warning;

class TextLayerTest {
    private static final String TEXT = ">Ñandú\nAC GT\n>b\nACGA\n";

    private static byte[] gzip(byte[] bytes) throws IOException {
        var zipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    @Test
    void anyEncodingLineEndAndCompressionGivesTheSameText() throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")) {
            for (String end : List.of("\n", "\r\n", "\r", " \t\n\n")) {
                for (String mark : charset.startsWith("w")
                        ? List.of("")
                        : charset.contains("32") ? List.of("\uFEFF") : List.of("", "\uFEFF")) {
                    byte[] bytes =
                            (mark + TEXT.replace(" ", "\u00A0").replace("\n", end)).getBytes(Charset.forName(charset));
                    var warnings = new ArrayList<Warning>();
                    assertThat(Samples.sequences(Samples.read(bytes, warnings))).isEqualTo("Ñandú=ACGT b=ACGA");
                    assertThat(warnings).hasSize(charset.startsWith("w") ? 1 : 0);
                    assertThat(Samples.sequences(Samples.read(gzip(bytes), warnings)))
                            .isEqualTo("Ñandú=ACGT b=ACGA");
                }
            }
        }
    }

    @Test
    void everyMemberOfAGzipFileIsRead() throws IOException {
        var members = new ByteArrayOutputStream();
        members.write(gzip(TEXT.getBytes(UTF_8)));
        members.write(gzip(">c\nAAAA".getBytes(UTF_8)));
        assertThat(Samples.sequences(Samples.read(members.toByteArray(), new ArrayList<>())))
                .endsWith("c=AAAA");
    }

    @Test
    void aFileThatDecompressesFurtherThanRealDataIsRefusedThoughNoLineIsKept() throws IOException {
        String padding = " ".repeat(1 << 20);
        String rows = IntStream.range(0, 40)
                .mapToObj(row -> "t" + row + " 1".repeat(row) + padding + "\n")
                .collect(Collectors.joining());
        byte[] matrix = ("40\n" + rows).getBytes(UTF_8);

        assertThat(Samples.read(matrix, new ArrayList<>()).matrix()).isPresent();
        for (byte[] bomb : List.of(gzip(matrix), gzip(gzip(matrix)))) {
            assertThatThrownBy(() -> Samples.read(bomb, new ArrayList<>()))
                    .hasMessageContaining("more than 500 times its size");
        }
    }

    @Test
    void linesAreCountedRightAcrossBuffers() {
        Samples.assertRefused(
                ">a\r\n" + "A\r\n".repeat(100_000) + "C".repeat(200_000) + "!", "100002:200001:", "\"!\"");
    }

    @Test
    void whatIsNotTextIsNamed() throws IOException {
        byte[] zipped = gzip(TEXT.getBytes(UTF_8));
        assertThatThrownBy(() -> Samples.read(Arrays.copyOf(zipped, zipped.length - 6), new ArrayList<>()))
                .hasMessageContaining("cut short");
        Samples.assertRefused("PK\u0003\u0004rest", "", "Word or Excel");
        Samples.assertRefused(">a\nAC\0GT", "2:", "zero byte");
        Samples.assertRefused(" \n\n", "", "empty");
    }

    /** Any damage to a sample ends in a result or in an error about the input. */
    @Test
    @Timeout(120)
    void damagedFilesNeverCrashAReader() {
        List<String> samples = Stream.concat(
                        AlignmentFormatsTest.spellings(),
                        Stream.of(
                                "((a:1,'b c':2e-3)95:1,[x]c);",
                                "#NEXUS\nbegin trees; translate 1 a, 2 b; tree t = (1,2); end;",
                                "3\na 0 0.1\n 2\nb 0.1 0 0.3\nc 2 0.3 0",
                                ",a,b,c\na,0,,\nb,1,0,\nc,2,3,0"))
                .toList();
        var random = new SplittableRandom(1);
        String noise = "\n \t,;:()[]{}'\"=>#*.-019eAN/é";
        int refused = 0;
        for (int trial = 0; trial < 40_000; trial++) {
            var text = new StringBuilder(samples.get(trial % samples.size()));
            for (int edit = random.nextInt(3); edit >= 0 && !text.isEmpty(); edit--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + new int[] {0, 1, 1, 6, 500}[random.nextInt(5)],
                        random.nextBoolean() ? "" : "" + noise.charAt(random.nextInt(noise.length())));
            }
            try {
                Samples.read(text.toString());
            } catch (InputException e) {
                assertThat(e.getMessage()).contains("sample");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(text.toString(), e);
            }
        }
        assertThat(refused).isBetween(1000, 39_000);
    }

    @Test
    void numbersAreReadAndWrittenAsTheJdkDoes() {
        var random = new SplittableRandom(2);
        for (int trial = 0; trial < 5000; trial++) {
            double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-7, 5));
            String text = TextOutput.toText(out -> out.fixed(value, 6));
            assertThat(text).isEqualTo(String.format(Locale.ROOT, "%.6f", value).replace("-0.000000", "0.000000"));
            assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
            assertThat(Numbers.parse(TextOutput.exact(value))).isEqualTo(value);
        }
        assertThat(Stream.of("", ".", "1d", "0x1p3", "NaN", "1e999", "1.2.3")).noneMatch(Numbers::isNumber);
    }

    @Test
    void aCellThatASpreadsheetWouldRunStaysTextAndComesBack() {
        List<String> names = List.of("=1+1", "@x", "-", "'=1", "a\tb", "\"q");
        String row = TextOutput.toText(out -> new Table(out, names));
        assertThat(row).isEqualTo("'=1+1\t'@x\t-\t''=1\t\"a\tb\"\t\"\"\"q\"\n");
        assertThat(Cells.split(row, '\t').stream().map(Cells::unprotect)).isEqualTo(names);
    }
}
