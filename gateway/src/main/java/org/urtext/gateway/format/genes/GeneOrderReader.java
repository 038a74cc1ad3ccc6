package org.urtext.gateway.format.genes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cursor;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Topology;

/**
 * Reads gene orders as GRIMM, GRAPPA, UniMoG and CREx write them, below headers such as {@code >name}; and as textbooks
 * do, a genome a line, perhaps in parentheses and after {@code name =}.
 */
final class GeneOrderReader {
    private static final String INVALID = "INVALID_GENE_ORDER";

    private static final Pattern LABEL = Pattern.compile("\\s*+([^=:()#]*[^=:()#\\s])\\s*[=:](?=[-+\\d\\s(\\[{]|$)");

    /** The hyphen, the minus sign, and the dashes that word processors put in their place. */
    private static final String MINUS_SIGNS = "-\u2212\u2010\u2011\u2012\u2013\u2014";

    private final TextReader reader;
    private final GenomeList all;
    private final List<Genome.Builder> genomes = new ArrayList<>();

    private Chromosome.Builder chromosome = Chromosome.newBuilder();

    private Cursor.@Nullable Mark openBracket;

    GeneOrderReader(TextReader reader, GenomeList all) {
        this.reader = reader;
        this.all = all;
    }

    /** Among other files, such as those of a folder, only one with headers or plain numbers is taken for gene orders. */
    void read(boolean isAmongOthers) {
        for (Line line = reader.peek(0); line != null && isComment(line, line.skipBlanks(0)); line = reader.peek(0)) {
            reader.next();
        }
        boolean hasHeaders = reader.hasNearby(GeneOrderReader::isHeader);
        refuseOtherFormats(isAmongOthers && !hasHeaders);
        for (Line line = reader.next(); line != null; line = reader.next()) {
            if (isComment(line, line.skipBlanks(0))) {
                continue;
            }
            if (isHeader(line)) {
                startGenome(line, nameIn(line));
            } else if (hasHeaders && genomes.isEmpty()) {
                skipTitle(line);
            } else if (hasHeaders || openBracket != null) {
                continueGenome(line);
            } else {
                readGenomeOnOneLine(line);
            }
        }
        if (genomes.isEmpty()) {
            throw reader.source().error("EMPTY_FILE", "The file holds no genome.");
        }
        endGenome();
        settleTopologies();
    }

    private void refuseOtherFormats(boolean needsNumbers) {
        Line first = reader.peek(0);
        if (first != null
                && needsNumbers
                && !first.text().replaceFirst("^[^=:]*+[=:]", "").matches("[-+\\d\\s,;$@|()\\u2212]+")) {
            throw first.error(
                    "UNKNOWN_FORMAT", "This is not GenBank, GFF3, BED, synteny blocks, or gene orders below headers.");
        }
        Line second = reader.peek(1);
        if (first != null
                && second != null
                && isHeader(first)
                && second.text().strip().matches("[A-Za-z*-]{30,}+")) {
            throw second.error(
                    "UNKNOWN_FORMAT",
                    "This is a sequence, and gene orders need an annotation, such as GenBank or GFF3.");
        }
    }

    private static boolean isHeader(Line line) {
        return line.startsWith(">");
    }

    private static String nameIn(Line header) {
        return header.text()
                .substring(header.text().indexOf('>') + 1)
                .replaceFirst("\\s#\\s.*", "")
                .strip()
                .replace('\t', ' ');
    }

    /** A label here names a chromosome, as in "chr2: 4 5". */
    private void continueGenome(Line line) {
        Matcher label = LABEL.matcher(line.text());
        boolean isLabelled = mayHaveLabel(line)
                && label.lookingAt()
                && line.skipBlanks(label.end()) > label.end()
                && !label.group(1).contains(" ");
        if (isLabelled) {
            endChromosome(Topology.TOPOLOGY_UNSPECIFIED);
        }
        readGenes(line, isLabelled ? label.end() : 0);
    }

    private void readGenomeOnOneLine(Line line) {
        Matcher label = LABEL.matcher(line.text());
        boolean isLabelled = mayHaveLabel(line) && label.lookingAt();
        startGenome(line, isLabelled ? label.group(1) : "genome" + (all.size() + 1));
        readGenes(line, isLabelled ? label.end() : 0);
    }

    /** Spares a long line of genes the pattern. */
    private static boolean mayHaveLabel(Line line) {
        return line.text().indexOf(':') >= 0 || line.text().indexOf('=') >= 0;
    }

    private static boolean isComment(Line line, int index) {
        return line.text().charAt(index) == '#' || line.text().startsWith("//", index);
    }

    private void skipTitle(Line line) {
        if (line.text().matches("[-+\\d\\s,$@|()]+") && line.text().strip().contains(" ")) {
            throw line.error("MISSING_NAME", "These genes have no header above them. A header begins with '>'.");
        }
        reader.warn(line, "IGNORED_TEXT", "This line above the first header was taken as a title and ignored.");
    }

    private void startGenome(Line line, String name) {
        if (!genomes.isEmpty()) {
            endGenome();
        }
        if (name.isEmpty()) {
            throw line.error("MISSING_NAME", "This genome has no name after its '>'.");
        }
        genomes.add(all.start(line, name));
    }

    private Genome.Builder genome() {
        return genomes.get(genomes.size() - 1);
    }

    private void endGenome() {
        if (openBracket != null) {
            throw openBracket.error(INVALID, "This bracket is never closed.");
        }
        endChromosome(Topology.TOPOLOGY_UNSPECIFIED);
        if (genome().getChromosomesCount() == 0) {
            String name = genome().getName();
            throw requireNonNull(all.lines.get(name))
                    .error("EMPTY_GENOME", "Genome " + Words.quote(name) + " has no genes.")
                    .with("genome", name);
        }
    }

    /** A mark that follows a closed bracket belongs to the chromosome in it. */
    private void endChromosome(Topology topology) {
        int last = genome().getChromosomesCount() - 1;
        if (chromosome.getGenesCount() > 0) {
            genome().addChromosomes(chromosome.setTopology(topology));
            chromosome = Chromosome.newBuilder();
        } else if (last >= 0 && genome().getChromosomes(last).getTopology() == Topology.TOPOLOGY_UNSPECIFIED) {
            genome().getChromosomesBuilder(last).setTopology(topology);
        }
    }

    private void readGenes(Line line, int from) {
        String text = line.text();
        int index = from;
        while (index < text.length() && !isComment(line, index)) {
            char c = text.charAt(index);
            index = isSeparator(c) || readMark(line, index, c) ? index + 1 : readGene(line, index);
        }
    }

    private static boolean isSeparator(char c) {
        return c <= ' ' || c == ',' || c == ';';
    }

    private boolean readMark(Line line, int index, char c) {
        if (c == '(' || c == '[' || c == '{') {
            if (openBracket != null || chromosome.getGenesCount() > 0) {
                throw line.errorAt(index, INVALID, "A bracket opens inside a chromosome.");
            }
            openBracket = new Cursor.Mark(line, index);
        } else if ((c == ')' || c == ']' || c == '}') && openBracket != null) {
            openBracket = null;
            endChromosome(Topology.TOPOLOGY_UNSPECIFIED);
        } else if (c == '$' || c == '@' || c == '|' || c == ')') {
            all.marks = c == '$' || c == '@' ? Marks.GRIMM : Marks.UNIMOG;
            endChromosome(c == '$' || c == '|' ? Topology.TOPOLOGY_LINEAR : Topology.TOPOLOGY_CIRCULAR);
        } else {
            return false;
        }
        return true;
    }

    /** Returns where the gene ends. */
    private int readGene(Line line, int start) {
        String text = line.text();
        int from = isSign(text.charAt(start)) ? start + 1 : start;
        int end = endOfName(text, from);
        if (end == from || isSign(text.charAt(from))) {
            throw line.errorAt(
                    start,
                    INVALID,
                    "Expected a gene in genome " + Words.quote(genome().getName())
                            + ", with at most one sign right before it.");
        }
        if (isZero(text, from, end)) {
            throw line.errorAt(
                            start,
                            "INVALID_GENE",
                            "Genome " + Words.quote(genome().getName()) + " holds gene 0, which cannot have a strand.\n"
                                    + "Number genes from 1. If the 0 is a frame, leave it out and set the topology to framed.")
                    .with("genome", genome().getName())
                    .with("gene", 0);
        }
        int gene = all.names.numberOf(line, from, end, all.size() - 1);
        chromosome.addGenes(from > start && text.charAt(start) != '+' ? -gene : gene);
        return end;
    }

    private static boolean isSign(char c) {
        return (c < '0' || c > 'z') && (c == '+' || MINUS_SIGNS.indexOf(c) >= 0);
    }

    private static boolean isZero(String text, int from, int end) {
        return text.charAt(from) == '0' && text.substring(from, end).matches("0+");
    }

    /** A name may hold brackets in pairs, as trnL(uaa) does. */
    private static int endOfName(String text, int from) {
        int depth = 0;
        for (int index = from; index < text.length(); index++) {
            char c = text.charAt(index);
            if (c >= '0' && c <= '9') {
                continue;
            }
            depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
            if (isSeparator(c) || depth < 0 || c == '$' || c == '@' || c == '|' || c == '#') {
                return index;
            }
        }
        return text.length();
    }

    /** In a file that marks linear chromosomes, the last mark of a genome may be left out. */
    private void settleTopologies() {
        Set<Topology> stated = genomes.stream()
                .flatMap(genome -> genome.getChromosomesList().stream())
                .map(Chromosome::getTopology)
                .collect(Collectors.toSet());
        boolean isAllLinear = stated.contains(Topology.TOPOLOGY_LINEAR) && !stated.contains(Topology.TOPOLOGY_CIRCULAR);
        for (Genome.Builder genome : genomes) {
            if (isAllLinear && genome.getChromosomes(0).getTopology() == Topology.TOPOLOGY_UNSPECIFIED) {
                reader.warn(
                        requireNonNull(all.lines.get(genome.getName())),
                        "NO_MARK",
                        "Unlike other genomes, " + Words.quote(genome.getName())
                                + " marks no end of a chromosome. A line end does not end one.");
            }
            for (Chromosome.Builder each : genome.getChromosomesBuilderList()) {
                each.setTopology(isAllLinear ? Topology.TOPOLOGY_LINEAR : each.getTopology());
            }
        }
    }
}
