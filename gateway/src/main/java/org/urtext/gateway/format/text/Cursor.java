package org.urtext.gateway.format.text;

import static java.util.Objects.requireNonNull;

import org.urtext.common.core.InputException;

/** Reads free-form text, such as Newick and NEXUS, character by character. Comments stand in brackets and may nest. */
public final class Cursor {
    public static final int END = -1;

    /** A position that an error can point at later. */
    public record Mark(Line line, int index) {
        public InputException error(String reason, String message) {
            return line.errorAt(index, reason, message);
        }
    }

    private final TextReader reader;
    private final String reason;
    private Line line;
    private int index;
    private boolean hasEnded;

    /** Starts at the reader's next line, which must exist. Syntax errors have the given reason. */
    public Cursor(TextReader reader, String reason) {
        this.reader = reader;
        this.reason = reason;
        line = requireNonNull(reader.next());
    }

    public TextReader reader() {
        return reader;
    }

    public Mark mark() {
        return new Mark(line, index);
    }

    public InputException error(String message) {
        return mark().error(reason, message);
    }

    /** The next character, '\n' at the end of a line, or {@link #END}. */
    public int peek() {
        if (index < line.text().length()) {
            return line.text().charAt(index);
        }
        return hasEnded ? END : '\n';
    }

    public void advance() {
        if (index < line.text().length()) {
            index++;
            return;
        }
        Line next = reader.next();
        hasEnded = next == null;
        if (next != null) {
            line = next;
            index = 0;
        }
    }

    /** Skips blanks, line ends and comments, and returns what follows them. */
    public int peekToken() {
        while (peekInLine() == '\n') {
            advance();
        }
        return peek();
    }

    /** Skips blanks and comments, but stops at the end of the line. */
    public int peekInLine() {
        for (int c = peek(); c == '[' || (c != END && c != '\n' && c <= ' '); c = peek()) {
            if (c == '[') {
                skipComment();
            } else {
                advance();
            }
        }
        return peek();
    }

    /** Takes the next token if it is this character. */
    public boolean take(char expected) {
        boolean matches = peekToken() == expected;
        if (matches) {
            advance();
        }
        return matches;
    }

    private void skipComment() {
        Mark start = mark();
        int depth = 0;
        do {
            if (peek() == END) {
                throw start.error(reason, "This comment is never closed by ']'.");
            }
            depth += peek() == '[' ? 1 : peek() == ']' ? -1 : 0;
            advance();
        } while (depth > 0);
    }

    public boolean isAtQuote() {
        return peekToken() == '\'' || peek() == '"';
    }

    /** A word that ends at a blank or a delimiter, or text in quotes, where a doubled quote stands for one. */
    public String word(String delimiters) {
        if (isAtQuote()) {
            return quoted();
        }
        int start = index;
        while (peek() > ' ' && peek() != '[' && delimiters.indexOf(peek()) < 0) {
            advance();
        }
        return line.text().substring(start, index);
    }

    /** Like {@link #word}, but runs on to a delimiter: blanks within it are kept, and line ends are dropped. */
    public String phrase(String delimiters) {
        if (isAtQuote()) {
            return quoted();
        }
        var text = new StringBuilder();
        while (peek() != END && delimiters.indexOf(peek()) < 0) {
            if (peek() == '[' || peek() == '\n') {
                peekToken();
            } else {
                text.append((char) Math.max(' ', peek()));
                advance();
            }
        }
        return text.toString().strip();
    }

    private String quoted() {
        Mark start = mark();
        int quote = peek();
        var text = new StringBuilder();
        advance();
        while (true) {
            int c = peek();
            if (c == END) {
                throw start.error(reason, "This quote is never closed.");
            }
            advance();
            if (c == quote) {
                if (peek() != quote) {
                    return text.toString();
                }
                advance();
            }
            if (c != '\n') {
                text.append((char) c);
            }
        }
    }
}
