package org.urtext.sbh.core.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.urtext.sbh.core.reads.Span;

/** Stretches of two sequences, and the steps of a {@link Script} between them. */
public record Alignment(Span first, Span second, byte[] steps) {
    public int matches() {
        return Script.count(steps, 0, steps.length, Script.MATCH);
    }

    public int edits() {
        return steps.length - matches();
    }

    /** For each position of the first stretch and for its end, the second's position, after any letters inserted there. */
    public int[] secondPositions() {
        int[] positions = new int[first.length() + 1];
        int index = 0;
        int position = second.from();
        for (byte step : steps) {
            positions[index] = position;
            index += step == Script.SECOND_ONLY ? 0 : 1;
            position += step == Script.FIRST_ONLY ? 0 : 1;
        }
        positions[index] = position;
        return positions;
    }

    /** Cuts it wherever the first's position is a multiple of a period, and drops the gaps at the cuts. */
    public List<Alignment> cutAt(int period) {
        var pieces = new ArrayList<Alignment>();
        int inFirst = first.from();
        int inSecond = second.from();
        int at = 0;
        while (at < steps.length) {
            int start = at;
            int firstFrom = inFirst;
            int secondFrom = inSecond;
            int end = (inFirst / period + 1) * period;
            do {
                inFirst += steps[at] == Script.SECOND_ONLY ? 0 : 1;
                inSecond += steps[at] == Script.FIRST_ONLY ? 0 : 1;
                at++;
            } while (steps[start] <= Script.SUBSTITUTION && at < steps.length && inFirst < end);
            int last = at;
            while (last > start && steps[last - 1] > Script.SUBSTITUTION) {
                last--;
            }
            if (last > start) {
                pieces.add(new Alignment(
                        new Span(firstFrom % period, firstFrom % period + Script.firstLength(steps, start, last)),
                        new Span(secondFrom, secondFrom + Script.secondLength(steps, start, last)),
                        Arrays.copyOfRange(steps, start, last)));
            }
        }
        return pieces;
    }

    /** As in SAM, with the first sequence as the reference. */
    public String cigar() {
        var cigar = new StringBuilder();
        int run = 0;
        for (int at = 0; at < steps.length; at++) {
            run++;
            if (at + 1 == steps.length || "MMDI".charAt(steps[at + 1]) != "MMDI".charAt(steps[at])) {
                cigar.append(run).append("MMDI".charAt(steps[at]));
                run = 0;
            }
        }
        return cigar.toString();
    }
}
