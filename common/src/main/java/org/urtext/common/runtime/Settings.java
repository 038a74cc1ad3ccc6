package org.urtext.common.runtime;

import io.micronaut.context.env.Environment;
import io.micronaut.context.exceptions.ConfigurationException;
import jakarta.inject.Singleton;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.common.core.InputException;

/**
 * Reads a deployable's settings, whose defaults are in its properties files. A value that cannot be used stops the
 * start, with a message that names its environment variable.
 */
@Singleton
public final class Settings {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}) ?(ms|s|m|h|d)|0");
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,5}) ?([kmg])b|([1-9]\\d{0,14})");

    private final Environment environment;

    Settings(Environment environment) {
        this.environment = environment;
    }

    public static String variable(String key) {
        return key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    /** {@code complaint} follows the variable's name. It must not repeat the value, which may be a secret. */
    public static InputException refusal(String key, String complaint) {
        return new InputException("INVALID_SETTING", variable(key) + " " + complaint);
    }

    /** Nothing if it is blank. */
    public Optional<String> text(String key) {
        try {
            return environment.getProperty(key, String.class).map(String::strip).filter(text -> !text.isEmpty());
        } catch (ConfigurationException e) {
            throw refusal(key, "cannot hold the characters ${.");
        }
    }

    public int integer(String key, int least) {
        return text(key)
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::parseInt)
                .filter(value -> value >= least)
                .orElseThrow(() -> refusal(key, "must be a whole number of " + least + " or more."));
    }

    public boolean flag(String key) {
        return matching(key, Pattern.compile("(true)|false"), "true or false").group(1) != null;
    }

    public Duration duration(String key) {
        Matcher match = matching(key, DURATION, "a time such as 500ms, 20s, 5m, 12h or 30d");
        if (match.group(1) == null) {
            return Duration.ZERO;
        }
        long amount = Long.parseLong(match.group(1));
        return switch (match.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "s" -> Duration.ofSeconds(amount);
            case "m" -> Duration.ofMinutes(amount);
            case "h" -> Duration.ofHours(amount);
            default -> Duration.ofDays(amount);
        };
    }

    public long bytes(String key) {
        Matcher match = matching(key, SIZE, "a size above 0, such as 500KB, 64MB or 4GB");
        return match.group(1) == null
                ? Long.parseLong(match.group(3))
                : Long.parseLong(match.group(1)) << (10 * (1 + "kmg".indexOf(match.group(2))));
    }

    /** Nothing if it is blank. */
    public Optional<Path> readableFile(String key) {
        Optional<Path> file = text(key).map(Path::of);
        if (file.isPresent() && (!Files.isReadable(file.get()) || Files.isDirectory(file.get()))) {
            throw refusal(key, "must be the path of a file that can be read.");
        }
        return file;
    }

    /** The threads of one solver call. */
    public int threads() {
        int threads = integer("urtext.threads", 0);
        return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }

    Matcher matching(String key, Pattern pattern, String expected) {
        Matcher match = pattern.matcher(text(key).orElse("").toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw refusal(key, "must be " + expected + ".");
        }
        return match;
    }
}
