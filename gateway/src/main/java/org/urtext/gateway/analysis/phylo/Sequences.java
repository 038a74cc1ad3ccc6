package org.urtext.gateway.analysis.phylo;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.alignment.AlignmentFile;
import org.urtext.gateway.format.text.Accents;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.phylo.v1.Alignment;
import org.urtext.proto.phylo.v1.Alphabet;
import org.urtext.proto.phylo.v1.Sequence;

/** A user's alignment on its way to the service, with the way back from the service's sites to the user's file. */
final class Sequences {
    static final Parameter<String> ALPHABET = Parameter.choice(
            "alphabet",
            List.of("dna", "protein"),
            "What the letters stand for. By default it is told from the model or the letters.");
    static final String FORMATS = "FASTA, PHYLIP, Clustal, Stockholm or NEXUS";

    private final AlignmentFile file;
    private final Alignment alignment;

    /** For each site that the service sees, its column in the file, counted from 0. */
    private final int[] columns;

    private Sequences(AlignmentFile file, Alignment alignment, int[] columns) {
        this.file = file;
        this.alignment = alignment;
        this.columns = columns;
    }

    static Sequences of(AlignmentFile file, Arguments arguments) {
        Alignment.Builder alignment = file.toMessage().toBuilder();
        arguments
                .find(ALPHABET)
                .ifPresent(name ->
                        alignment.setAlphabet(name.equals("dna") ? Alphabet.ALPHABET_DNA : Alphabet.ALPHABET_PROTEIN));
        return new Sequences(
                file,
                alignment.build(),
                IntStream.range(0, alignment.getSequences(0).getResidues().length())
                        .toArray());
    }

    Alignment alignment() {
        return alignment;
    }

    List<String> names() {
        return alignment.getSequencesList().stream().map(Sequence::getName).toList();
    }

    int length() {
        return columns.length;
    }

    /** The file's column for a site of the service. Both count from 1. */
    int column(int site) {
        return columns[site - 1] + 1;
    }

    Sequences withoutGappedColumns() {
        var gapped = new BitSet();
        for (Sequence sequence : alignment.getSequencesList()) {
            String residues = sequence.getResidues();
            IntStream.range(0, length())
                    .filter(site -> residues.charAt(site) == '-')
                    .forEach(gapped::set);
        }
        int[] kept =
                IntStream.range(0, length()).filter(site -> !gapped.get(site)).toArray();
        if (kept.length == 0) {
            throw new InputException(
                    "EMPTY_ALIGNMENT",
                    "Every column has a gap, so dropping them leaves nothing. Let gaps be reconstructed.");
        }
        Alignment.Builder narrowed = alignment.toBuilder();
        for (Sequence.Builder sequence : narrowed.getSequencesBuilderList()) {
            String residues = sequence.getResidues();
            var selected = new StringBuilder(kept.length);
            Arrays.stream(kept).forEach(site -> selected.append(residues.charAt(site)));
            sequence.setResidues(selected.toString());
        }
        return new Sequences(
                file,
                narrowed.build(),
                Arrays.stream(kept).map(site -> columns[site]).toArray());
    }

    /**
     * Gives a sequence its leaf's name where the two are the same but for underscores in the place of blanks, the way an
     * accent is encoded, or a description that the leaf's name includes.
     */
    Sequences namedAsIn(Tree tree) {
        var unmatched = new LinkedHashSet<>(tree.leafNames());
        List<String> names = names();
        var exact = new HashSet<>(names);
        exact.retainAll(unmatched);
        unmatched.removeAll(exact);
        var leafOfKey = new HashMap<String, String>();
        unmatched.forEach(leaf -> leafOfKey.putIfAbsent(Newick.matchingKey(leaf), leaf));
        Alignment.Builder renamed = alignment.toBuilder();
        List<String> titles = file.titles();
        for (int row = 0; row < names.size(); row++) {
            if (!exact.contains(names.get(row))) {
                String leaf = leafOfKey.remove(Newick.matchingKey(titles.get(row)));
                leaf = leaf == null ? leafOfKey.remove(Newick.matchingKey(names.get(row))) : leaf;
                if (leaf != null) {
                    renamed.getSequencesBuilder(row).setName(leaf);
                }
            }
        }
        return new Sequences(file, renamed.build(), columns);
    }

    /** A name from an option, as the service knows it: a sequence may have taken its leaf's spelling. */
    List<String> respelt(List<String> typed) {
        List<String> inFile = file.names();
        return Accents.asIn(inFile, typed).stream()
                .map(name -> inFile.contains(name)
                        ? alignment.getSequences(inFile.indexOf(name)).getName()
                        : name)
                .toList();
    }

    /** PAML's trees give each leaf as the number of its sequence. */
    Tree withNumberedLeavesNamed(Tree tree, Run run) {
        List<String> names = names();
        Set<String> numbers = IntStream.rangeClosed(1, names.size())
                .mapToObj(Integer::toString)
                .collect(Collectors.toSet());
        if (!numbers.equals(Set.copyOf(tree.leafNames())) || names.stream().anyMatch(numbers::contains)) {
            return tree;
        }
        run.warn(
                "NUMBERED_LEAVES",
                "The leaves of the tree are numbers, and were taken as the sequences in the alignment's order.");
        TreeBuilder named = TreeBuilder.copyOf(tree);
        Arrays.stream(tree.leaves())
                .forEach(leaf -> named.setName(leaf, names.get(Integer.parseInt(tree.name(leaf)) - 1)));
        return named.build(Tree.ROOT);
    }

    /** The number of residues and gaps. */
    double cells() {
        return (double) alignment.getSequencesCount() * length();
    }

    /** Takes a step on these sequences. An error about a residue comes back with its line and column. */
    <R> R locating(Supplier<R> step) {
        try {
            return step.get();
        } catch (InputException e) {
            String row = e.details().get("row");
            String site = e.details().get("site");
            if (row == null || site == null) {
                throw e;
            }
            int column = column(Integer.parseInt(site));
            String message = e.getMessage().replace(" at site " + site + " ", " at site " + column + " ");
            InputException located = file.errorAt(Integer.parseInt(row) - 1, column - 1, e.reason(), message);
            e.details().forEach(located::with);
            throw located.with("site", column);
        }
    }
}
