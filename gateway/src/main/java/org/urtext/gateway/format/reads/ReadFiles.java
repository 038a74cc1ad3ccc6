package org.urtext.gateway.format.reads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.urtext.common.core.Memory;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Names;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.Warning;

/** The reads of any number of FASTA, FASTQ, .qual and .ab1 files, each under a name of its own. */
public final class ReadFiles {
    private static final Pattern NOT_PLAIN = Pattern.compile("^[*=]|[^!-?A-~]|(?<=[+-]),");
    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    private record Contents(List<NamedDna> reads, List<QualFile> qualities) {}

    private ReadFiles() {}

    public static List<NamedDna> read(List<Source> sources, Consumer<Warning> warnings) {
        var reads = new ArrayList<NamedDna>();
        var qualities = new ArrayList<QualFile>();
        long bases = 0;
        for (Source source : sources) {
            Contents contents = TextReader.read(
                    source,
                    warnings,
                    reader -> QualFile.begins(reader)
                            ? new Contents(List.of(), QualFile.read(reader))
                            : new Contents(DnaReader.read(reader), List.of()),
                    List.of(new TextReader.BinaryFormat<>(
                            Abif.MARK,
                            Abif.MOST_BYTES,
                            bytes -> new Contents(List.of(Abif.read(source, bytes)), List.of()))));
            reads.addAll(contents.reads());
            qualities.addAll(contents.qualities());
            bases += contents.reads().stream().mapToLong(NamedDna::length).sum();
            Memory.require(8.0 * bases, "Reading the files as far as " + source.name());
        }
        addQualities(reads, qualities);
        return renameRepeats(reads, warnings);
    }

    private static void addQualities(List<NamedDna> reads, List<QualFile> qualities) {
        var waiting = new HashMap<String, Deque<Integer>>();
        IntStream.range(0, reads.size())
                .filter(at -> reads.get(at).qualities().length == 0)
                .forEach(at -> waiting.computeIfAbsent(reads.get(at).name(), name -> new ArrayDeque<>())
                        .add(at));
        for (QualFile record : qualities) {
            Integer at = waiting.getOrDefault(record.name(), new ArrayDeque<>()).poll();
            if (at == null || reads.get(at).length() != record.qualities().length) {
                throw record.header()
                        .error(
                                "INVALID_QUALITIES",
                                at == null
                                        ? "These are the qualities of " + Words.quote(record.name())
                                                + ", but no FASTA file given has that read."
                                        : "Read " + Words.quote(record.name()) + " has "
                                                + reads.get(at).length() + " bases, but " + record.qualities().length
                                                + " qualities.")
                        .with("sequence", record.name());
            }
            reads.set(at, new NamedDna(record.name(), reads.get(at).letters(), record.qualities()));
        }
    }

    private static List<NamedDna> renameRepeats(List<NamedDna> reads, Consumer<Warning> warnings) {
        List<String> names = reads.stream().map(NamedDna::name).toList();
        Set<String> repeated = Names.repeated(names);
        if (!repeated.isEmpty()) {
            warnings.accept(CommonMessages.warning(
                    "REPEATED_NAMES",
                    "Later reads with these names have .2, .3 and so on added: " + Words.list(repeated) + "."));
        }
        List<String> unique = unique(names);
        return IntStream.range(0, reads.size())
                .mapToObj(at -> new NamedDna(
                        unique.get(at), reads.get(at).letters(), reads.get(at).qualities()))
                .toList();
    }

    /** Names as SAM and GFA allow them: printable ASCII, with %XX for each UTF-8 byte of anything else. */
    public static List<String> plainNames(List<NamedDna> reads) {
        return unique(reads.stream()
                .map(read -> NOT_PLAIN
                        .matcher(read.name())
                        .replaceAll(found -> PERCENT.formatHex(found.group().getBytes(UTF_8))))
                .map(name -> name.substring(0, Math.min(name.length(), 240)))
                .toList());
    }

    private static List<String> unique(List<String> names) {
        var taken = new HashSet<>(names);
        var copies = new HashMap<String, Integer>();
        var unique = new ArrayList<String>();
        for (String name : names) {
            int copy = copies.merge(name, 1, Integer::sum);
            while (copy > 1 && !taken.add(name + "." + copy)) {
                copy = copies.merge(name, 1, Integer::sum);
            }
            unique.add(copy == 1 ? name : name + "." + copy);
        }
        return unique;
    }
}
