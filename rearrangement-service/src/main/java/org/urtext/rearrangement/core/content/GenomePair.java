package org.urtext.rearrangement.core.content;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Shape;

/**
 * Two genomes of any content, with their genes in one row of places: the source's, and then the target's. A frame is one
 * more gene, at the end of a circle.
 *
 * <p>A matching gives each place its partner in the other genome, {@link #PRIVATE} or {@link #UNDECIDED}.
 */
final class GenomePair {
    static final int PRIVATE = -1;

    /** The gene counts as absent. No distance is then greater than it will be once that is decided. */
    static final int UNDECIDED = -2;

    static final int NONE = -1;

    private static final double MOST_PAIRS_OF_COPIES = 2e6;

    /** The places of a gene that both genomes have, and one of them more than once. */
    record Family(int[] inSource, int[] inTarget) {}

    final int[] genes;
    final int sourceSize;
    final List<Family> families = new ArrayList<>();

    private final int[] nexts;
    private final int[] previous;

    /** Where each chromosome begins, and one entry past the last. */
    private final IntArrayList starts = IntArrayList.of(0);

    /** For each place, the first in the target that has its gene; and the next such after one in the target. */
    private final int[] firstCopies;

    private final int[] nextCopies;
    private final int[] forced;

    /** {@code frame} is a gene that neither has, negative to read the target from its other end; or 0 for no frame. */
    GenomePair(Genome source, Genome target, int frame) {
        sourceSize = source.size() + (frame == 0 ? 0 : 1);
        genes = new int[sourceSize + target.size() + (frame == 0 ? 0 : 1)];
        nexts = new int[genes.length];
        previous = new int[genes.length];
        source.chromosomes().forEach(chromosome -> add(chromosome, Math.abs(frame)));
        target.chromosomes().forEach(chromosome -> add(chromosome, frame));
        firstCopies = new int[genes.length];
        nextCopies = new int[genes.length];
        forced = new int[genes.length];
        findFamilies();
        if (families.stream()
                        .mapToDouble(each -> (double) each.inSource.length * each.inTarget.length)
                        .sum()
                > MOST_PAIRS_OF_COPIES) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "The copies of genes in " + Words.list(List.of(source.name(), target.name())) + " make more than "
                            + (long) MOST_PAIRS_OF_COPIES
                            + " pairs, which is the limit. Leave out the largest families.");
        }
    }

    private void add(Genome.Chromosome chromosome, int frame) {
        int first = starts.topInt();
        int last = first + chromosome.genes().length - (frame == 0 ? 1 : 0);
        genes[last] = frame;
        System.arraycopy(chromosome.genes(), 0, genes, first, chromosome.genes().length);
        boolean isCircle = frame != 0 || chromosome.shape() == Shape.CIRCULAR;
        for (int place = first; place <= last; place++) {
            nexts[place] = place < last ? place + 1 : isCircle ? first : NONE;
            previous[place] = place > first ? place - 1 : isCircle ? last : NONE;
        }
        starts.add(last + 1);
    }

    private void findFamilies() {
        var sourceHeads = new Int2IntOpenHashMap(sourceSize);
        var targetHeads = new Int2IntOpenHashMap(genes.length - sourceSize);
        sourceHeads.defaultReturnValue(NONE);
        targetHeads.defaultReturnValue(NONE);
        for (int place = genes.length - 1; place >= 0; place--) {
            nextCopies[place] = (place < sourceSize ? sourceHeads : targetHeads).put(Math.abs(genes[place]), place);
        }
        Arrays.fill(forced, PRIVATE);
        for (int place = 0; place < sourceSize; place++) {
            int copy = targetHeads.get(Math.abs(genes[place]));
            firstCopies[place] = copy;
            if (copy == NONE || forced[place] == UNDECIDED) {
                continue;
            }
            if (nextCopies[place] == NONE && nextCopies[copy] == NONE) {
                match(forced, place, copy);
            } else {
                families.add(new Family(undecide(place), undecide(copy)));
            }
        }
    }

    private int[] undecide(int first) {
        var places = new IntArrayList();
        for (int place = first; place != NONE; place = nextCopies[place]) {
            places.add(place);
            forced[place] = UNDECIDED;
        }
        return places.toIntArray();
    }

    static void match(int[] matching, int first, int second) {
        matching[first] = second;
        matching[second] = first;
    }

    int size() {
        return genes.length;
    }

    /** A new matching of the genes that leave no choice. */
    int[] forced() {
        return forced.clone();
    }

    /** The place beside one, to the right for a direction of 1 and to the left for -1; or {@link #NONE}. */
    int beside(int place, int direction) {
        return (direction > 0 ? nexts : previous)[place];
    }

    /** The first place in the target that has the gene of one in the source, or {@link #NONE}. */
    int firstCopy(int place) {
        return firstCopies[place];
    }

    /** The next place in the same genome that has the same gene, or {@link #NONE}. */
    int nextCopy(int place) {
        return nextCopies[place];
    }

    /** 1 if two places hold their genes on the same strand, or else -1. */
    int direction(int first, int second) {
        return (genes[first] ^ genes[second]) < 0 ? -1 : 1;
    }

    /** Whether both places exist, and hold the same gene in this direction. */
    boolean agree(int first, int second, int direction) {
        return first != NONE && second != NONE && genes[first] == direction * genes[second];
    }

    /** The DCJ-indel distance under a matching. Without its private genes, that is the DCJ distance of the matched ones. */
    int distance(int[] matching, boolean withPrivate) {
        return DcjIndel.distance(mates(matching, true, withPrivate), mates(matching, false, withPrivate));
    }

    /** One genome for {@link DcjIndel}. A gene is numbered by its place, in the source if it has one there. */
    int[] mates(int[] matching, boolean isSource, boolean withPrivate) {
        int[] mates = new int[2 * genes.length];
        Arrays.fill(mates, DcjIndel.ABSENT);
        for (int chromosome = 0; chromosome + 1 < starts.size(); chromosome++) {
            int start = starts.getInt(chromosome);
            if ((start < sourceSize) != isSource) {
                continue;
            }
            int first = Ends.TELOMERE;
            int last = Ends.TELOMERE;
            for (int place = start, end = starts.getInt(chromosome + 1); place < end; place++) {
                int partner = matching[place];
                if (partner >= 0 || (withPrivate && partner == PRIVATE)) {
                    int entry = isSource || partner < 0
                            ? 2 * place
                            : 2 * partner + ((genes[place] ^ genes[partner]) >>> 31);
                    first = first == Ends.TELOMERE ? entry : first;
                    Ends.join(mates, last, entry);
                    last = entry ^ 1;
                }
            }
            Ends.join(mates, last, previous[start] == NONE ? Ends.TELOMERE : first);
        }
        return mates;
    }
}
