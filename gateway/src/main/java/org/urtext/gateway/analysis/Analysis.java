package org.urtext.gateway.analysis;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;

/**
 * The one declaration of an analysis, from which every front end is made.
 *
 * @param question what a user wants to know who needs it
 * @param example the arguments of a command that runs it from the project's folder
 * @param parameters its inputs and options; {@link Parameter#THREADS} is added to them
 * @param files the files that it may write, the main one first; {@link ResultFile#REPORT} and {@link ResultFile#SUMMARY} are added to them
 * @param body reads the inputs, calls the steps and declares the results
 */
public record Analysis(
        String group,
        String name,
        String question,
        String summary,
        String example,
        List<Parameter<?>> parameters,
        List<Step<?, ?>> steps,
        List<ResultFile> files,
        Consumer<Run> body) {
    /** The reason given for a name that is not in the catalogue. */
    public static final String UNKNOWN = "UNKNOWN_ANALYSIS";

    public Analysis {
        parameters =
                Stream.concat(parameters.stream(), Stream.of(Parameter.THREADS)).toList();
        files = Stream.concat(files.stream(), Stream.of(ResultFile.REPORT, ResultFile.SUMMARY))
                .toList();
    }

    /** Joins groups of parameters, so that analyses can share some. */
    @SafeVarargs
    public static List<Parameter<?>> join(List<? extends Parameter<?>>... groups) {
        var all = new ArrayList<Parameter<?>>();
        for (List<? extends Parameter<?>> group : groups) {
            all.addAll(group);
        }
        return all;
    }

    public String title() {
        return group + " " + name;
    }

    public boolean hasInput() {
        return parameters.stream().anyMatch(Parameter::isRequired);
    }

    public List<String> fileNames() {
        return files.stream().map(ResultFile::name).toList();
    }

    public String exampleCommand() {
        return "urtext " + title() + " " + example;
    }

    public Parameter<?> parameter(String parameterName) {
        return parameters.stream()
                .filter(parameter -> parameter.name().equals(parameterName))
                .findFirst()
                .orElseThrow(() -> new InputException(
                                "UNKNOWN_OPTION",
                                title() + " has no option " + Words.quote(parameterName) + ". It has: "
                                        + parameters.stream()
                                                .map(Parameter::name)
                                                .collect(Collectors.joining(", ")) + ".")
                        .with("option", parameterName));
    }

    /** Refuses, before any work, the name of a file that this analysis never writes. */
    public void requireFile(String fileName) {
        List<String> names = fileNames();
        if (!names.contains(fileName)) {
            throw new InputException(
                    ResultFile.UNKNOWN,
                    title() + " writes no file " + Words.quote(fileName) + ". It has: " + String.join(", ", names) + "."
                            + ResultFile.hint(fileName));
        }
    }

    /** The words of its example, from the group on and without a folder for the results. */
    public List<String> exampleWords() {
        return Splitter.on(' ').splitToList(title() + " " + example.replaceFirst(" ?-o \\S+", ""));
    }
}
