package org.urtext.gateway;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.mapping.AssemblyCheck;
import org.urtext.gateway.analysis.mapping.CloneOrdering;
import org.urtext.gateway.analysis.mapping.ClonePlacing;
import org.urtext.gateway.analysis.mapping.MapCompare;
import org.urtext.gateway.analysis.mapping.MapCounting;
import org.urtext.gateway.analysis.mapping.MappingSimulation;
import org.urtext.gateway.analysis.mapping.OpticalMapping;
import org.urtext.gateway.analysis.mapping.ProbedDigest;
import org.urtext.gateway.analysis.mapping.SequenceDigest;
import org.urtext.gateway.analysis.phylo.AncestorsAnalysis;
import org.urtext.gateway.analysis.phylo.DistancesAnalysis;
import org.urtext.gateway.analysis.phylo.SimulateAnalysis;
import org.urtext.gateway.analysis.phylo.TreeAnalysis;
import org.urtext.gateway.analysis.rearrangement.GeneOrderListing;
import org.urtext.gateway.analysis.rearrangement.GenomeDistances;
import org.urtext.gateway.analysis.rearrangement.GenomeInversions;
import org.urtext.gateway.analysis.rearrangement.GenomeMedian;
import org.urtext.gateway.analysis.rearrangement.GenomeSignature;
import org.urtext.gateway.analysis.rearrangement.GenomeSimulation;
import org.urtext.gateway.analysis.rearrangement.GenomeSorting;
import org.urtext.gateway.analysis.rearrangement.GenomeTree;
import org.urtext.gateway.analysis.sbh.ReadAssembly;
import org.urtext.gateway.analysis.sbh.Resequencing;
import org.urtext.gateway.analysis.sbh.SbhSimulation;
import org.urtext.gateway.analysis.sbh.SpectrumCounting;
import org.urtext.gateway.analysis.sbh.SpectrumReconstruction;

/** Every analysis. The command line, HTTP, OpenAPI and gRPC are all made from this list. */
public final class Catalogue {
    /** Analyses that belong together, such as those of one service. */
    public record Group(String name, String summary, List<Analysis> analyses) {}

    private static final List<Group> GROUPS = List.of(
            new Group(
                    "phylo",
                    "Ancestral sequences, distances and trees.",
                    List.of(
                            AncestorsAnalysis.DECLARATION,
                            DistancesAnalysis.DECLARATION,
                            TreeAnalysis.DECLARATION,
                            SimulateAnalysis.DECLARATION)),
            new Group(
                    "rearrangement",
                    "Gene-order distances, scenarios, medians and ancestors.",
                    List.of(
                            GenomeTree.DECLARATION,
                            GenomeDistances.DECLARATION,
                            GenomeSorting.DECLARATION,
                            GenomeMedian.DECLARATION,
                            GenomeSignature.DECLARATION,
                            GenomeInversions.DECLARATION,
                            GeneOrderListing.DECLARATION,
                            GenomeSimulation.DECLARATION)),
            new Group(
                    "sbh",
                    "Sequences from reads and from k-mer spectra.",
                    List.of(
                            ReadAssembly.DECLARATION,
                            Resequencing.DECLARATION,
                            SpectrumReconstruction.DECLARATION,
                            SpectrumCounting.DECLARATION,
                            SbhSimulation.DECLARATION)),
            new Group(
                    "mapping",
                    "Optical maps, restriction digests and the order of clones.",
                    List.of(
                            OpticalMapping.DECLARATION,
                            SequenceDigest.DECLARATION,
                            MapCompare.DECLARATION,
                            AssemblyCheck.DECLARATION,
                            CloneOrdering.DECLARATION,
                            ClonePlacing.DECLARATION,
                            MapCounting.DECLARATION,
                            ProbedDigest.DECLARATION,
                            MappingSimulation.DECLARATION)));

    private Catalogue() {}

    public static List<Group> groups() {
        return GROUPS;
    }

    public static List<Analysis> analyses() {
        return GROUPS.stream().flatMap(group -> group.analyses().stream()).toList();
    }

    public static Optional<Analysis> find(String group, String name) {
        return analyses().stream()
                .filter(analysis ->
                        analysis.group().equals(group) && analysis.name().equals(name))
                .findFirst();
    }

    public static Analysis get(String group, String name) {
        return find(group, name)
                .orElseThrow(() -> new InputException(
                        Analysis.UNKNOWN,
                        "There is no analysis " + Words.quote(group + " " + name) + ". There are: "
                                + analyses().stream().map(Analysis::title).collect(Collectors.joining(", ")) + "."));
    }
}
