package org.urtext.sbh.rpc;

import org.urtext.common.core.InputException;
import org.urtext.proto.sbh.v1.Link;
import org.urtext.proto.sbh.v1.ReadMatch;
import org.urtext.proto.sbh.v1.ReadPlace;
import org.urtext.proto.sbh.v1.Stretch;
import org.urtext.sbh.core.assembly.SavedMatch;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.overlap.Match;
import org.urtext.sbh.core.reads.Span;

/** Checks and converts the small messages of an assembly. */
final class AssemblyMessages {
    private AssemblyMessages() {}

    static Stretch write(Span span) {
        return Stretch.newBuilder().setStart(span.from()).setEnd(span.to()).build();
    }

    static Span read(Stretch stretch) {
        InputException.check(
                stretch.getStart() >= 0 && stretch.getStart() < stretch.getEnd(),
                "A stretch must start at 0 or more, and end after that.");
        return new Span(stretch.getStart(), stretch.getEnd());
    }

    static int checkedRead(int read, int reads) {
        InputException.check(
                read >= 0 && read < reads,
                "There is no read " + read + " among the " + reads + ", which count from 0.");
        return read;
    }

    static ReadPlace write(Placement place, int contig) {
        return ReadPlace.newBuilder()
                .setRead(place.read())
                .setContig(contig)
                .setStretch(write(place.span()))
                .setReversed(place.isReversed())
                .build();
    }

    static Link write(Overlap overlap) {
        return Link.newBuilder()
                .setSource(overlap.sourceRead())
                .setSourceReversed(overlap.source() % 2 == 1)
                .setTarget(overlap.targetRead())
                .setTargetReversed(overlap.target() % 2 == 1)
                .setInSource(write(overlap.inSource()))
                .setContains(overlap.contains())
                .build();
    }

    static ReadMatch write(SavedMatch saved) {
        Match match = saved.match();
        return ReadMatch.newBuilder()
                .setFirst(match.first())
                .setInFirst(write(match.inFirst()))
                .setSecond(match.second())
                .setInSecond(write(match.inSecond()))
                .setOpposite(match.isReversed())
                .setMatches(match.matches())
                .setFirstDigest(saved.firstDigest())
                .setSecondDigest(saved.secondDigest())
                .build();
    }

    static SavedMatch read(ReadMatch match, int reads) {
        return new SavedMatch(
                new Match(
                        checkedRead(match.getFirst(), reads),
                        read(match.getInFirst()),
                        checkedRead(match.getSecond(), reads),
                        read(match.getInSecond()),
                        match.getOpposite(),
                        match.getMatches()),
                match.getFirstDigest(),
                match.getSecondDigest());
    }

    static double weight(long units) {
        return (double) units / Overlap.UNIT;
    }
}
