package org.urtext.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Tree;
import org.urtext.gateway.format.PhyloFile;
import org.urtext.gateway.format.text.Source;

/** A folder of result files, or of files like them. */
record Results(Path folder) {
    String text(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of every file, by its name. */
    Map<String, String> all() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).collect(Collectors.toMap(name -> name, this::text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonNode summary() {
        return Invocation.json(text("summary.json"));
    }

    double figure(String key) {
        return summary().required(key).doubleValue();
    }

    List<String> warnings() {
        return summary().get("warnings").findValuesAsText("reason");
    }

    /** Each row by the names in the header. */
    List<Map<String, String>> table(String name) {
        List<String[]> rows =
                text(name).lines().map(line -> line.split("\t", -1)).toList();
        String[] header = rows.get(0);
        return rows.stream()
                .skip(1)
                .map(row -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> row[i])))
                .toList();
    }

    Map<String, String> fasta(String name) {
        var sequences = new LinkedHashMap<String, String>();
        for (String entry : text(name).substring(1).split("\n>", -1)) {
            sequences.put(
                    entry.lines().findFirst().orElseThrow(),
                    entry.lines().skip(1).collect(Collectors.joining()));
        }
        return sequences;
    }

    PhyloFile parsed(String name) {
        return PhyloFile.read(Source.of(name, ByteString.copyFromUtf8(text(name))), warning -> {});
    }

    /** Each branch as the leaves on its side away from the alphabetically first, with its length. */
    Map<Set<String>, Double> splits(String name) {
        Tree tree = parsed(name).requireTree();
        String first = Collections.min(tree.leafNames());
        var splits = new HashMap<Set<String>, Double>();
        for (int node = 1; node < tree.size(); node++) {
            Set<String> below = IntStream.range(node, tree.subtreeEnd(node))
                    .mapToObj(tree::name)
                    .collect(Collectors.toSet());
            Set<String> side = tree.leafNames().stream()
                    .filter(leaf -> below.contains(leaf) != below.contains(first))
                    .collect(Collectors.toSet());
            splits.merge(side, tree.length(node), Double::sum);
        }
        return splits;
    }
}
