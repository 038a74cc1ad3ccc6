package org.urtext.sbh.core.align;

import com.google.common.primitives.Bytes;
import java.util.Arrays;
import org.urtext.sbh.core.reads.Span;

/**
 * Aligns two sequences along a chain of anchors, and then outwards for as long as they are alike. It takes time linear in
 * the alignment's length. One thread may use it.
 */
public final class Aligner {
    /** Unrelated DNA has about this share of edits among the steps of its best alignment. */
    private static final double CHANCE_EDITS = 0.46;

    private static final double LEAST_BREAK_EVEN = 0.33;
    private static final double MOST_BREAK_EVEN = 0.41;
    private static final double STRICT_BREAK_EVEN = 0.18;
    private static final int ANCHOR_SPACING = 48;
    private static final int WIDEST_BAND = 400;
    private static final int EXTENSION_PIECE = 128;
    private static final int MATCH_SCORE = 100;
    private static final int GIVE_UP = 25 * MATCH_SCORE;
    /** What an alignment may lose to reach the end of a sequence. */
    private static final int END_BONUS = 7 * MATCH_SCORE;

    private final EditTable table = new EditTable();
    private final Script middle = new Script();
    private final Script before = new Script();
    private final Script after = new Script();
    private double breakEven;
    private int editScore;
    private int endBonus;

    /** An alignment of two whole stretches, with the fewest edits unless it strays far from the diagonal. */
    public Alignment global(byte[] first, Span inFirst, byte[] second, Span inSecond) {
        middle.size = 0;
        connect(first, inFirst, second, inSecond);
        return new Alignment(inFirst, inSecond, Arrays.copyOf(middle.steps, middle.size));
    }

    private void connect(byte[] first, Span rows, byte[] second, Span columns) {
        if (rows.length() == 0 || columns.length() == 0) {
            byte[] gap = new byte[rows.length() + columns.length()];
            Arrays.fill(gap, rows.length() == 0 ? Script.SECOND_ONLY : Script.FIRST_ONLY);
            middle.append(gap, 0, gap.length);
            return;
        }
        int halfWidth = Math.min(WIDEST_BAND, 20 + rows.length() / 20) + Math.abs(rows.length() - columns.length());
        table.fill(first, rows.from(), rows.length(), second, columns.from(), columns.length(), 1, halfWidth);
        table.trace(rows.length(), columns.length(), middle);
    }

    /** For overlaps: it goes on through poor stretches, and reaches the end of a sequence if it nearly can. */
    public Alignment along(byte[] first, byte[] second, Chain chain) {
        return along(first, second, chain, false);
    }

    /** For votes: it stops where the sequences become much less alike than they are along the chain. */
    public Alignment strictlyAlong(byte[] first, byte[] second, Chain chain) {
        return along(first, second, chain, true);
    }

    private Alignment along(byte[] first, byte[] second, Chain chain, boolean isStrict) {
        middle.size = 0;
        int[] inFirst = chain.inFirst();
        int[] inSecond = chain.inSecond();
        int last = inFirst.length - 1;
        int from = 0;
        for (int to = 1; to <= last; to++) {
            if (to == last || (inFirst[to] - inFirst[from] >= ANCHOR_SPACING && chain.isSteady(to))) {
                connect(first, new Span(inFirst[from], inFirst[to]), second, new Span(inSecond[from], inSecond[to]));
                from = to;
            }
        }
        connect(
                first,
                new Span(inFirst[last], inFirst[last] + chain.k()),
                second,
                new Span(inSecond[last], inSecond[last] + chain.k()));

        double edits = 1 - (double) Script.count(middle.steps, 0, middle.size, Script.MATCH) / Math.max(1, middle.size);
        breakEven = Math.max(LEAST_BREAK_EVEN, Math.min(MOST_BREAK_EVEN, (edits + CHANCE_EDITS) / 2));
        breakEven = isStrict ? Math.min(breakEven, STRICT_BREAK_EVEN + 2 * edits) : breakEven;
        endBonus = isStrict ? END_BONUS / 2 : END_BONUS;
        editScore = (int) (MATCH_SCORE * (1 - 1 / breakEven));
        Span best = bestSteps();
        int firstFrom = inFirst[0] + Script.firstLength(middle.steps, 0, best.from());
        int secondFrom = inSecond[0] + Script.secondLength(middle.steps, 0, best.from());
        int firstTo = inFirst[last] + chain.k() - Script.firstLength(middle.steps, best.to(), middle.size);
        int secondTo = inSecond[last] + chain.k() - Script.secondLength(middle.steps, best.to(), middle.size);
        extend(first, firstFrom - 1, second, secondFrom - 1, -1, before);
        extend(first, firstTo, second, secondTo, 1, after);

        byte[] steps = Arrays.copyOf(before.steps, before.size + best.length() + after.size);
        Bytes.reverse(steps, 0, before.size);
        System.arraycopy(middle.steps, best.from(), steps, before.size, best.length());
        System.arraycopy(after.steps, 0, steps, before.size + best.length(), after.size);
        return new Alignment(
                new Span(
                        firstFrom - Script.firstLength(before.steps, 0, before.size),
                        firstTo + Script.firstLength(after.steps, 0, after.size)),
                new Span(
                        secondFrom - Script.secondLength(before.steps, 0, before.size),
                        secondTo + Script.secondLength(after.steps, 0, after.size)),
                steps);
    }

    private int score(byte step) {
        return editScore + ((MATCH_SCORE - editScore) & ((step - 1) >> 31));
    }

    /** The run of steps with the highest score, which leaves out an anchor that matched by chance. */
    private Span bestSteps() {
        int from = 0;
        int bestFrom = 0;
        int bestTo = 0;
        int best = 0;
        int score = 0;
        for (int at = 0; at < middle.size; at++) {
            score += score(middle.steps[at]);
            if (score < 0) {
                score = 0;
                from = at + 1;
            }
            bestFrom = score > best ? from : bestFrom;
            bestTo = score > best ? at + 1 : bestTo;
            best = Math.max(best, score);
        }
        return new Span(bestFrom, bestTo);
    }

    /** Goes on piece by piece, and keeps the first half of each, which the piece's open end has not bent. */
    private void extend(byte[] first, int firstStart, byte[] second, int secondStart, int direction, Script script) {
        int firstLeft = direction > 0 ? first.length - firstStart : firstStart + 1;
        int secondLeft = direction > 0 ? second.length - secondStart : secondStart + 1;
        int rows = 0;
        int columns = 0;
        int score = 0;
        int best = 0;
        int bestSize = 0;
        script.size = 0;
        while (rows < firstLeft && columns < secondLeft && score > best - GIVE_UP) {
            int from = script.size;
            int height = Math.min(EXTENSION_PIECE, firstLeft - rows);
            int width = Math.min(EXTENSION_PIECE, secondLeft - columns);
            table.fill(
                    first,
                    firstStart + direction * rows,
                    height,
                    second,
                    secondStart + direction * columns,
                    width,
                    direction,
                    EXTENSION_PIECE);
            traceToBestEdge(height, width, script);
            if (rows + Script.firstLength(script.steps, from, script.size) < firstLeft
                    && columns + Script.secondLength(script.steps, from, script.size) < secondLeft) {
                script.size = from + (script.size - from + 1) / 2;
            }
            rows += Script.firstLength(script.steps, from, script.size);
            columns += Script.secondLength(script.steps, from, script.size);
            for (int at = from; at < script.size; at++) {
                score += score(script.steps[at]);
                bestSize = score > best ? at + 1 : bestSize;
                best = Math.max(best, score);
            }
        }
        script.size = score >= best - endBonus ? script.size : bestSize;
    }

    private void traceToBestEdge(int height, int width, Script script) {
        int rows = height;
        int columns = width;
        double best = Double.NEGATIVE_INFINITY;
        for (int column = 0; column <= width; column++) {
            double worth = breakEven * (height + column) / 2 - table.lastRow(column);
            if (worth > best) {
                best = worth;
                columns = column;
            }
        }
        int distance = width;
        for (int row = 0; row < height; row++) {
            double worth = breakEven * (row + width) / 2 - distance;
            if (worth > best) {
                best = worth;
                rows = row;
                columns = width;
            }
            distance += table.lastColumnChange(row);
        }
        table.trace(rows, columns, script);
    }
}
