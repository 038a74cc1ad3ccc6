package org.urtext.gateway.format;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.gateway.format.alignment.AlignmentFile;
import org.urtext.gateway.format.alignment.BlockFormats;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.alignment.Nexus;
import org.urtext.gateway.format.alignment.Phylip;
import org.urtext.gateway.format.matrix.PhylipMatrix;
import org.urtext.gateway.format.matrix.TableMatrix;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.Warning;

/** What a user's file holds, recognised from its content. Only NEXUS can hold more than one thing. */
public record PhyloFile(
        Source source, Optional<AlignmentFile> alignment, Optional<Tree> tree, Optional<DistanceMatrix> matrix) {

    public static PhyloFile read(Source source, Consumer<Warning> warnings) {
        return TextReader.read(source, warnings, PhyloFile::read);
    }

    private static PhyloFile read(TextReader reader) {
        Line first = requireNonNull(reader.peek(0));
        // A header is surer than the signs of the other formats, which a title can show by chance.
        boolean hasFastaHeader = reader.hasNearby(Fasta::begins);
        for (int skipped = 0; skipped < TextReader.MOST_TITLE_LINES; skipped++) {
            Line line = reader.peek(skipped);
            if (line == null) {
                break;
            }
            Optional<Function<TextReader, PhyloFile>> format =
                    formatBeginningAt(line, reader.peek(skipped + 1), hasFastaHeader);
            if (format.isPresent()) {
                Titles.skip(reader, skipped);
                return format.get().apply(reader);
            }
        }
        throw first.errorAt(
                first.skipBlanks(0),
                "UNKNOWN_FORMAT",
                "The format of this file is not recognised.\nExpected an alignment"
                        + " (FASTA, PHYLIP, Clustal, Stockholm or NEXUS), a tree (Newick or NEXUS), or a distance matrix (PHYLIP or a table).");
    }

    private static Optional<Function<TextReader, PhyloFile>> formatBeginningAt(
            Line line, @Nullable Line next, boolean hasFastaHeader) {
        if (Fasta.begins(line)) {
            return alignment(Fasta::read);
        }
        if (Nexus.begins(line)) {
            return Optional.of(reader -> {
                Nexus.Contents contents = Nexus.read(reader);
                return new PhyloFile(reader.source(), contents.alignment(), contents.tree(), Optional.empty());
            });
        }
        if (BlockFormats.beginsStockholm(line)) {
            return alignment(BlockFormats::readStockholm);
        }
        if (hasFastaHeader) {
            return Optional.empty();
        }
        if (beginsTree(line)) {
            return Optional.of(reader -> new PhyloFile(
                    reader.source(), Optional.empty(), Optional.of(Newick.read(reader)), Optional.empty()));
        }
        if (next != null && beginsTree(next) && next.text().contains(",")) {
            return Optional.empty(); // A title, or the counts that PAML puts above a tree.
        }
        if (BlockFormats.beginsClustal(line)) {
            return alignment(BlockFormats::readClustal);
        }
        if (PhylipMatrix.begins(line, next)) {
            return matrix(PhylipMatrix::read);
        }
        if (Phylip.begins(line)) {
            return alignment(Phylip::read);
        }
        return TableMatrix.begins(line, next) ? matrix(TableMatrix::read) : Optional.empty();
    }

    private static boolean beginsTree(Line line) {
        return line.startsWith("(")
                || (line.startsWith("[")
                        && (line.text().contains("(") || !line.text().contains("]")));
    }

    private static Optional<Function<TextReader, PhyloFile>> alignment(Function<TextReader, AlignmentFile> format) {
        return Optional.of(reader ->
                new PhyloFile(reader.source(), Optional.of(format.apply(reader)), Optional.empty(), Optional.empty()));
    }

    private static Optional<Function<TextReader, PhyloFile>> matrix(Function<TextReader, DistanceMatrix> format) {
        return Optional.of(reader ->
                new PhyloFile(reader.source(), Optional.empty(), Optional.empty(), Optional.of(format.apply(reader))));
    }

    public AlignmentFile requireAlignment() {
        return alignment.orElseThrow(() -> wrongKind("an alignment"));
    }

    public Tree requireTree() {
        return tree.orElseThrow(() -> wrongKind("a tree"));
    }

    public InputException wrongKind(String needed) {
        String found = "none";
        if (alignment.isPresent()) {
            found = "an alignment";
        } else if (tree.isPresent()) {
            found = "a tree";
        } else if (matrix.isPresent()) {
            found = "a distance matrix";
        }
        return source.error("WRONG_KIND_OF_FILE", "Expected " + needed + ", but the file holds " + found + ".");
    }
}
