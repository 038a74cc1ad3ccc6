package org.urtext.gateway.analysis;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cells;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextOutput;

/**
 * An input or option of an analysis. Every front end passes values as text, and they are parsed here.
 *
 * @param label what help shows in the place of the value
 * @param prominent whether a form shows it at once, and does not fold it away
 * @param parser returns nothing for text that is not {@code expected}
 */
public record Parameter<T>(
        String name,
        Type type,
        String label,
        String help,
        @Nullable String defaultValue,
        List<String> choices,
        boolean repeatable,
        boolean prominent,
        String expected,
        Function<String, Optional<T>> parser) {
    /** The name of an analysis's main input, the only parameter that is required. */
    public static final String INPUT = "input";

    public static final Parameter<Long> THREADS = integer(
            "threads", 1, 4096, "The most threads to use; by default, all cores. The result does not depend on it.");

    public enum Type {
        FILE,
        STRING,
        INTEGER,
        NUMBER,
        BOOLEAN
    }

    public static Parameter<Source> input(String label, String help) {
        return new Parameter<>(
                INPUT, Type.FILE, label, help, null, List.of(), false, false, "a file", text -> Optional.empty());
    }

    public static Parameter<Source> file(String name, String help) {
        return new Parameter<>(
                name, Type.FILE, "FILE", help, null, List.of(), false, false, "a file", text -> Optional.empty());
    }

    public static Parameter<String> text(String name, String label, String help) {
        return new Parameter<>(name, Type.STRING, label, help, null, List.of(), false, false, "text", Optional::of);
    }

    /** Names with commas between them. One that holds a comma stands in double quotes. */
    public static Parameter<List<String>> names(String name, String help) {
        return new Parameter<>(
                name,
                Type.STRING,
                "NAMES",
                help,
                null,
                List.of(),
                false,
                false,
                "names with commas between them",
                text -> Optional.of(Cells.split(text, ',')).filter(names -> !names.contains("")));
    }

    public static Parameter<String> choice(String name, List<String> choices, String help) {
        return new Parameter<>(
                name,
                Type.STRING,
                String.join("|", choices),
                help,
                null,
                choices,
                false,
                false,
                "one of " + String.join(", ", choices),
                text -> choices.stream().filter(text::equalsIgnoreCase).findFirst());
    }

    public static Parameter<Boolean> flag(String name, String help) {
        return new Parameter<>(
                name,
                Type.BOOLEAN,
                "",
                help,
                "false",
                List.of(),
                false,
                false,
                "true or false",
                text -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "", "true", "yes", "on", "1" -> Optional.of(true);
                    case "false", "no", "off", "0" -> Optional.of(false);
                    default -> Optional.empty();
                });
    }

    public static Parameter<Long> integer(String name, long least, long most, String help) {
        String expected = "a whole number "
                + (most == Long.MAX_VALUE ? "of " + least + " or more" : "from " + least + " to " + most);
        return new Parameter<>(
                name,
                Type.INTEGER,
                "N",
                help,
                null,
                List.of(),
                false,
                false,
                expected,
                text -> Optional.ofNullable(Longs.tryParse(text)).filter(value -> value >= least && value <= most));
    }

    public static Parameter<Double> number(String name, double least, double most, String help) {
        String expected = "a number from " + TextOutput.exact(least) + " to " + TextOutput.exact(most);
        return new Parameter<>(
                name,
                Type.NUMBER,
                "X",
                help,
                null,
                List.of(),
                false,
                false,
                expected,
                text -> Optional.of(Numbers.parse(text))
                        .filter(value -> !Numbers.mayGroupThousands(text))
                        .filter(value -> value >= least && value <= most));
    }

    public Parameter<T> byDefault(String value) {
        return new Parameter<>(name, type, label, help, value, choices, repeatable, prominent, expected, parser);
    }

    public Parameter<T> repeated() {
        return new Parameter<>(name, type, label, help, defaultValue, choices, true, prominent, expected, parser);
    }

    public Parameter<T> inFront() {
        return new Parameter<>(name, type, label, help, defaultValue, choices, repeatable, true, expected, parser);
    }

    public boolean isRequired() {
        return name.equals(INPUT);
    }

    /** Refuses the names in this option's value that are not in the input. */
    public void requireKnown(List<String> names, Predicate<String> isKnown) {
        List<String> unknown = names.stream().filter(isKnown.negate()).toList();
        if (!unknown.isEmpty()) {
            throw new InputException(
                            "UNKNOWN_NAME",
                            "The option " + name + " names what is not in the input: " + Words.list(unknown) + ".")
                    .with("option", name)
                    .with("name", unknown.get(0));
        }
    }

    public T parse(String text) {
        return parser.apply(text.strip())
                .orElseThrow(() -> new InputException(
                                "INVALID_OPTION",
                                "The option " + name + " must be " + expected + ", not " + Words.quote(text)
                                        + (Numbers.mayGroupThousands(text.strip())
                                                ? ". Leave out a comma that groups thousands, and write a point for decimals."
                                                : "."))
                        .with("option", name));
    }
}
