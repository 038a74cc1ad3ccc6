package org.urtext.sbh.core.consensus;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** A contig's letters so far, and where its reads are expected. On a circle a read may lie past the end. */
public record Draft(byte[] letters, boolean isCircular, List<Placement> places) {
    /** Replaces the letters of a span. */
    record Change(Span span, byte[] letters) {}

    /** The letters that the root has, and then those that each dovetail adds (Kececioglu 1991, section 4.1). */
    public static Draft quick(List<Placement> contig, Positions positions, List<Read> reads) {
        var letters = new StringBuilder();
        for (Placement place : contig) {
            Optional<Overlap> entering = positions.entering(place.read());
            if (entering.isEmpty() || !entering.get().contains()) {
                // Where two reads part, it is the one that ends there that is wrong.
                int doubtful = entering.map(Overlap::unalignedAfter).orElse(0);
                String own = Read.text(
                        reads.get(place.read()).oriented(place.isReversed()).letters());
                letters.setLength(letters.length() - doubtful);
                letters.append(own, entering.map(Overlap::prefix).orElse(0) - doubtful, own.length());
            }
        }
        return new Draft(Read.lettersOf(letters.toString()), false, contig);
    }

    public int length() {
        return letters.length;
    }

    /** Round the circle, if need be. */
    byte letter(int position) {
        return letters[Math.floorMod(position, letters.length)];
    }

    byte[] letters(Span span) {
        byte[] copy = new byte[span.length()];
        for (int at = 0; at < copy.length; at++) {
            copy[at] = letter(span.from() + at);
        }
        return copy;
    }

    public Draft with(List<Placement> moved) {
        return new Draft(letters, isCircular, moved);
    }

    public Draft mirrored() {
        return new Draft(
                Read.reverseComplement(letters),
                isCircular,
                places.stream().map(place -> place.mirrored(length())).toList());
    }

    /** The circle that a span makes, which may itself go round one. */
    public Draft circle(Span span) {
        return new Draft(
                letters(span),
                true,
                places.stream()
                        .map(place -> new Placement(place.strand(), place.span().shifted(-span.from())))
                        .toList());
    }

    /** The changes must rise and not overlap. */
    Draft changed(List<Change> changes) {
        var changed = new ByteArrayOutputStream();
        int[] moved = new int[length() + 1];
        int next = 0;
        for (Change change : Stream.concat(
                        changes.stream(), Stream.of(new Change(new Span(length(), length()), new byte[0])))
                .toList()) {
            for (int position = next; position <= change.span().to(); position++) {
                moved[position] =
                        changed.size() + Math.min(position, change.span().from()) - next;
            }
            changed.write(letters, next, change.span().from() - next);
            changed.writeBytes(change.letters());
            next = change.span().to();
        }
        return new Draft(
                changed.toByteArray(),
                isCircular,
                places.stream()
                        .map(place -> {
                            int from = place.span().from();
                            int inside =
                                    isCircular ? Math.floorMod(from, length()) : Math.max(0, Math.min(length(), from));
                            return new Placement(
                                    place.strand(), place.span().shifted(moved[inside] - (isCircular ? from : inside)));
                        })
                        .toList());
    }
}
