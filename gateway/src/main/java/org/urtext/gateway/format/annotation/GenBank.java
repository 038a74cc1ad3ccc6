package org.urtext.gateway.format.annotation;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.rearrangement.v1.Topology;

/** Reads the records of a GenBank flat file: their topology, and their CDS, tRNA and rRNA features. */
final class GenBank {
    private static final Pattern FEATURE = Pattern.compile(
            "(\\s{0,12}+)([\\w'*-]++)\\s++((?:complement\\(|join\\(|order\\(|[<>]?\\d|[\\w.]++:\\d)\\S*+)\\s*+",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern ASSEMBLY = Pattern.compile("Assembly:\\s*(GC[AF]_\\S+)", Pattern.CASE_INSENSITIVE);
    private static final int FEATURE_INDENT = 5;
    private static final int LONGEST_VALUE = 500;
    private static final int LONGEST_LOCATION = 20_000;

    /** The bases help to tell an organelle's tRNAs apart, and are not kept of anything longer. */
    private static final int MOST_BASES = 2_000_000;

    private static final int LONGEST_TRANSFER_RNA = 120;

    /** A feature while its lines are read. */
    private record Entry(Line line, String key, StringBuilder location, Map<String, String> qualifiers) {}

    private final TextReader reader;
    private final Line locus;
    private final List<Entry> entries = new ArrayList<>();
    private final StringBuilder bases = new StringBuilder();
    private String accession = "";
    private String assembly = "";
    private String organism = "";

    private GenBank(TextReader reader, Line locus) {
        this.reader = reader;
        this.locus = locus;
    }

    static boolean isStart(Line line) {
        return line.firstWord().equalsIgnoreCase("LOCUS")
                && line.text().matches("(?i).*\\b(bp|aa|DNA)\\b.*|\\s*LOCUS(\\s+\\S+)?\\s*");
    }

    /** What stands between records, such as the heading of a release, is passed over. */
    static List<AnnotatedSequence> read(TextReader reader) {
        var records = new ArrayList<AnnotatedSequence>();
        int features = 0;
        for (Line line = reader.next(); line != null; line = reader.next()) {
            if (isStart(line)) {
                AnnotatedSequence record = new GenBank(reader, line).readRecord();
                records.add(record);
                for (int count = 0; count <= record.features().size(); count++) {
                    Feature.requireRoom(++features, line);
                }
            }
        }
        return records;
    }

    private AnnotatedSequence readRecord() {
        boolean isWhole = false;
        for (Line line = reader.peek(0); line != null && !startsRecord(line); line = reader.peek(0)) {
            reader.next();
            String keyword = line.firstWord().toUpperCase(Locale.ROOT);
            String value =
                    line.text().strip().substring(line.firstWord().length()).strip();
            isWhole |= endsTable(line);
            if (keyword.equals("//")) {
                break;
            }
            switch (keyword) {
                case "ACCESSION" -> accession = accession.isEmpty() ? value.replaceFirst("[\\s;].*", "") : accession;
                case "ORGANISM" -> organism = organism.isEmpty() ? value : organism;
                case "FEATURES" -> readTable(value);
                case "ORIGIN" -> readBases();
                default -> {
                    Matcher link = ASSEMBLY.matcher(line.text());
                    assembly = link.find() ? link.group(1) : assembly;
                }
            }
        }
        if (!isWhole) {
            throw locus.error("TRUNCATED_FILE", "This record is cut short: it has neither ORIGIN nor a closing //.");
        }
        return sequence();
    }

    private static boolean startsRecord(Line line) {
        return line.skipBlanks(0) < FEATURE_INDENT && isStart(line);
    }

    private static boolean endsTable(Line line) {
        return line.skipBlanks(0) < FEATURE_INDENT && line.firstWord().matches("(?i)ORIGIN|CONTIG|BASE|WGS|TSA|//");
    }

    private void readTable(String heading) {
        if (!heading.isEmpty() && !heading.toLowerCase(Locale.ROOT).startsWith("location")) {
            return;
        }
        Entry entry = null;
        String qualifier = "";
        boolean isQuoted = false;
        for (Line line = reader.peek(0);
                line != null && !endsTable(line) && !startsRecord(line);
                line = reader.peek(0)) {
            reader.next();
            String text = line.text().strip();
            Matcher feature = FEATURE.matcher(line.text());
            boolean isInKeyColumn =
                    line.skipBlanks(0) == FEATURE_INDENT && line.text().indexOf('\t') < 0;
            if ((isInKeyColumn && !text.startsWith("/")) || (!isQuoted && feature.matches())) {
                entry = start(line);
                qualifier = "";
                isQuoted = false;
            } else if (entry == null) {
                throw line.error("INVALID_FEATURE", "Expected a feature and its location, such as: CDS 1..300");
            } else if (qualifier.isEmpty() && !text.startsWith("/")) {
                extendLocation(entry, text);
            } else {
                if (!isQuoted && text.startsWith("/")) {
                    int equals = (text + "=").indexOf('=');
                    qualifier = text.substring(1, equals).strip().toLowerCase(Locale.ROOT);
                    text = text.substring(Math.min(text.length(), equals + 1));
                }
                isQuoted ^= CharMatcher.is('"').countIn(text) % 2 == 1;
                if (!qualifier.equals("translation")) {
                    entry.qualifiers.merge(
                            qualifier,
                            text.replace("\"", "").strip(),
                            (before, more) -> before.length() > LONGEST_VALUE ? before : before + " " + more);
                }
            }
        }
    }

    private Entry start(Line line) {
        var entry = new Entry(line, line.firstWord(), new StringBuilder(), new HashMap<>());
        extendLocation(entry, line.text().strip().substring(entry.key.length()));
        if (entries.isEmpty() || Feature.Kind.of(entry.key).isPresent()) {
            entries.add(entry);
            Feature.requireRoom(entries.size(), line);
        }
        return entry;
    }

    private static void extendLocation(Entry entry, String text) {
        if (entry.location.append(CharMatcher.whitespace().removeFrom(text)).length() > LONGEST_LOCATION) {
            throw entry.line.error(
                    InputException.TOO_LARGE, "The limit is " + LONGEST_LOCATION + " characters for a location.");
        }
    }

    private void readBases() {
        for (Line line = reader.peek(0);
                line != null && !line.startsWith("//") && !startsRecord(line);
                line = reader.peek(0)) {
            reader.next();
            for (int index = 0; index < line.text().length() && bases.length() < MOST_BASES; index++) {
                if (Character.isLetter(line.text().charAt(index))) {
                    bases.append(line.text().charAt(index));
                }
            }
        }
    }

    private AnnotatedSequence sequence() {
        Map<String, String> source = entries.isEmpty() ? Map.of() : entries.get(0).qualifiers;
        List<String> words = RowCells.words(locus.text());
        String name = words.size() > 1 ? words.get(1) : "";
        String shape = locus.text().toLowerCase(Locale.ROOT);
        var features = new ArrayList<Feature>();
        entries.forEach(entry ->
                Feature.Kind.of(entry.key).flatMap(kind -> feature(entry, kind)).ifPresent(features::add));
        return new AnnotatedSequence(
                locus,
                accession.matches("[A-Za-z_]+\\d.*") ? accession : name,
                assembly,
                source.getOrDefault("organism", organism),
                source.getOrDefault("organelle", ""),
                shape.matches(".*\\scircular\\b.*")
                        ? Topology.TOPOLOGY_CIRCULAR
                        : shape.matches(".*\\slinear\\b.*") ? Topology.TOPOLOGY_LINEAR : Topology.TOPOLOGY_UNSPECIFIED,
                GeneFeatures.merge(features, false));
    }

    /** Nothing if it lies wholly in other records. */
    private Optional<Feature> feature(Entry entry, Feature.Kind kind) {
        List<Location> parts = Location.parts(entry.location.toString(), entry.line);
        String own = kind == Feature.Kind.TRANSFER_RNA
                ? parts.stream().map(this::basesOf).collect(Collectors.joining())
                : "";
        return parts.stream()
                .reduce(Location::then)
                .map(location -> new Feature(entry.line, kind, location, entry.qualifiers, own));
    }

    private String basesOf(Location part) {
        long length = part.end() - part.start() + 1;
        if (part.start() < 1 || part.end() > bases.length() || length < 1 || length > LONGEST_TRANSFER_RNA) {
            return "";
        }
        String forward = bases.substring((int) part.start() - 1, (int) part.end())
                .toUpperCase(Locale.ROOT)
                .replace('U', 'T')
                .replaceAll("[^ACGT]", "N");
        return part.isReverse() ? Dna.reverseComplement(forward) : forward;
    }
}
