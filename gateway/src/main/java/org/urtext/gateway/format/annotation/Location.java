package org.urtext.gateway.format.annotation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;

/**
 * Where a feature lies. Bases count from 1, and both ends are included.
 *
 * @param anchor the middle of the part that is transcribed first. Features are ordered by it, so that a gene within another's
 *     intron, or one spliced from afar, has the same neighbours whichever strand the sequence is written from
 * @param isReverse the strand of that part
 */
record Location(long start, long end, double anchor, boolean isReverse) {
    private static final Pattern TOKEN = Pattern.compile(
            "(?<operator>complement|join|order)\\(|(?<remote>[\\w.]++:)?[<>]?(?<from>\\d{1,12}+)(?:(?:\\.\\.?|\\^)[<>]?(?<to>\\d{1,12}+)>?)?|[,)]",
            Pattern.CASE_INSENSITIVE);

    static Location of(long start, long end, boolean isReverse) {
        return new Location(start, end, (start + end) / 2.0, isReverse);
    }

    /** With another part that is transcribed later. */
    Location then(Location next) {
        return new Location(Math.min(start, next.start), Math.max(end, next.end), anchor, isReverse);
    }

    boolean holds(Location other) {
        return start <= other.anchor && other.anchor <= end && isReverse == other.isReverse;
    }

    /** The parts of a location as the INSDC feature table writes it, in the order of transcription; not those of other records. */
    static List<Location> parts(String text, Line line) {
        record Open(boolean isComplement, int firstPart) {}
        var parts = new ArrayList<Location>();
        var open = new ArrayDeque<Open>();
        Matcher token = TOKEN.matcher(text);
        boolean expectsPart = true;
        for (int at = 0; at < text.length(); at = token.end()) {
            char first = text.charAt(at);
            boolean isPunctuation = first == ',' || first == ')';
            if (!token.region(at, text.length()).lookingAt()
                    || isPunctuation == expectsPart
                    || (isPunctuation && open.isEmpty())) {
                throw invalid(text, line);
            }
            expectsPart = first == ',' || token.group("operator") != null;
            if (token.group("operator") != null) {
                open.push(new Open(token.group("operator").equalsIgnoreCase("complement"), parts.size()));
            } else if (first == ')') {
                Open closed = open.pop();
                if (closed.isComplement) {
                    complement(parts.subList(closed.firstPart, parts.size()));
                }
            } else if (!isPunctuation && token.group("remote") == null) {
                long from = Long.parseLong(token.group("from"));
                long to = token.group("to") == null ? from : Long.parseLong(token.group("to"));
                // Some programs write a range across the origin without a join.
                parts.add(to < from ? new Location(from, to, from, false) : of(from, to, false));
            }
        }
        if (expectsPart || !open.isEmpty()) {
            throw invalid(text, line);
        }
        return parts;
    }

    private static void complement(List<Location> parts) {
        Collections.reverse(parts);
        parts.replaceAll(part -> new Location(part.start, part.end, part.anchor, !part.isReverse));
    }

    private static InputException invalid(String text, Line line) {
        return line.error(
                "INVALID_LOCATION", Words.quote(text) + " is not a location, such as complement(join(1..70,90..200)).");
    }
}
