package org.urtext.gateway.format.annotation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.Warning;

/** Collects annotation files, and makes genomes of their sequences. */
public final class Annotations {
    /** A genome before it has a name that no other has. */
    private record Draft(String name, String organism, Line line, List<AnnotatedGenome.Molecule> molecules) {}

    private final Naming naming;
    private final Consumer<Warning> warnings;
    private final List<Draft> drafts = new ArrayList<>();
    private long genes;

    public Annotations(Naming naming, Consumer<Warning> warnings) {
        this.naming = naming;
        this.warnings = warnings;
    }

    /** False, with nothing read, if the file is of no such format. */
    public boolean read(TextReader reader) {

        for (int index = 0; index < TextReader.MOST_TITLE_LINES; index++) {
            Line line = reader.peek(index);
            if (line == null || line.startsWith(">")) {
                break;
            }
            Function<TextReader, List<AnnotatedSequence>> format = formatOf(line, reader.peek(index + 1));
            if (format != null) {
                reader.stream();
                add(reader.source(), format.apply(reader), GenBank.isStart(line) || SyntenyBlocks.isStart(line));
                return true;
            }
        }
        return false;
    }

    private static @Nullable Function<TextReader, List<AnnotatedSequence>> formatOf(Line line, @Nullable Line next) {
        if (line.text().matches("ID {3}\\S+;.*")) {
            throw line.error("UNKNOWN_FORMAT", "This is an EMBL file. Save it as GenBank or GFF3.");
        }
        if (GenBank.isStart(line)) {
            return GenBank::read;
        }
        if (SyntenyBlocks.isStart(line)) {
            return SyntenyBlocks::read;
        }
        if (Gff.isStart(line)) {
            return Gff::read;
        }
        return !line.startsWith("#") && Bed.isRow(line, next) ? Bed::read : null;
    }

    /** In GFF and BED, the only sequence of a file may well be called chr1. */
    private void add(Source source, List<AnnotatedSequence> all, boolean areIdsNames) {
        List<AnnotatedSequence> sequences =
                all.stream().filter(sequence -> !sequence.features().isEmpty()).toList();
        if (sequences.isEmpty()) {
            throw source.error(
                    "EMPTY_GENOME",
                    "The file has no gene, CDS, tRNA or rRNA features. From NCBI, choose GenBank (full).");
        }
        requireFamily(source, sequences);
        if (sequences.size() < all.size()) {
            warnings.accept(CommonMessages.warning(
                    "NO_GENES",
                    source.name() + ": Left out for having no genes: "
                            + Words.list(all.stream()
                                    .filter(each -> each.features().isEmpty())
                                    .map(AnnotatedSequence::id)
                                    .toList())
                            + "."));
        }
        genes += sequences.stream()
                .mapToLong(sequence -> sequence.features().size())
                .sum();
        Memory.require(300.0 * genes, "Reading genomes as far as " + source.name());
        var groups = new LinkedHashMap<String, List<AnnotatedSequence>>();
        for (AnnotatedSequence sequence : sequences) {
            String key = sequence.assembly().isEmpty() ? sequence.organism() : sequence.assembly();
            groups.computeIfAbsent(naming.genomes() == Naming.Genomes.FILE ? "" : key, any -> new ArrayList<>())
                    .add(sequence);
        }
        String stem = Words.onOneLine(source.name()).replaceAll(".*[/\\\\]|(?<=.)\\.[A-Za-z]\\w*(\\.gz)?$", "");
        boolean isNamedByFile = naming.genomes() == Naming.Genomes.FILE
                || (!areIdsNames && naming.genomes() != Naming.Genomes.SEQUENCE);
        groups.forEach((key, group) -> addGroup(
                group,
                groups.size() == 1 && (isNamedByFile || group.get(0).assembly().isEmpty()) ? stem : key,
                isNamedByFile && groups.size() == 1));
    }

    private void requireFamily(Source source, List<AnnotatedSequence> sequences) {
        Set<String> keys = sequences.stream()
                .flatMap(sequence -> sequence.features().stream())
                .flatMap(feature -> feature.attributes().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (!naming.family().isEmpty() && !keys.contains(naming.family().toLowerCase(Locale.ROOT))) {
            throw source.error(
                    "UNKNOWN_NAME",
                    "No gene has the attribute " + Words.quote(naming.family()) + ". They have: " + Words.list(keys)
                            + ".");
        }
    }

    private void addGroup(List<AnnotatedSequence> group, String name, boolean isNamedByFile) {
        List<AnnotatedGenome.Molecule> molecules =
                group.stream().map(new GeneNaming(naming)::molecule).toList();
        AnnotatedSequence first = group.get(0);
        boolean isKnownAsOne =
                naming.genomes() == Naming.Genomes.FILE || !first.assembly().isEmpty();
        if (naming.genomes() == Naming.Genomes.SEQUENCE || (!isKnownAsOne && areAlike(molecules))) {
            for (int index = 0; index < group.size(); index++) {
                AnnotatedSequence own = group.get(index);
                drafts.add(new Draft(own.id(), own.organism(), own.line(), List.of(molecules.get(index))));
            }
            return;
        }
        if (group.size() > 1 && !isKnownAsOne) {
            warnings.accept(
                    first.line()
                            .warning(
                                    "SEQUENCES_JOINED",
                                    "Sequences with few genes in common are taken as the chromosomes of one genome. If each is a genome, set names to sequence."));
        }
        boolean isNamedById = group.size() == 1 && !isNamedByFile;
        drafts.add(new Draft(
                isNamedById || name.isEmpty() ? first.id() : name, first.organism(), first.line(), molecules));
    }

    /** True if those besides the largest mostly repeat genes of the others, as genomes do and chromosomes do not. */
    private static boolean areAlike(List<AnnotatedGenome.Molecule> molecules) {
        List<Set<String>> contents = molecules.stream()
                .map(molecule -> molecule.genes().stream()
                        .map(AnnotatedGenome.Gene::name)
                        .collect(Collectors.toSet()))
                .toList();
        IntSummaryStatistics sizes = contents.stream().mapToInt(Set::size).summaryStatistics();
        long repeats = sizes.getSum()
                - contents.stream().flatMap(Set::stream).distinct().count();
        return repeats > 0 && 2 * repeats >= sizes.getSum() - sizes.getMax() && 4 * repeats >= sizes.getMax();
    }

    /** The genomes since the last call, under names that are not taken. */
    public List<AnnotatedGenome> take(Set<String> taken) {
        var used = new HashSet<>(taken);
        var genomes = new ArrayList<AnnotatedGenome>();
        for (Draft draft : drafts) {
            boolean isByOrganism = naming.genomes() == Naming.Genomes.ORGANISM && !draft.organism.isEmpty();
            String wanted = isByOrganism ? draft.organism : draft.name.isEmpty() ? "genome" : draft.name;
            String name = isByOrganism && used.contains(wanted) ? wanted + " " + draft.name : wanted;
            for (int number = 2; !used.add(name); number++) {
                name = wanted + "_" + number;
            }
            if (!isByOrganism && !name.equals(wanted)) {
                warnings.accept(draft.line.warning(
                        "GENOME_RENAMED",
                        "An earlier genome is called " + Words.quote(wanted) + ", so this one is " + Words.quote(name)
                                + ". To name genomes by their files, set names to file."));
            }
            genomes.add(new AnnotatedGenome(name, draft.line, draft.molecules));
        }
        drafts.clear();
        return genomes;
    }
}
