package org.urtext.sbh.core.layout;

import org.urtext.sbh.core.reads.Span;

/**
 * An edge of the overlap graph: a suffix of the source meets a prefix of the target, or a stretch of it contains the
 * target. Both are <em>strands</em>: twice a read's number, plus 1 for its reverse complement.
 *
 * <p>A read also has two <em>ends</em>, each numbered as the strand that begins there. A dovetail takes one end of each
 * read and a containment both ends of its target. A layout takes each end at most once.
 *
 * @param prefix the letters of the target that it takes in
 * @param unalignedBefore how many of the first of those are only assumed to overlap
 * @param unalignedAfter the same at its other end
 */
public record Overlap(
        int source,
        int sourceLength,
        Span inSource,
        int target,
        int targetLength,
        int prefix,
        boolean contains,
        long weight,
        int unalignedBefore,
        int unalignedAfter) {
    /** Weights are whole numbers, so that sums are exact. This many make one letter's worth. */
    public static final int UNIT = 100;

    /** The same overlap, as the other strands have it. */
    public Overlap mirrored() {
        int before = unalignedAfter;
        int after = unalignedBefore;
        return contains
                ? new Overlap(
                        source ^ 1,
                        sourceLength,
                        inSource.oriented(true, sourceLength),
                        target ^ 1,
                        targetLength,
                        prefix,
                        true,
                        weight,
                        before,
                        after)
                : new Overlap(
                        target ^ 1,
                        targetLength,
                        new Span(targetLength - prefix, targetLength),
                        source ^ 1,
                        sourceLength,
                        inSource.length(),
                        false,
                        weight,
                        before,
                        after);
    }

    /** This or its mirror image, whichever has a strand of one of its reads. */
    public Overlap having(int strand) {
        return source == strand || target == strand ? this : mirrored();
    }

    public int sourceRead() {
        return source / 2;
    }

    public int targetRead() {
        return target / 2;
    }

    public int otherRead(int read) {
        return sourceRead() + targetRead() - read;
    }

    public boolean isOpposite() {
        return (source ^ target) % 2 == 1;
    }

    public int firstEnd() {
        return (contains ? target : source) ^ 1;
    }

    public int secondEnd() {
        return target;
    }

    /** The source's position for one of the target: stretched within the aligned part, and shifted outside it. */
    public int warp(int position) {
        if (position >= prefix) {
            return inSource.to() + position - prefix;
        }
        return inSource.from() + (position <= 0 ? position : (int) ((long) position * inSource.length() / prefix));
    }

    /** The letters that the target has beyond the source. */
    public int overhang() {
        return targetLength - prefix;
    }
}
