package org.urtext.rearrangement.core.content;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.Inversion;
import org.urtext.rearrangement.core.inversion.InversionSorter;
import org.urtext.rearrangement.core.inversion.SourceFrame;
import org.urtext.rearrangement.core.inversion.Strategy;

/** Steps on one chromosome, in this order. Positions count from 1, in the source as the earlier steps have left it. */
public record IndelScenario(List<Block> insertions, List<Inversion> inversions, List<Block> deletions) {
    /** Genes from a position on. A deletion from a circle may run past the last position and on from the first. */
    public record Block(int start, int[] genes) {}

    /** {@code frame} is the frame's place from 1, or 0. */
    static IndelScenario of(GenomePair pair, int[] matching, Completion completion, int frame, RunControl control) {
        IntUnaryOperator gene = place -> Integer.signum(place) * pair.genes[Math.abs(place) - 1];
        int[] source = opened(completion.segments().places(completion.source()), frame);
        int[] target = opened(completion.segments().places(completion.target()), frame);
        int[] positions = new int[pair.size() + 1];
        for (int index = 0; index < source.length; index++) {
            positions[Math.abs(source[index])] = Integer.signum(source[index]) * (index + 1);
        }
        IntUnaryOperator geneAt =
                position -> Integer.signum(position) * gene.applyAsInt(source[Math.abs(position) - 1]);
        List<Inversion> inversions = new SourceFrame(
                        Orders.identity(source.length), frame == 0 ? Shape.CIRCULAR : Shape.FRAMED)
                .sort(
                        Arrays.stream(target)
                                .map(place -> Integer.signum(place) * positions[Math.abs(place)])
                                .toArray(),
                        new InversionSorter(Strategy.MAX_RECOVER, Seeds.DEFAULT, control))
                .inversions();
        inversions.replaceAll(inversion -> inversion.translated(0, geneAt));
        IntPredicate isDeleted = place -> Math.abs(place) <= pair.sourceSize && matching[Math.abs(place) - 1] < 0;
        List<Block> deletions = blocks(target, isDeleted, gene);
        return new IndelScenario(
                blocks(source, place -> Math.abs(place) > pair.sourceSize, gene),
                inversions,
                inTurn(
                        deletions,
                        frame == 0 && isDeleted.test(target[0]) && isDeleted.test(target[target.length - 1])));
    }

    /** A circle is read from the source's first gene, or from the frame, which is then left out. */
    private static int[] opened(int[] circle, int frame) {
        return Arrays.copyOfRange(Orders.startingWith(circle, Math.max(1, frame)), frame == 0 ? 0 : 1, circle.length);
    }

    private static List<Block> blocks(int[] places, IntPredicate isPrivate, IntUnaryOperator gene) {
        var blocks = new ArrayList<Block>();
        int start = 0;
        for (int index = 0; index <= places.length; index++) {
            if (index == places.length || !isPrivate.test(places[index])) {
                if (index > start) {
                    blocks.add(new Block(
                            start + 1,
                            Arrays.stream(places, start, index).map(gene).toArray()));
                }
                start = index + 1;
            }
        }
        return blocks;
    }

    /** From left to right, each at the position that those before leave it. One across the origin comes last. */
    private static List<Block> inTurn(List<Block> blocks, boolean isAcrossOrigin) {
        var steps = new ArrayList<Block>();
        int gone = 0;
        for (int index = isAcrossOrigin ? 1 : 0; index < blocks.size(); index++) {
            Block block = blocks.get(index);
            boolean wraps = isAcrossOrigin && index + 1 == blocks.size();
            steps.add(
                    new Block(block.start - gone, wraps ? Ints.concat(block.genes, blocks.get(0).genes) : block.genes));
            gone += block.genes.length;
        }
        return steps;
    }
}
