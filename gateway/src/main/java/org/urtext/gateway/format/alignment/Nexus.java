package org.urtext.gateway.format.alignment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cursor;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.tree.Newick;

/** NEXUS: the first DATA or CHARACTERS block, and the first tree of a TREES block. Other blocks are skipped. */
public final class Nexus {
    static final String INVALID = "INVALID_NEXUS";

    private static final String DELIMITERS = ";=,(";

    /** A file may hold either, or both. */
    public record Contents(Optional<AlignmentFile> alignment, Optional<Tree> tree) {}

    private final Cursor cursor;
    private final Map<String, String> settings = new HashMap<>();
    private final Map<String, String> translations = new HashMap<>();
    private final List<String> taxa = new ArrayList<>();
    private @Nullable AlignmentFile alignment;
    private @Nullable Tree tree;
    private @Nullable InputException unusable;
    private boolean hasMoreTrees;

    private Nexus(TextReader reader) {
        cursor = new Cursor(reader, INVALID);
    }

    public static boolean begins(Line line) {
        return line.startsWith("#NEXUS");
    }

    public static Contents read(TextReader reader) {
        return new Nexus(reader).parse();
    }

    private Contents parse() {
        cursor.word(DELIMITERS);
        String block = "";
        while (cursor.peekToken() != Cursor.END) {
            String command = keyword();
            if (command.equals("BEGIN")) {
                block = keyword();
                settings.keySet().retainAll(Set.of("NTAX"));
                cursor.take(';');
            } else if (block.isEmpty() || command.equals("END") || command.equals("ENDBLOCK")) {
                block = "";
                if (command.isEmpty()) {
                    cursor.advance(); // Between blocks there may be any text.
                }
            } else if (command.equals("ELIMINATE") || command.equals("EXSET") || command.equals("EXCLUDE")) {
                cursor.reader()
                        .warn(cursor.mark().line(), "IGNORED_TEXT", command + " is ignored: all sites are used.");
                skipCommand();
            } else if (block.equals("TREES")) {
                readTreesCommand(command);
            } else if (block.equals("DATA") || block.equals("CHARACTERS") || block.equals("TAXA")) {
                readDataCommand(command);
            } else {
                skipCommand();
            }
        }
        if (alignment == null && tree == null && unusable != null) {
            throw unusable;
        }
        return new Contents(Optional.ofNullable(alignment), Optional.ofNullable(tree));
    }

    private void readDataCommand(String command) {
        if (command.equals("DIMENSIONS") || command.equals("FORMAT")) {
            while (hasMoreInCommand()) {
                String key = keyword();
                settings.put(key, cursor.take('=') ? value() : "YES");
                if (key.isEmpty()) {
                    cursor.take(',');
                    cursor.take('(');
                }
            }
        } else if (command.equals("TAXLABELS")) {
            while (hasMoreInCommand()) {
                taxa.add(cursor.word(";"));
            }
        } else if (command.equals("MATRIX") && NexusMatrix.alphabetOf(settings).isEmpty()) {
            unusable = cursor.error("The DATATYPE is " + Words.quote(settings.getOrDefault("DATATYPE", ""))
                    + "; only DNA, RNA or PROTEIN can be used.");
            cursor.reader()
                    .warn(
                            cursor.mark().line(),
                            "IGNORED_TEXT",
                            "This matrix does not hold sequences of one kind, and is ignored.");
            skipCommand();
        } else if (command.equals("MATRIX") && alignment == null) {
            alignment = new NexusMatrix(cursor, settings).read();
        } else {
            if (command.equals("MATRIX")) {
                cursor.reader().warn(cursor.mark().line(), "IGNORED_TEXT", "Only the file's first alignment is used.");
            }
            skipCommand();
        }
    }

    private void readTreesCommand(String command) {
        boolean isTree = command.equals("TREE") || command.equals("UTREE");
        if (command.equals("TRANSLATE")) {
            while (hasMoreInCommand()) {
                translations.put(cursor.word(",;"), cursor.word(",;"));
                cursor.take(',');
            }
        } else if (isTree && tree == null) {
            cursor.take('*');
            cursor.phrase("=;");
            if (!cursor.take('=')) {
                throw cursor.error("Expected '=' after the name of the tree.");
            }
            var labels = new HashSet<>(taxa);
            tree = Newick.read(
                    cursor,
                    label -> translations.getOrDefault(label, labels.contains(label) ? label : byNumber(label)));
        } else {
            if (isTree && !hasMoreTrees) {
                hasMoreTrees = true;
                Newick.warnOfMoreTrees(cursor);
            }
            skipCommand();
        }
    }

    /** A leaf may be given as the number of its taxon. */
    private String byNumber(String label) {
        int number = label.matches("\\d{1,9}") ? Integer.parseInt(label) : 0;
        return number >= 1 && number <= taxa.size() ? taxa.get(number - 1) : label;
    }

    /** A word, or a list in parentheses with the word before it. */
    private String value() {
        String value = cursor.word(";");
        return (value.contains("(") && !value.contains(")") ? value + " " + cursor.phrase(");") : value)
                .toUpperCase(Locale.ROOT);
    }

    private String keyword() {
        return cursor.word(DELIMITERS).toUpperCase(Locale.ROOT);
    }

    /** Takes the semicolon if it is next. */
    private boolean hasMoreInCommand() {
        return !cursor.take(';') && cursor.peek() != Cursor.END;
    }

    private void skipCommand() {
        while (hasMoreInCommand()) {
            cursor.word(";=");
            cursor.take('=');
        }
    }
}
