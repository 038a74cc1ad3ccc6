package org.urtext.gateway.analysis.rearrangement;

import com.google.protobuf.Message;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Step;
import org.urtext.gateway.format.genes.GeneOrderFile;
import org.urtext.gateway.format.genes.Marks;
import org.urtext.gateway.format.text.Accents;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.Topology;

/** A user's genomes on their way to the service, with the way back from the service's numbers to the user's names. */
record Genomes(Run run, GeneOrderFile file, List<Genome> list) {

    static int size(Genome genome) {
        return genome.getChromosomesList().stream()
                .mapToInt(Chromosome::getGenesCount)
                .sum();
    }

    /** A sentence that counts the genomes and their genes. */
    static String sizes(List<Genome> genomes) {
        IntSummaryStatistics sizes = genomes.stream().mapToInt(Genomes::size).summaryStatistics();
        return Words.count(sizes.getCount(), "genome", "genomes") + " of "
                + (sizes.getMin() < sizes.getMax() ? sizes.getMin() + " to " : "")
                + Words.count(sizes.getMax(), "gene", "genes") + ".";
    }

    /** Signed, through all chromosomes. */
    static IntStream genesOf(Genome genome) {
        return genome.getChromosomesList().stream()
                .flatMapToInt(each -> IntStream.range(0, each.getGenesCount()).map(each::getGenes));
    }

    /** Whether all hold as many copies of each gene, by a checksum that needs no sorting. */
    static boolean haveSameCounts(List<Genome> genomes) {
        return genomes.stream()
                        .mapToLong(genome ->
                                genesOf(genome).mapToLong(Genomes::hash).sum())
                        .distinct()
                        .count()
                == 1;
    }

    private static long hash(int gene) {
        return HashCommon.murmurHash3((long) Math.abs(gene));
    }

    /** Whether all hold the same genes, once each. */
    boolean hasEqualContent() {
        return haveSameCounts(list)
                && IntOpenHashSet.toSet(genesOf(list.get(0)).map(Math::abs)).size() == size(list.get(0));
    }

    List<String> names() {
        return list.stream().map(Genome::getName).toList();
    }

    static boolean hasIndels(Metric metric) {
        return metric == Metric.METRIC_INVERSION_INDEL || metric == Metric.METRIC_DCJ_INDEL;
    }

    /** The option that chooses among these metrics. */
    static Parameter<String> metricOption(String... metrics) {
        return Parameter.choice(
                "metric",
                List.of(metrics),
                "What is counted. By default inversions, or DCJ where genomes have several chromosomes or mixed topologies; either with indels where their genes differ.");
    }

    Metric metric(Parameter<String> option) {
        return run.arguments()
                .find(option)
                .map(name -> Choices.constant(Metric.class, "METRIC_", name))
                .orElse(Metric.METRIC_UNSPECIFIED);
    }

    /** Notes in the summary which metric was used, and returns the words for so many of its units. */
    String describe(Metric asked, Metric used, int count) {
        if (asked == Metric.METRIC_UNSPECIFIED && (used == Metric.METRIC_DCJ || used == Metric.METRIC_DCJ_INDEL)) {
            run.warn(
                    "DCJ_USED",
                    "The genomes are not all one chromosome of one topology, so DCJ operations are counted and not inversions.");
        }
        if (asked == Metric.METRIC_UNSPECIFIED && hasIndels(used)) {
            run.warn(
                    "INDELS_USED",
                    "The genomes do not all hold the same genes once each, so the metric is "
                            + Choices.name(used, "METRIC_")
                            + ": copies are matched, and each block that is inserted or deleted counts as an event.");
        }
        run.summary().put("metric", Choices.name(used, "METRIC_"));
        run.cite(
                switch (used) {
                    case METRIC_DCJ, METRIC_DCJ_INDEL -> Citation.DCJ;
                    case METRIC_INVERSION, METRIC_INVERSION_INDEL -> Citation.INVERSIONS;
                    default -> Citation.MEDIANS;
                });
        if (hasIndels(used)) {
            run.cite(Citation.DCJ_INDEL);
            run.cite(Citation.SWENSON);
        }
        return Words.count(count, unit(used), unit(used) + "s");
    }

    static String unit(Metric metric) {
        return switch (metric) {
            case METRIC_DCJ -> "DCJ operation";
            case METRIC_INVERSION -> "inversion";
            case METRIC_INVERSION_INDEL, METRIC_DCJ_INDEL -> "event";
            default -> "breakpoint";
        };
    }

    /** Draws these genomes, and below them those that were found. */
    void draw(List<Genome> found) {
        run.draw(() ->
                GenomePictures.rows(Stream.concat(list.stream(), found.stream()).toList(), found.size(), file.names()));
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
                        + "\nThis method needs the same genes once each in every genome. The option common-genes keeps those that are.";
            }
            InputException located = line.error(e.reason(), message);
            details.forEach(located::with);
            throw located;
        }
    }

    /** The genome that an option names, if it is given. */
    Optional<String> named(Parameter<String> option) {
        List<String> given = Accents.asIn(names(), run.arguments().all(option));
        option.requireKnown(given, names()::contains);
        return given.stream().findFirst();
    }
}
