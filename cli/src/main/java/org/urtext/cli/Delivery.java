package org.urtext.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.format.text.Content;
import org.urtext.gateway.web.ReportPage;
import org.urtext.proto.common.v1.Warning;

/** A result on its way to the user, from this process or from a server. Its main file comes first. */
record Delivery(String answer, List<String> warnings, List<File> files) {

    record File(String name, Content content) {}

    static Delivery of(Outcome outcome) {
        return new Delivery(
                outcome.answer(),
                outcome.warnings().stream().map(Warning::getMessage).toList(),
                outcome.files().stream()
                        .map(file -> new File(file.name(), file::writeTo))
                        .toList());
    }

    Delivery only(String name) {
        return new Delivery(answer, warnings, List.of(ResultFile.choose(files, File::name, name)));
    }

    private Delivery withReport() {
        Stream<File> page = files.stream()
                .filter(file -> file.name.equals(ResultFile.REPORT.name()))
                .map(data -> new File(ReportPage.NAME, out -> ReportPage.write(data.content, out)));
        return new Delivery(
                answer, warnings, Stream.concat(files.stream(), page).toList());
    }

    /** Without a folder, the main file goes to standard output. */
    void to(Optional<OutputFolder> folder, Console console) throws IOException {
        warnings.forEach(warning -> console.errors().println("Warning: " + warning));
        if (folder.isPresent()) {
            folder.get().write(withReport(), console.errors());
        } else {
            files.get(0).content.writeTo(console.out());
            console.out().flush();
        }
    }
}
