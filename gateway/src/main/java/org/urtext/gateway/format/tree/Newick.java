package org.urtext.gateway.format.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Accents;
import org.urtext.gateway.format.text.Cursor;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;

/** Reads and writes trees in the Newick format, without recursion. Names keep their underscores. */
public final class Newick {
    public static final String INVALID = "INVALID_NEWICK";

    private static final String DELIMITERS = "(),:;]";
    private static final Pattern NEEDS_QUOTES = Pattern.compile("^[#$]|[\\s()\\[\\]'\":;,]");

    /** PAML's branch marks, and Mesquite's settings in angle brackets. */
    private static final Pattern ANNOTATION = Pattern.compile("(^| )[#$] ?\\d+$|^<[^<>]* = [^<>]*>$");

    private final Cursor cursor;
    private final UnaryOperator<String> leafNames;
    private final TreeBuilder tree = new TreeBuilder();
    private final Map<String, Line> leaves = new HashMap<>();

    private Newick(Cursor cursor, UnaryOperator<String> leafNames) {
        this.cursor = cursor;
        this.leafNames = leafNames;
    }

    /** Reads a file's first tree, and warns if more follows. */
    public static Tree read(TextReader reader) {
        var cursor = new Cursor(reader, INVALID);
        Tree tree = read(cursor, UnaryOperator.identity());
        if (cursor.peekToken() != Cursor.END) {
            warnOfMoreTrees(cursor);
        }
        return tree;
    }

    /** Reads up to and including the semicolon. {@code leafNames} translates the leaves' labels. */
    public static Tree read(Cursor cursor, UnaryOperator<String> leafNames) {
        return new Newick(cursor, leafNames).parse();
    }

    /** The same for names that differ only by underscores for blanks, or in how an accent is encoded. */
    public static String matchingKey(String name) {
        return Accents.composed(name.replace('_', ' '));
    }

    public static void warnOfMoreTrees(Cursor cursor) {
        cursor.reader().warn(cursor.mark().line(), "MORE_TREES", "Only the file's first tree is used.");
    }

    private Tree parse() {
        if (cursor.peekToken() != '(') {
            throw cursor.error("A tree begins with '('.");
        }
        Cursor.Mark start = cursor.mark();
        int root = tree.add();
        int node = root;
        while (true) {
            while (cursor.take('(')) {
                node = tree.add(node, "", Double.NaN);
            }
            readLeaf(node);
            while (node != root && cursor.take(')')) {
                node = tree.parent(node);
                readInnerNode(node);
            }
            if (node == root) {
                break;
            }
            if (!cursor.take(',')) {
                boolean hasEnded = cursor.peek() == Cursor.END || cursor.peek() == ';';
                throw cursor.error(
                        hasEnded ? "The tree ends before every '(' is closed." : "Expected ',' or ')'." + quoteHint());
            }
            node = tree.add(tree.parent(node), "", Double.NaN);
        }
        if (!cursor.take(';') && cursor.peek() != Cursor.END) {
            throw cursor.error("Expected ';' here, because every '(' is closed.");
        }
        if (leaves.size() < 2) {
            throw start.error(INVALID, "A tree needs at least two leaves.");
        }
        return tree.build(root);
    }

    private void readLeaf(int node) {
        cursor.peekToken();
        Cursor.Mark mark = cursor.mark();
        String name = leafNames.apply(label());
        if (name.isEmpty()) {
            throw mark.error(INVALID, cursor.peek() == Cursor.END ? "The tree is cut short." : "A leaf has no name.");
        }
        Line earlier = leaves.put(name, mark.line());
        if (earlier != null) {
            throw mark.error("DUPLICATE_NAME", Line.repeated("leaf", name, earlier.number()))
                    .with("name", name);
        }
        tree.setName(node, name);
        readLength(node);
    }

    private void readInnerNode(int node) {
        boolean isQuoted = cursor.isAtQuote();
        Cursor.Mark mark = cursor.mark();
        String label = label();
        if (!isQuoted && label.contains(" ") && cursor.peek() == Cursor.END) {
            throw mark.error(INVALID, "Expected ';' at the end of the tree.");
        }
        if (!isQuoted && isSupport(label)) {
            tree.setSupport(node, label);
        } else {
            tree.setName(node, label);
        }
        readLength(node);
    }

    private String label() {
        boolean isQuoted = cursor.isAtQuote();
        String label = cursor.phrase(DELIMITERS);
        return isQuoted ? label : ANNOTATION.matcher(label).replaceFirst("");
    }

    /** A number, or numbers with slashes between them. */
    private static boolean isSupport(String label) {
        return label.chars().anyMatch(Character::isDigit)
                && Arrays.stream(label.split("/", -1)).allMatch(part -> part.isEmpty() || Numbers.isNumber(part));
    }

    private void readLength(int node) {
        if (cursor.take(':')) {
            cursor.peekToken();
            Cursor.Mark mark = cursor.mark();
            String text = label();
            double length = Numbers.parse(text);
            if (!text.isEmpty() && !(Math.abs(length) <= 1e100)) {
                throw mark.error(INVALID, Words.quote(text) + " is not a branch length." + quoteHint());
            }
            tree.setLength(node, length);
        }
    }

    private static String quoteHint() {
        return "\nA name that holds any of ( ) [ ] , : ; must stand in single quotes.";
    }

    /** An inner node is labelled by its name, or else by its support. Lengths keep every digit. */
    public static void write(TextOutput out, Tree tree) {
        for (int node = 0; node < tree.size(); node++) {
            if (node != Tree.ROOT && tree.parent(node) != node - 1) {
                out.character(',');
            }
            if (!tree.isLeaf(node)) {
                out.character('(');
                continue;
            }
            writeLabel(out, tree, node);
            for (int above = tree.parent(node);
                    above != Tree.NO_NODE && tree.subtreeEnd(above) == node + 1;
                    above = tree.parent(above)) {
                writeLabel(out.character(')'), tree, above);
            }
        }
        out.text(";\n");
    }

    private static void writeLabel(TextOutput out, Tree tree, int node) {
        String name = tree.name(node);
        if (name.isEmpty()) {
            out.text(tree.support(node));
        } else if (NEEDS_QUOTES.matcher(name).find() || (!tree.isLeaf(node) && isSupport(name))) {
            out.text("'" + name.replace("'", "''") + "'");
        } else {
            out.text(name);
        }
        if (!Double.isNaN(tree.length(node))) {
            out.character(':').text(TextOutput.exact(tree.length(node)));
        }
    }
}
