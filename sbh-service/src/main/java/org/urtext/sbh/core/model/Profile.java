package org.urtext.sbh.core.model;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;

/**
 * The prior over targets: a profile hidden Markov model (Krogh et al. 1994) with HMMER's seven transitions, which a target
 * follows from end to end. A plain reference is a profile too.
 *
 * <p>A base's <em>place</em> is 2j if column j emits it, and 2j + 1 if it is inserted after that column. Columns count
 * from 1, so place 0 is the beginning.
 *
 * @param nodes the begin node, and then one for each column
 * @param reference the letter of each column against which variants are given
 */
public record Profile(Node[] nodes, String reference) {
    private static final double[] UNIFORM = {0.25, 0.25, 0.25, 0.25};

    public static Profile of(String reference, Mutations rates) {
        double[] leaving = {
            1 - rates.insertion() - rates.deletion(),
            rates.insertion(),
            rates.deletion(),
            1 - rates.extension(),
            rates.extension(),
            1 - rates.extension(),
            rates.extension()
        };
        var bySet = new Node[Dna.ANY + 1];
        for (int set = 1; set <= Dna.ANY; set++) {
            double[] match = new double[4];
            for (int base = 0; base < 4; base++) {
                double share = (double) (set >> base & 1) / Integer.bitCount(set);
                match[base] = share * (1 - rates.substitution()) + (1 - share) * rates.substitution() / 3;
            }
            bySet[set] = Node.of(match, UNIFORM, leaving);
        }
        var nodes = new Node[reference.length() + 1];
        Arrays.setAll(nodes, column -> bySet[column == 0 ? Dna.ANY : Dna.set(reference.charAt(column - 1))]);
        return new Profile(nodes, reference);
    }

    /** The reference is the consensus. */
    public static Profile of(List<Node> nodes) {
        var consensus = new StringBuilder();
        nodes.stream().skip(1).forEach(node -> consensus.append(Dna.letter(node.likeliest())));
        return new Profile(nodes.toArray(Node[]::new), consensus.toString());
    }

    public Profile only(Changes changes) {
        Node[] fewer = nodes.clone();
        for (int column = 0; column < fewer.length && changes != Changes.INDELS; column++) {
            fewer[column] = fewer[column].without(Node.INSERT);
            fewer[column] = changes == Changes.DELETIONS ? fewer[column] : fewer[column].without(Node.DELETE);
        }
        return new Profile(fewer, reference);
    }

    public Profile withGapRates(double deletion, double insertion) {
        var changed = new IdentityHashMap<Node, Node>();
        return new Profile(
                Arrays.stream(nodes)
                        .map(node -> changed.computeIfAbsent(node, old -> old.withGapRates(deletion, insertion)))
                        .toArray(Node[]::new),
                reference);
    }

    /** The highest chance, at any column, that a match is followed by a deletion or an insertion. */
    public double gapRate(int state) {
        long highest = Arrays.stream(nodes)
                .mapToLong(node -> node.transition(Node.MATCH, state))
                .max()
                .orElseThrow();
        return StrictMath.pow(2, Bits.toDouble(highest));
    }

    public boolean allows(int state) {
        return gapRate(state) > 0;
    }

    public int length() {
        return reference.length();
    }

    /** The place after the last column. */
    public int end() {
        return 2 * nodes.length;
    }

    public long emission(int place, int base) {
        Node node = nodes[place / 2];
        return (place % 2 == 0 ? node.match() : node.insert())[base];
    }

    /** The transitions from one base's place to the next one's, through the columns deleted between them. */
    public long link(int from, int to) {
        int state = from % 2 == 0 ? Node.MATCH : Node.INSERT;
        if (to % 2 == 1) {
            return to / 2 == from / 2 ? nodes[from / 2].transition(state, Node.INSERT) : Bits.IMPOSSIBLE;
        }
        long score = 0;
        for (int column = from / 2; column < to / 2 - 1; column++) {
            score = Bits.plus(score, nodes[column].transition(state, Node.DELETE));
            state = Node.DELETE;
        }
        return Bits.plus(score, nodes[to / 2 - 1].transition(state, Node.MATCH));
    }

    /** The log probability of a stretch of a target, between the bases at two places. */
    public long score(int before, Target stretch, int after) {
        long score = 0;
        int previous = before;
        for (int index = 0; index < stretch.length(); index++) {
            int place = stretch.places()[index];
            score = Bits.plus(score, link(previous, place) + emission(place, stretch.bases()[index]));
            previous = place;
        }
        return Bits.plus(score, link(previous, after));
    }

    public long score(Target target) {
        return score(0, target, end());
    }

    /** The likeliest base of each column from one up to, but not including, another. */
    public Target unchanged(int from, int to) {
        byte[] bases = new byte[to - from];
        for (int column = from; column < to; column++) {
            bases[column - from] = nodes[column].likeliest();
        }
        return new Target(
                bases, IntStream.range(from, to).map(column -> 2 * column).toArray());
    }

    public Target unchanged() {
        return unchanged(1, nodes.length);
    }

    /** The highest log probability of any target, by Viterbi's method. A second inserted base never helps. */
    public long bestScore() {
        long matched = 0;
        long deleted = Bits.IMPOSSIBLE;
        for (int column = 0; ; column++) {
            Node node = nodes[column];
            long inserted = matched + node.transition(Node.MATCH, Node.INSERT) + highest(node.insert());
            long next = Math.max(
                    matched + node.transition(Node.MATCH, Node.MATCH),
                    Math.max(
                            deleted + node.transition(Node.DELETE, Node.MATCH),
                            inserted + node.transition(Node.INSERT, Node.MATCH)));
            if (column == length()) {
                return next;
            }
            deleted = Math.max(
                    Bits.plus(matched, node.transition(Node.MATCH, Node.DELETE)),
                    Bits.plus(deleted, node.transition(Node.DELETE, Node.DELETE)));
            matched = Bits.plus(next, highest(nodes[column + 1].match()));
        }
    }

    private static long highest(long[] emissions) {
        return Math.max(Math.max(emissions[0], emissions[1]), Math.max(emissions[2], emissions[3]));
    }
}
