package org.urtext.gateway.analysis.rearrangement;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Run;
import org.urtext.proto.rearrangement.v1.Genome;

/**
 * Finds genomes that do not belong with the others. A block of any length is one event, so a genome that shares little would
 * seem close to all, and would be put in the middle of a tree.
 */
final class OddGenomes {
    enum Policy {
        KEEP,
        /** Leaves out only those that share no gene with any other. */
        KEEP_RELATED,
        LEAVE_OUT
    }

    private OddGenomes() {}

    /** A typical gene is one that most genomes have. An odd genome lacks most of those, or is mostly made of others. */
    static List<Genome> screen(Run run, List<Genome> genomes, Policy policy) {
        if (Genomes.haveSameCounts(genomes)) {
            return genomes;
        }
        var holders = new Int2IntOpenHashMap();
        genomes.forEach(genome -> contentOf(genome).forEach(gene -> holders.addTo(gene, 1)));
        long typical = holders.values()
                .intStream()
                .filter(count -> 2 * count > genomes.size())
                .count();
        var strangers = new ArrayList<String>();
        var odd = new ArrayList<String>();
        for (Genome genome : genomes) {
            int[] counts = contentOf(genome).intStream().map(holders::get).toArray();
            long held = Arrays.stream(counts)
                    .filter(count -> 2 * count > genomes.size())
                    .count();
            if (Ints.max(counts) == 1) {
                strangers.add(genome.getName());
            } else if (2 * held < Math.max(typical, counts.length)) {
                odd.add(genome.getName());
            }
        }
        if (!strangers.isEmpty() && (policy == Policy.KEEP || genomes.size() - strangers.size() < 2)) {
            throw new InputException(
                            "GENE_SETS_DIFFER",
                            "Genome " + Words.quote(strangers.get(0))
                                    + " shares no gene with any other. Do the genomes name their genes alike?")
                    .with("genome", strangers.get(0));
        }
        var leftOut = new LinkedHashSet<>(strangers);
        if (!strangers.isEmpty()) {
            run.warn(
                    "ODD_GENOME", "Left out for sharing no gene with any other genome: " + Words.list(strangers) + ".");
        }
        if (!odd.isEmpty()) {
            boolean leavesOut = policy == Policy.LEAVE_OUT && 2 * (odd.size() + strangers.size()) < genomes.size();
            leftOut.addAll(leavesOut ? odd : List.of());
            run.warn(
                    "ODD_GENOME",
                    leavesOut
                            ? "Left out for sharing few genes with most genomes: " + Words.list(odd)
                                    + ". To keep any, list all that you want in the option genomes."
                            : "These share few genes with most genomes, so their distances say little: "
                                    + Words.list(odd) + ".");
        }
        run.summary().put("leftOut", List.copyOf(leftOut));
        return genomes.stream()
                .filter(genome -> !leftOut.contains(genome.getName()))
                .toList();
    }

    private static IntSet contentOf(Genome genome) {
        return IntOpenHashSet.toSet(Genomes.genesOf(genome).map(Math::abs));
    }
}
