package org.urtext.gateway.format.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;
import org.urtext.proto.rearrangement.v1.Topology;

/** Reads GFF3, and GTF. The rows of a gene, with its transcripts and their parts, make one feature. */
final class Gff {
    private static final Pattern KEY = Pattern.compile(" {0,4}+[\\w.-]{1,64}+[ =]");
    private static final int COLUMNS = 9;
    private static final Pattern ROW = Pattern.compile(
            "\\s*+\\S++\\s++(?:[^\\t]*+\\t|\\S++\\s++)[A-Za-z_]\\S*+\\s++\\d++\\s++\\d++\\s++\\S++\\s++[-+.?]\\s++[.012](?:\\s.*)?");
    private static final Set<String> WHOLE_SEQUENCES =
            Set.of("region", "source", "chromosome", "contig", "scaffold", "databank_entry");
    private static final Set<String> TRANSCRIPTS = Set.of("mrna", "transcript");

    private record Row(Line line, String type, Location location, Map<String, String> attributes) {
        String attribute(String name) {
            return attributes.getOrDefault(name, "");
        }

        boolean isPartOfGene() {
            return Feature.Kind.of(type).isPresent()
                    || TRANSCRIPTS.contains(type)
                    || type.equals("exon")
                    || type.equals("pseudogene");
        }
    }

    private Gff() {}

    static boolean isStart(Line line) {
        return line.startsWith("##gff-version") || ROW.matcher(line.text()).matches();
    }

    static List<AnnotatedSequence> read(TextReader reader) {
        var rows = new LinkedHashMap<String, List<Row>>();
        var strands = new Strands(reader);
        int count = 0;
        for (Line line = reader.next();
                line != null && !line.startsWith("##FASTA") && !line.startsWith(">");
                line = reader.next()) {
            if (line.startsWith("#") || line.startsWith("\"#")) {
                continue;
            }
            if (rows.isEmpty() && !line.text().matches(".*\\s\\d+\\s+\\d+\\s.*")) {
                Titles.warn(reader, line);
                continue;
            }
            TableRow row = cells(line);
            String type = row.cell(2).toLowerCase(Locale.ROOT);
            boolean needsStrand = Feature.Kind.of(type).isPresent();
            rows.computeIfAbsent(decoded(row.cell(0)), id -> new ArrayList<>())
                    .add(new Row(
                            line,
                            type,
                            strands.location(
                                    row, 3, 1, needsStrand || row.cell(6).matches("[-+]") ? row.cell(6) : "+"),
                            attributes(row.cell(COLUMNS - 1))));
            Feature.requireRoom(++count, line);
        }
        return rows.entrySet().stream()
                .map(entry -> sequence(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static TableRow cells(Line line) {
        var row = line.text().indexOf('\t') >= 0
                ? TableRow.of(line, '\t')
                : new TableRow(line, List.of(line.text().strip().split("\\s+", COLUMNS)));
        if (row.size() < COLUMNS - 1) {
            throw line.error(
                    "INVALID_FEATURE", "A GFF row has " + COLUMNS + " columns, and this one has " + row.size() + ".");
        }
        return row;
    }

    /** GFF3 writes key=value, and GTF key "value". */
    private static Map<String, String> attributes(String text) {
        var attributes = new HashMap<String, String>();
        for (String pair : pairs(text)) {
            String[] halves = pair.split("\\s*=\\s*|\\s+", 2);
            attributes.putIfAbsent(
                    halves[0].toLowerCase(Locale.ROOT),
                    halves.length == 1 ? "" : decoded(CharMatcher.is('"').trimFrom(halves[1])));
        }
        return attributes;
    }

    /** A value that stands in double quotes may hold semicolons. */
    private static List<String> pairs(String text) {
        var pairs = new ArrayList<String>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || text.charAt(at) == ';') {
                pairs.add(text.substring(start, at).strip());
                start = at + 1;
            } else if (text.charAt(at) == '"'
                    && KEY.matcher(text).region(start, at).matches()) {
                at = Math.max(at, text.indexOf('"', at + 1));
            }
        }
        pairs.removeIf(String::isEmpty);
        return pairs;
    }

    /** A percent sign that begins no escape stands for itself, and so does a plus. */
    private static String decoded(String text) {
        return text.indexOf('%') < 0
                ? text
                : Words.onOneLine(URLDecoder.decode(
                        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8));
    }

    private static AnnotatedSequence sequence(String id, List<Row> rows) {
        Row whole = rows.stream()
                .filter(row -> WHOLE_SEQUENCES.contains(row.type))
                .findFirst()
                .orElse(rows.get(0));
        boolean isCircular =
                rows.stream().anyMatch(row -> row.attribute("is_circular").equalsIgnoreCase("true"));
        long period = isCircular && WHOLE_SEQUENCES.contains(whole.type) ? whole.location.end() : Long.MAX_VALUE;
        List<Row> parts = rows.stream().filter(Row::isPartOfGene).toList();
        if (parts.isEmpty()) {
            parts = rows.stream()
                    .filter(row -> !WHOLE_SEQUENCES.contains(row.type))
                    .toList();
        }
        List<Feature> features = genes(parts).stream()
                .filter(gene -> gene.stream().noneMatch(row -> row.type.equals("pseudogene"))
                        || gene.stream().anyMatch(row -> row.type.equals("cds")))
                .map(gene -> feature(gene, period))
                .toList();
        return new AnnotatedSequence(
                whole.line,
                id,
                "",
                whole.attribute("organism"),
                whole.attribute("genome"),
                isCircular ? Topology.TOPOLOGY_CIRCULAR : Topology.TOPOLOGY_UNSPECIFIED,
                GeneFeatures.merge(features, true));
    }

    /** Rows belong together through their IDs and parents. GTF has neither, and a gene_id instead. */
    private static Collection<List<Row>> genes(List<Row> rows) {
        var sets = new DisjointSets(rows.size());
        var byId = new HashMap<String, Integer>();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            boolean isGtf =
                    row.attribute("id").isEmpty() && row.attribute("parent").isEmpty();
            String id = row.attribute(isGtf ? "gene_id" : "id");
            Integer earlier = id.isEmpty() ? null : byId.putIfAbsent(id, index);
            if (earlier != null && (!isGtf || !row.type.equals("gene"))) {
                sets.join(earlier, index);
            }
        }
        for (int index = 0; index < rows.size(); index++) {
            Integer parent = byId.get(rows.get(index).attribute("parent").replaceFirst(",.*", ""));
            if (parent != null) {
                sets.join(parent, index);
            }
        }
        var genes = new LinkedHashMap<Integer, List<Row>>();
        for (int index = 0; index < rows.size(); index++) {
            genes.computeIfAbsent(sets.find(index), key -> new ArrayList<>()).add(rows.get(index));
        }
        return genes.values().stream()
                .filter(gene -> !gene.stream()
                        .allMatch(row -> row.type.equals("exon")
                                && row.attribute("gene_id").isEmpty()))
                .toList();
    }

    /** A circle's features may run on past its length, the period. */
    private static Feature feature(List<Row> gene, long period) {
        var attributes = new HashMap<String, String>();
        gene.stream()
                .sorted(Comparator.comparing(row -> !row.attribute("parent").isEmpty()))
                .forEachOrdered(row -> row.attributes.forEach((key, value) -> {
                    if (!key.equals("name") || !value.equals(row.attribute("protein_id"))) {
                        attributes.putIfAbsent(key, value);
                    }
                }));
        Feature.Kind kind = gene.stream()
                .flatMap(row -> Feature.Kind.of(row.type).stream())
                .min(Comparator.naturalOrder())
                .orElse(Feature.Kind.GENE);
        Location first = firstPart(gene);
        Location all = gene.stream().map(Row::location).reduce(first, Location::then);
        return new Feature(
                gene.get(0).line,
                kind,
                new Location(all.start(), all.end(), first.anchor() % period, first.isReverse()),
                attributes,
                "");
    }

    /** The parts of a trans-spliced gene are numbered, or stand in the order of transcription. */
    private static Location firstPart(List<Row> gene) {
        List<Row> parts = Stream.of("cds", "exon")
                .map(type -> gene.stream().filter(row -> row.type.equals(type)).toList())
                .filter(rows -> !rows.isEmpty())
                .findFirst()
                .orElse(gene);
        if (gene.stream()
                .anyMatch(row -> row.attribute("exception").contains("trans") || row.attributes.containsKey("part"))) {
            return parts.stream()
                    .filter(row -> row.attribute("part").matches("1(/.*)?"))
                    .findFirst()
                    .orElse(parts.get(0))
                    .location;
        }
        return Collections.min(
                parts.stream().map(Row::location).toList(),
                Comparator.comparingLong(part -> part.isReverse() ? -part.end() : part.start()));
    }
}
