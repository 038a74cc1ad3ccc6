package org.urtext.phylo.core.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.likelihood.TreeData;

/** A sequence at every node: the leaves as given, and reconstructed states under reconstructed gaps. */
public final class History {
    /** The differences between a node and its parent. Sites count from 0; '-' marks an insertion or a deletion. */
    public record Changes(int node, int[] sites, String before, String after) {}

    /** Changes to one state at one site on several branches. {@code before} holds the old letter of each. */
    public record Homoplasy(int site, char after, int[] nodes, String before) {
        /** Parallel changes start from one state; others are convergent. */
        public boolean isParallel() {
            return before.chars().allMatch(letter -> letter == before.charAt(0));
        }
    }

    private final TreeData data;
    private final byte[][] states;
    private final BitSet[] gaps;
    private final byte[] letterOfCode;

    /**
     * @param states indexed by the inner node's slot, then by pattern
     * @param gaps the sites at which each node has no residue
     * @param letters the letter of each state
     */
    public History(TreeData data, byte[][] states, BitSet[] gaps, String letters) {
        this.data = data;
        this.states = states;
        this.gaps = gaps;
        letterOfCode =
                (letters + "?".repeat(data.patterns().setOfCode().length - letters.length())).getBytes(ISO_8859_1);
    }

    public TreeData data() {
        return data;
    }

    public boolean hasGap(int node, int site) {
        return gaps[node].get(site);
    }

    public char letter(int state) {
        return (char) letterOfCode[state];
    }

    /** A node's code at each site, gaps aside. */
    public byte[] codes(int node) {
        return data.patterns().expand(data.tree().isLeaf(node) ? data.codes(node) : states[data.slot(node)]);
    }

    /** A node's sequence. An ambiguous residue of a leaf comes out as '?'. */
    public String sequence(int node) {
        return spell(node, codes(node));
    }

    /** Other states, one for each site, as letters under this node's gaps. */
    public String spell(int node, byte[] codes) {
        byte[] letters = new byte[codes.length];
        for (int site = 0; site < codes.length; site++) {
            letters[site] = letterOfCode[codes[site]];
        }
        for (int site = gaps[node].nextSetBit(0); site >= 0; site = gaps[node].nextSetBit(site + 1)) {
            letters[site] = Alphabet.GAP;
        }
        return new String(letters, ISO_8859_1);
    }

    /** The branches on which something changes, in preorder. */
    public List<Changes> changes(RunControl control) {
        Tree tree = data.tree();
        String[] sequences = new String[tree.size()];
        sequences[Tree.ROOT] = sequence(Tree.ROOT);
        int[] differing = new int[data.patterns().sites()];
        var all = new ArrayList<Changes>();
        for (int node = 1; node < tree.size(); node++) {
            control.checkpoint();
            sequences[node] = sequence(node);
            String above = sequences[tree.parent(node)];
            int[] sites = Arrays.copyOf(differing, findDifferences(above, sequences[node], differing));
            if (sites.length > 0) {
                all.add(new Changes(node, sites, lettersAt(above, sites), lettersAt(sequences[node], sites)));
            }
        }
        return all;
    }

    private static int findDifferences(String above, String below, int[] sites) {
        int count = 0;
        for (int site = 0; site < sites.length; site++) {
            char letter = below.charAt(site);
            if (letter != above.charAt(site) && (letter != Alphabet.MISSING || above.charAt(site) == Alphabet.GAP)) {
                sites[count++] = site;
            }
        }
        return count;
    }

    private static String lettersAt(String sequence, int[] sites) {
        var letters = new StringBuilder(sites.length);
        for (int site : sites) {
            letters.append(sequence.charAt(site));
        }
        return letters.toString();
    }

    /** Groups substitutions by site and new letter, as in Pe'er (2002), PhD thesis, Tel Aviv, section 2.5. */
    public static List<Homoplasy> homoplasies(List<Changes> changes, RunControl control) {
        var groups = new HashMap<Long, Group>();
        for (Changes branch : changes) {
            control.checkpoint();
            for (int i = 0; i < branch.sites().length; i++) {
                char before = branch.before().charAt(i);
                char after = branch.after().charAt(i);
                if (before != Alphabet.GAP && after != Alphabet.GAP) {
                    groups.computeIfAbsent(31L * branch.sites()[i] + after - 'A', key -> new Group())
                            .add(branch.node(), before);
                }
            }
        }
        var homoplasies = new ArrayList<Homoplasy>();
        for (long key :
                groups.keySet().stream().mapToLong(Long::longValue).sorted().toArray()) {
            Group group = requireNonNull(groups.get(key));
            if (group.before.length() > 1) {
                homoplasies.add(new Homoplasy(
                        (int) (key / 31),
                        (char) ('A' + key % 31),
                        Arrays.copyOf(group.nodes, group.before.length()),
                        group.before.toString()));
            }
        }
        return homoplasies;
    }

    private static final class Group {
        private final StringBuilder before = new StringBuilder();
        private int[] nodes = new int[4];

        void add(int node, char letter) {
            if (before.length() == nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * nodes.length);
            }
            nodes[before.length()] = node;
            before.append(letter);
        }
    }
}
