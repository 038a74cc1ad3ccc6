package org.urtext.gateway.analysis.rearrangement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.annotation.Naming;
import org.urtext.gateway.format.genes.GeneOrderFile;
import org.urtext.gateway.format.text.Accents;
import org.urtext.gateway.format.text.Table;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Topology;

/** The options that say what the input's genomes are, and the steps from the files to those genomes. */
final class GenomeInput {
    static final Parameter<String> TOPOLOGY = Parameter.choice(
                    "topology",
                    List.of("circular", "linear", "framed"),
                    "A linear chromosome may be read from either end; a framed one has fixed ends. By default, what the file says, or else linear.")
            .inFront();
    private static final Parameter<List<String>> CHOSEN =
            Parameter.names("genomes", "Uses only these genomes, in this order.");
    private static final Parameter<Boolean> COMMON = Parameter.flag(
            "common-genes", "Keeps only the genes that every genome has exactly once, and lists the others.");
    private static final Parameter<String> NAMES = Parameter.choice(
            "names",
            List.of("sequence", "organism", "file"),
            "For annotation files: each sequence is a genome, under its accession; or genomes are named by their organisms; or each file is a genome.");
    private static final Parameter<String> FAMILY = Parameter.text(
            "family", "ATTRIBUTE", "For GenBank and GFF: the qualifier or attribute that names a gene's family.");
    private static final Parameter<Boolean> KEEP_NAMES = Parameter.flag(
            "keep-names", "Leaves synonyms of organelle genes, such as COI and cox1, as different genes.");

    static final List<Parameter<?>> PARAMETERS = List.of(
            Parameter.input(
                            "GENOMES",
                            "GenBank, GFF3, BED or synteny blocks; or gene orders in GRIMM, GRAPPA, UniMoG, CREx or textbook notation.")
                    .repeated(),
            TOPOLOGY,
            CHOSEN,
            COMMON,
            NAMES,
            FAMILY,
            KEEP_NAMES);
    static final ResultFile DROPPED =
            new ResultFile("dropped.tsv", "With common-genes: the genes left out, and a genome that shows why.");
    static final ResultFile RENAMED =
            new ResultFile("renamed.tsv", "If genes were renamed: each genome's given and new names.");

    private final Run run;
    private final Arguments arguments;
    private final GeneOrderFile file;
    private List<Genome> genomes;

    GenomeInput(Run run) {
        this.run = run;
        arguments = run.arguments();
        var naming = new Naming(
                arguments
                        .find(NAMES)
                        .map(name -> Choices.constant(Naming.Genomes.class, "", name))
                        .orElse(Naming.Genomes.AUTOMATIC),
                arguments.find(FAMILY).orElse(""),
                arguments.get(KEEP_NAMES));
        file = GeneOrderFile.read(arguments.inputs(), naming, run::warn);
        if (file.annotated().isEmpty()) {
            arguments.refuse(List.of(NAMES, FAMILY), "without annotation files");
        }
        genomes = arguments.find(CHOSEN).map(this::chosen).orElse(file.genomes());
    }

    private List<Genome> chosen(List<String> typed) {
        List<String> names = Accents.asIn(file.lines().keySet(), typed);
        CHOSEN.requireKnown(names, file.lines()::containsKey);
        Map<String, Genome> byName =
                file.genomes().stream().collect(Collectors.toMap(Genome::getName, Function.identity()));
        return names.stream().map(name -> requireNonNull(byName.get(name))).toList();
    }

    /** Where there are more, the first ones are used, with a warning. */
    GenomeInput atMost(int most) {
        if (genomes.size() > most) {
            run.warn(
                    "MORE_GENOMES",
                    "Only the first " + most + " of " + genomes.size()
                            + " genomes are used. Choose others with the option genomes.");
            genomes = genomes.subList(0, most);
        }
        return this;
    }

    /** Odd genomes would leave few genes common, and those that were asked for by name stay. */
    GenomeInput screened(OddGenomes.Policy policy) {
        genomes = OddGenomes.screen(
                run,
                genomes,
                arguments.isGiven(CHOSEN) || policy == OddGenomes.Policy.KEEP
                        ? OddGenomes.Policy.KEEP
                        : arguments.get(COMMON) ? OddGenomes.Policy.LEAVE_OUT : policy);
        return this;
    }

    Genomes genomes() {
        settleTopologies();
        if (arguments.get(COMMON)) {
            keepCommonGenes();
        }
        reportRenamed();
        run.summary().put("genomes", genomes.size()).put("genes", Genomes.size(genomes.get(0)));
        return new Genomes(run, file, genomes);
    }

    private void keepCommonGenes() {
        var common = new CommonGenes(genomes);
        genomes = common.kept();
        run.write(DROPPED, out -> common.writeDropped(out, file.names()));
        run.summary().put("droppedGenes", common.droppedCount());
        if (common.droppedCount() > 0) {
            run.warn(
                    "GENES_DROPPED",
                    DROPPED.name() + " lists " + Words.count(common.droppedCount(), "gene", "genes") + " left out.");
        }
    }

    private void reportRenamed() {
        Set<String> used = genomes.stream().map(Genome::getName).collect(Collectors.toSet());
        List<GeneOrderFile.Renaming> renamed = file.renamed().stream()
                .filter(each -> used.contains(each.genome()))
                .toList();
        if (renamed.isEmpty()) {
            return;
        }
        run.write(RENAMED, out -> {
            var table = new Table(out, "genome", "given", "name");
            renamed.forEach(each -> table.text(each.genome()).text(each.given()).text(each.name()));
        });
        run.summary().put("renamedGenes", renamed.size());
        run.warn(
                "GENES_RENAMED",
                RENAMED.name() + " lists " + Words.count(renamed.size(), "gene", "genes") + " renamed, such as "
                        + Words.quote(renamed.get(0).given()) + " to "
                        + Words.quote(renamed.get(0).name()) + ".");
    }

    private void settleTopologies() {
        Optional<Topology> given = arguments.find(TOPOLOGY).map(GenomeInput::topology);
        if (given.isEmpty()) {
            closeStrayLines();
        }
        var used = new TreeSet<String>();
        var settled = new ArrayList<Genome>();
        for (Genome genome : genomes) {
            Genome.Builder builder = genome.toBuilder();
            for (Chromosome.Builder chromosome : builder.getChromosomesBuilderList()) {
                chromosome.setTopology(given.orElse(chromosome.getTopology()));
                if (chromosome.getTopology() == Topology.TOPOLOGY_UNSPECIFIED) {
                    run.warn(
                            "TOPOLOGY_ASSUMED",
                            "The file does not say whether chromosomes are linear or circular, so they are taken as linear."
                                    + " Set the topology to circular, linear or framed.");
                    chromosome.setTopology(Topology.TOPOLOGY_LINEAR);
                }
                used.add(Choices.name(chromosome.getTopology(), "TOPOLOGY_"));
            }
            settled.add(builder.build());
        }
        run.summary().put("topology", used.size() == 1 ? used.first() : "mixed");
        genomes = settled;
    }

    /** GenBank calls a circle linear if a little of it is unread, and other formats often say nothing. */
    private void closeStrayLines() {
        Predicate<Genome> isCircle = genome -> genome.getChromosomes(0).getTopology() == Topology.TOPOLOGY_CIRCULAR;
        Predicate<Genome> isUnstated =
                genome -> genome.getChromosomes(0).getTopology() == Topology.TOPOLOGY_UNSPECIFIED;
        List<Genome> open = genomes.stream().filter(isCircle.negate()).toList();
        long lines = open.stream().filter(isUnstated.negate()).count();
        if (file.annotated().isEmpty()
                || open.isEmpty()
                || genomes.size() - open.size() < Math.max(1, lines)
                || genomes.stream().anyMatch(genome -> genome.getChromosomesCount() > 1)
                || open.stream()
                        .anyMatch(isUnstated
                                .negate()
                                .and(genome -> !file.annotated().containsKey(genome.getName())))) {
            return;
        }
        run.warn(
                "TAKEN_AS_CIRCULAR",
                "Taken as circular, like the others, though not marked so: "
                        + Words.list(open.stream().map(Genome::getName).toList()) + ".");
        genomes = genomes.stream()
                .map(genome -> genome.toBuilder()
                        .setChromosomes(0, genome.getChromosomes(0).toBuilder().setTopology(Topology.TOPOLOGY_CIRCULAR))
                        .build())
                .toList();
    }

    static Topology topology(String name) {
        return Choices.constant(Topology.class, "TOPOLOGY_", name);
    }
}
