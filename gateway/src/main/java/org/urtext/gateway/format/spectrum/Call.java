package org.urtext.gateway.format.spectrum;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a word beside a k-mer says of its probe. */
enum Call {
    PRESENT("present", "+", "yes", "y", "true", "positive", "pos", "ok", "pass"),
    ABSENT("absent", "-", "no", "n", "false", "negative", "neg"),
    FAILED("failed", "fail", "na", "n/a", "#n/a", "nan", "?", ".", "unknown");

    private static final Map<String, Call> BY_WORD = Arrays.stream(values())
            .flatMap(call -> call.words.stream().map(word -> Map.entry(word, call)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private final ImmutableList<String> words;

    Call(String... words) {
        this.words = ImmutableList.copyOf(words);
    }

    static Optional<Call> of(String cell) {
        return Optional.ofNullable(BY_WORD.get(cell.toLowerCase(Locale.ROOT)));
    }
}
