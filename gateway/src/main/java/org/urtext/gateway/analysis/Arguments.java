package org.urtext.gateway.analysis;

import com.google.common.base.CaseFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.Source;

/** The files and option values given to one run of an analysis. Each is checked as it is added. */
public final class Arguments {
    private static final int MOST_FILES = 1000;

    private final Analysis analysis;
    private final Map<String, List<String>> values = new HashMap<>();
    private final Map<String, List<Source>> files = new HashMap<>();

    public Arguments(Analysis analysis) {
        this.analysis = analysis;
    }

    public Analysis analysis() {
        return analysis;
    }

    /** Blank text is a form's way of giving no value, except for a flag, where the bare name switches it on. */
    public Arguments add(String name, String value) {
        Parameter<?> parameter = analysis.parameter(name);
        if (!value.isBlank() || parameter.type() == Parameter.Type.BOOLEAN) {
            parameter.parse(value);
            refuseRepeat(parameter);
            values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
        }
        return this;
    }

    public Arguments add(String name, Source file) {
        Parameter<?> parameter = analysis.parameter(name);
        if (parameter.type() != Parameter.Type.FILE) {
            throw new InputException("INVALID_OPTION", "The option " + name + " takes a value, not a file.")
                    .with("option", name);
        }
        refuseRepeat(parameter);
        List<Source> given = files.computeIfAbsent(name, key -> new ArrayList<>());
        if (given.size() == MOST_FILES) {
            throw new InputException(
                    InputException.TOO_LARGE, "The limit is " + MOST_FILES + " files for " + name + ". Join some.");
        }
        given.add(file);
        return this;
    }

    private void refuseRepeat(Parameter<?> parameter) {
        if (isGiven(parameter) && !parameter.repeatable()) {
            throw new InputException("INVALID_OPTION", "The option " + parameter.name() + " is given twice.")
                    .with("option", parameter.name());
        }
    }

    public boolean isGiven(Parameter<?> parameter) {
        return values.containsKey(parameter.name()) || files.containsKey(parameter.name());
    }

    /** The values given, or else the default. */
    public <T> List<T> all(Parameter<T> parameter) {
        List<String> texts = values.getOrDefault(
                parameter.name(), Stream.ofNullable(parameter.defaultValue()).toList());
        return texts.stream().map(parameter::parse).toList();
    }

    public <T> Optional<T> find(Parameter<T> parameter) {
        return all(parameter).stream().findFirst();
    }

    /** For a parameter that has a default. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow();
    }

    public Optional<Source> file(Parameter<Source> parameter) {
        return files.getOrDefault(parameter.name(), List.of()).stream().findFirst();
    }

    /** For a file that this analysis cannot do without, though it is not its input. */
    public Source required(Parameter<Source> parameter) {
        return file(parameter)
                .orElseThrow(() -> new InputException(
                                "MISSING_INPUT", "The option " + parameter.name() + " is missing. " + parameter.help())
                        .with("option", parameter.name()));
    }

    public Source input() {
        return inputs().get(0);
    }

    /** At least one. */
    public List<Source> inputs() {
        List<Source> inputs = files.get(Parameter.INPUT);
        if (inputs == null) {
            throw new InputException(
                    "MISSING_INPUT",
                    "The input file is missing. "
                            + analysis.parameter(Parameter.INPUT).help());
        }
        return List.copyOf(inputs);
    }

    /** The files given, by parameter, in the order of the declaration. */
    public Map<String, List<Source>> files() {
        return inOrder(files);
    }

    /** The values as they were given, by parameter, in the order of the declaration. */
    public Map<String, List<String>> values() {
        return inOrder(values);
    }

    private <V> Map<String, V> inOrder(Map<String, V> given) {
        var ordered = new LinkedHashMap<String, V>();
        for (Parameter<?> parameter : analysis.parameters()) {
            ordered.computeIfAbsent(parameter.name(), given::get);
        }
        return ordered;
    }

    /** Refuses options that were given although they could have no effect. {@code reason} ends a sentence. */
    public void refuse(List<? extends Parameter<?>> parameters, String reason) {
        for (Parameter<?> parameter : parameters) {
            boolean isFlagOff =
                    parameter.type() == Parameter.Type.BOOLEAN && get(parameter).equals(false);
            if (isGiven(parameter) && !isFlagOff) {
                throw new InputException(
                                "INVALID_OPTION", "The option " + parameter.name() + " cannot be used " + reason + ".")
                        .with("option", parameter.name());
            }
        }
    }

    /** Every option that affects the result, under its name in camel case. For a file, whether one was given. */
    Json echo() {
        var echo = new Json();
        for (Parameter<?> parameter : analysis.parameters()) {
            if (!parameter.isRequired() && !parameter.name().equals(Parameter.THREADS.name())) {
                String key = CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, parameter.name());
                if (parameter.type() == Parameter.Type.FILE) {
                    echo.put(key, isGiven(parameter));
                } else {
                    echo.put(
                            key,
                            parameter.repeatable()
                                    ? all(parameter)
                                    : find(parameter).orElse(null));
                }
            }
        }
        return echo;
    }
}
