package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.DistanceTerms;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.IndelTerms;
import org.urtext.proto.rearrangement.v1.SortRequest;
import org.urtext.proto.rearrangement.v1.SortResponse;
import org.urtext.proto.rearrangement.v1.SortingMethod;

/** {@code rearrangement sort}. */
public final class GenomeSorting {
    private static final Parameter<String> METRIC =
            Genomes.metricOption("inversion", "dcj", "inversion-indel", "dcj-indel");
    private static final Parameter<String> METHOD = Parameter.choice(
            "method",
            List.of("max-recover", "rand-recover", "max", "min", "rand", "rand-restart"),
            "How inversions are chosen. The first, which is the default, and the second always succeed; the others may get stuck.");
    private static final ResultFile SCENARIO =
            new ResultFile("scenario.tsv", "The steps in order. Positions count from 1 and include both ends.");

    private static final ResultFile MATCHING = new ResultFile(
            "matching.tsv", "With indels: each gene's position in both genomes, which pairs the copies.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "sort",
            "Which rearrangements turn one genome into another?",
            "Finds a shortest series of rearrangements that turns the first genome into the second.",
            "examples/human-mouse-x.txt --genomes Mouse,Human",
            Analysis.join(
                    GenomeInput.PARAMETERS,
                    List.of(METRIC, METHOD),
                    CopyParameters.PARAMETERS,
                    List.of(SearchOptions.SEED, GenomeMedian.BUDGET, SearchOptions.TIME_LIMIT)),
            List.of(RearrangementSteps.SORT),
            List.of(SCENARIO, MATCHING, GenomeInput.RENAMED, GenomeInput.DROPPED),
            GenomeSorting::run);

    private GenomeSorting() {}

    private static void run(Run run) {
        Genomes genomes =
                new GenomeInput(run).atMost(2).screened(OddGenomes.Policy.KEEP).genomes();
        Genome source = genomes.list().get(0);
        Genome target = genomes.list().size() == 2 ? genomes.list().get(1) : ascending(source, genomes);
        var request = SortRequest.newBuilder()
                .setSource(source)
                .setTarget(target)
                .setMetric(genomes.metric(METRIC))
                .setCopies(CopyParameters.read(run.arguments()))
                .setBudget(SearchOptions.read(run.arguments(), GenomeMedian.BUDGET))
                .setSeed(run.arguments().get(SearchOptions.SEED));
        run.arguments()
                .find(METHOD)
                .ifPresent(name -> request.setMethod(Choices.constant(SortingMethod.class, "SORTING_METHOD_", name)));
        SortResponse result = genomes.call(RearrangementSteps.SORT, request.build());

        run.write(
                SCENARIO,
                out -> new ScenarioTable(out, result.getMetric(), genomes.file().names()).add(result.getScenario()));
        run.draw(() -> GenomePictures.scenario(
                source, target, result.getScenario(), genomes.file().names()));
        if (result.hasTerms()) {
            run.cite(Citation.SWENSON);
        }
        String takes = "From " + source.getName() + " to " + target.getName() + " takes "
                + genomes.describe(request.getMetric(), result.getMetric(), result.getDistance());
        run.summary()
                .put("source", source.getName())
                .put("target", target.getName())
                .put("distance", result.getDistance())
                .put("optimal", result.getOptimal());
        if (result.hasIndelTerms()) {
            run.answer(takes
                    + SearchOptions.verdict(
                            result.getOptimal(), result.getIndelTerms().getLowerBound()));
            run.write(MATCHING, out -> MatchingTable.write(out, genomes, source, target, result.getPartnersList()));
            reportIndels(genomes, result);
        } else {
            run.answer(takes + (result.getOptimal() ? ", and no fewer." : ", but this method got stuck."));
            reportTerms(run, result);
        }
    }

    private static void reportIndels(Genomes genomes, SortResponse result) {
        IndelTerms terms = result.getIndelTerms();
        genomes.run()
                .summary()
                .put("lowerBound", terms.getLowerBound())
                .put("matched", terms.getMatched())
                .put("coverMean", terms.getMeanDistance())
                .put("searchComplete", terms.getSearchComplete());
        CopyParameters.report(genomes, (row, column) -> result.getDistance());
    }

    private static void reportTerms(Run run, SortResponse result) {
        if (!result.getOptimal()) {
            run.warn(
                    "STUCK",
                    "The method got stuck after "
                            + Words.count(result.getScenario().getInversionsCount(), "inversion", "inversions")
                            + ", which do not reach the target. The default method always does.");
        }

        if (result.hasTerms()) {
            DistanceTerms terms = result.getTerms();
            run.summary()
                    .put(
                            "method",
                            run.arguments().find(METHOD).orElse(METHOD.choices().get(0)))
                    .put("breakpoints", terms.getBreakpoints())
                    .put("cycles", terms.getCycles())
                    .put("hurdles", terms.getHurdles())
                    .put("fortress", terms.getFortress())
                    .put("recoveries", result.getRecoveries());
        }
    }

    /** A lone permutation is sorted in the textbook's sense. */
    private static Genome ascending(Genome source, Genomes genomes) {
        InputException.check(
                genomes.file().names().areAllNumbers() && source.getChromosomesCount() == 1,
                "A scenario needs two genomes. One alone is enough only if it is a single chromosome of numbers, to be put in ascending order.");
        Chromosome chromosome = source.getChromosomes(0);
        return Genome.newBuilder()
                .setName(source.getName() + " sorted")
                .addChromosomes(chromosome.toBuilder()
                        .clearGenes()
                        .addAllGenes(chromosome.getGenesList().stream()
                                .map(Math::abs)
                                .sorted()
                                .toList()))
                .build();
    }
}
