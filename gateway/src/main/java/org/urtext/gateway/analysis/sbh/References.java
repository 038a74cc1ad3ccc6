package org.urtext.gateway.analysis.sbh;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;

/** Picks the one sequence or profile that an analysis needs from a file. */
final class References {
    static final Parameter<String> RECORD = Parameter.text(
            "record", "NAME", "Which sequence or profile of the reference file to use, if it has several.");

    private References() {}

    static <R> R choose(Arguments arguments, Source file, List<R> records, Function<R, String> nameOf) {
        List<String> names = records.stream().map(nameOf).toList();
        Optional<String> wanted = arguments.find(RECORD).map(String::strip);
        List<R> chosen = records.stream()
                .filter(record -> wanted.isEmpty() || wanted.get().equals(nameOf.apply(record)))
                .toList();
        if (chosen.size() != 1) {
            throw file.error(
                    "SEVERAL_REFERENCES",
                    (wanted.isEmpty()
                                    ? "Only one reference can be used; name it with the option record."
                                    : Words.count(chosen.size(), "record is", "records are") + " named "
                                            + Words.quote(wanted.get()) + ".")
                            + " The file has: " + Words.list(names) + ".");
        }
        return chosen.get(0);
    }

    static NamedDna sequence(Arguments arguments, TextReader reader) {
        NamedDna record = choose(arguments, reader.source(), DnaReader.read(reader), NamedDna::name);
        if (record.letters().isEmpty()) {
            throw reader.source()
                    .error("EMPTY_SEQUENCE", "The sequence " + Words.quote(record.name()) + " has no bases.");
        }
        return record;
    }
}
