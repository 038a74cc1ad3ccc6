package org.urtext.gateway.analysis.rearrangement;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Step;
import org.urtext.gateway.format.genes.GeneOrderFile;
import org.urtext.gateway.format.genes.Marks;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.Topology;

/** A user's genomes on their way to the service, with the way back from the service's numbers to the user's names. */
record Genomes(Run run, GeneOrderFile file, List<Genome> list) {
    static final Parameter<String> TOPOLOGY = Parameter.choice(
            "topology",
            List.of("circular", "linear", "framed"),
            "A linear chromosome may be read from either end; a framed one has fixed ends. By default, what the file says, or else linear.");
    private static final Parameter<List<String>> CHOSEN =
            Parameter.names("genomes", "Uses only these genomes, in this order.");
    private static final Parameter<Boolean> COMMON = Parameter.flag(
            "common-genes", "Keeps only the genes that every genome has exactly once, and lists the others.");

    static final List<Parameter<?>> PARAMETERS = List.of(
            Parameter.input("GENOMES", "Gene orders in GRIMM, GRAPPA, UniMoG, CREx or textbook notation."),
            TOPOLOGY,
            CHOSEN,
            COMMON);
    static final ResultFile DROPPED =
            new ResultFile("dropped.tsv", "With common-genes: the genes left out, and a genome that shows why.");

    /** Where a file has more than {@code most} genomes, the first ones are used, with a warning. */
    static Genomes read(Run run, int most) {
        Arguments arguments = run.arguments();
        GeneOrderFile file = GeneOrderFile.read(arguments.input(), run::warn);
        List<Genome> genomes =
                arguments.find(CHOSEN).map(names -> chosen(file, names)).orElse(file.genomes());
        if (genomes.size() > most) {
            run.warn(
                    "MORE_GENOMES",
                    "Only the first " + most + " of " + genomes.size()
                            + " genomes are used. Choose others with the option genomes.");
            genomes = genomes.subList(0, most);
        }
        genomes = withTopologies(run, genomes);
        if (arguments.get(COMMON)) {
            var common = new CommonGenes(genomes);
            genomes = common.kept();
            run.write(DROPPED, out -> common.writeDropped(out, file.names()));
            run.summary().put("droppedGenes", common.droppedCount());
            if (common.droppedCount() > 0) {
                run.warn(
                        "GENES_DROPPED",
                        DROPPED.name() + " lists " + Words.count(common.droppedCount(), "gene", "genes")
                                + " left out.");
            }
        }
        run.summary().put("genomes", genomes.size()).put("genes", size(genomes.get(0)));
        return new Genomes(run, file, genomes);
    }

    static Genomes read(Run run) {
        return read(run, Integer.MAX_VALUE);
    }

    static int size(Genome genome) {
        return genome.getChromosomesList().stream()
                .mapToInt(Chromosome::getGenesCount)
                .sum();
    }

    private static List<Genome> chosen(GeneOrderFile file, List<String> names) {
        CHOSEN.requireKnown(names, file.lines()::containsKey);
        Map<String, Genome> byName =
                file.genomes().stream().collect(Collectors.toMap(Genome::getName, Function.identity()));
        return names.stream().map(name -> requireNonNull(byName.get(name))).toList();
    }

    private static List<Genome> withTopologies(Run run, List<Genome> genomes) {
        Optional<Topology> given = run.arguments().find(TOPOLOGY).map(Genomes::topology);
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
        return settled;
    }

    static Topology topology(String name) {
        return Choices.constant(Topology.class, "TOPOLOGY_", name);
    }

    /** The option that chooses among these metrics. */
    static Parameter<String> metricOption(String... metrics) {
        return Parameter.choice(
                "metric",
                List.of(metrics),
                "What is counted. By default inversions, or DCJ where genomes have several chromosomes or mixed topologies.");
    }

    Metric metric(Parameter<String> option) {
        return run.arguments()
                .find(option)
                .map(name -> Choices.constant(Metric.class, "METRIC_", name))
                .orElse(Metric.METRIC_UNSPECIFIED);
    }

    /** Notes in the summary which metric was used, and returns the words for so many of its units. */
    String describe(Metric asked, Metric used, int count) {
        if (asked == Metric.METRIC_UNSPECIFIED && used == Metric.METRIC_DCJ) {
            run.warn(
                    "DCJ_USED",
                    "The genomes are not all one chromosome of one topology, so DCJ operations are counted and not inversions.");
        }
        run.summary().put("metric", Choices.name(used, "METRIC_"));
        String unit = used == Metric.METRIC_DCJ
                ? "DCJ operation"
                : used == Metric.METRIC_INVERSION ? "inversion" : "breakpoint";
        return Words.count(count, unit, unit + "s");
    }

    /** Where the input has no marks, they are added if the genomes would otherwise read as something else. */
    void write(TextOutput out, List<Genome> genomes) {
        Topology usual = list.get(0).getChromosomes(0).getTopology();
        boolean arePlain = genomes.stream()
                .allMatch(genome -> genome.getChromosomesCount() == 1
                        && genome.getChromosomes(0).getTopology() == usual);
        Marks marks = file.marks() == Marks.NONE && !arePlain ? Marks.GRIMM : file.marks();
        genomes.forEach(genome -> marks.write(out, genome, file.names()));
    }

    <Q extends Message, R extends Message> R call(Step<Q, R> step, Q request) {
        return locating(() -> run.call(step, request));
    }

    /** Takes a step on these genomes. An error about a genome comes back with its line, and with the gene's name. */
    <R> R locating(Supplier<R> step) {
        try {
            return step.get();
        } catch (InputException e) {
            Line line = file.lines().get(e.details().getOrDefault("genome", ""));
            if (line == null) {
                throw e;
            }
            String number = e.details().get("gene");
            String message = e.getMessage();
            var details = new LinkedHashMap<>(e.details());
            if (number != null) {
                String name = file.names().nameOf(Integer.parseInt(number));
                details.put("gene", name);
                message = message.replace(" gene " + number, " gene " + Words.quote(name))
                        + "\nEvery genome must hold the same genes once each. The option common-genes keeps those that do.";
            }
            InputException located = line.error(e.reason(), message);
            details.forEach(located::with);
            throw located;
        }
    }
}
