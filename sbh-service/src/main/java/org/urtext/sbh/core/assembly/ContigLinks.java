package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.urtext.sbh.core.consensus.Consensus;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.reads.Span;

/** The overlaps between the ends of an assembly's contigs, as overlaps of contigs in the place of reads. */
public final class ContigLinks {
    private ContigLinks() {}

    /** Where a link is between reads, its length is that of their overlap. A circle links to itself, with none. */
    public static List<Overlap> of(Assembly assembly) {
        var links = new ArrayList<Overlap>();
        var leaving = new HashMap<Integer, Integer>();
        for (int contig = 0; contig < assembly.contigs().size(); contig++) {
            Consensus consensus = assembly.contigs().get(contig).consensus();
            Placement root = consensus.mappings().get(0).place();
            if (consensus.isCircular()) {
                links.add(link(assembly, 2 * contig, 2 * contig, 0));
            } else if (assembly.positions().isPlaced(root.read())) {
                List<Placement> chain =
                        assembly.positions().chain(assembly.positions().contigOf(root.read()));
                int strand = 2 * contig + (root.strand() == chain.get(0).strand() ? 0 : 1);
                leaving.put(chain.get(chain.size() - 1).strand(), strand);
                leaving.put(chain.get(0).strand() ^ 1, strand ^ 1);
            }
        }
        for (Overlap overlap :
                assembly.problem().graph().overlaps(assembly.problem().allowed())) {
            Integer source = leaving.get(overlap.source());
            Integer target = leaving.get(overlap.target() ^ 1);
            if (!overlap.contains() && source != null && target != null && source != (target ^ 1)) {
                links.add(link(assembly, source, target ^ 1, overlap.prefix()));
            }
        }
        return links;
    }

    private static Overlap link(Assembly assembly, int source, int target, int length) {
        int sourceLength = assembly.contigs().get(source / 2).consensus().length();
        int targetLength = assembly.contigs().get(target / 2).consensus().length();
        int shared = Math.min(length, Math.min(sourceLength, targetLength));
        return new Overlap(
                source,
                sourceLength,
                new Span(sourceLength - shared, sourceLength),
                target,
                targetLength,
                shared,
                false,
                0,
                0,
                0);
    }
}
