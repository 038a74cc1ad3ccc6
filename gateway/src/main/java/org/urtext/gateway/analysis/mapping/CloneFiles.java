package org.urtext.gateway.analysis.mapping;

import java.util.List;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.clones.CloneMatrix;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.Mark;
import org.urtext.proto.mapping.v1.Suspect;

/** What the analyses of a hybridization matrix share. */
final class CloneFiles {
    static final Parameter<Source> INPUT = Parameter.input(
            "MATRIX",
            "Clones against probes: a table of 0, 1 and unknown cells with a row for each clone, or an FPC file.");
    static final Parameter<Boolean> TRANSPOSED = Parameter.flag("transposed", "The table has a row for each probe.");
    static final Parameter<Long> BUDGET =
            SearchOptions.budget(2_000_000, "The work of the search, in thousands of cells read.");
    static final ResultFile MARKS =
            new ResultFile("marks.tsv", "The stretches in which each probe most likely occurs.");
    static final ResultFile SUSPECTS = new ResultFile("suspects.tsv", "The cells that those marks take for errors.");

    private CloneFiles() {}

    static Parameter<Double> falsePositives(String help) {
        return Parameter.number("false-positive-rate", 0, 0.49, "The chance that a negative cell reads 1." + help);
    }

    static Parameter<Double> falseNegatives(String help) {
        return Parameter.number("false-negative-rate", 0, 0.49, "The chance that a positive cell reads 0." + help);
    }

    static CloneMatrix read(Run run) {
        return TextReader.read(
                run.arguments().input(),
                run::warn,
                reader -> CloneMatrix.read(reader, run.arguments().get(TRANSPOSED)));
    }

    /** Coordinates are multiplied by the unit. */
    static void declare(Run run, CloneMatrix matrix, List<Mark> marks, List<Suspect> suspects, double unit) {
        run.write(MARKS, out -> {
            var table = new Table(out, "probe", "island", "start", "end");
            marks.forEach(mark -> table.text(matrix.probes().get(mark.getProbe()))
                    .integer(mark.getIsland() + 1L)
                    .number(MapInputs.rounded(unit * mark.getStart(), unit))
                    .number(MapInputs.rounded(unit * mark.getEnd(), unit)));
        });
        run.write(SUSPECTS, out -> {
            var table = new Table(out, "clone", "probe", "cell");
            suspects.forEach(suspect -> table.text(matrix.nameOf(suspect.getClone()))
                    .text(matrix.probes().get(suspect.getProbe()))
                    .letter(matrix.clones().get(suspect.getClone()).getCells().charAt(suspect.getProbe())));
        });
        run.summary()
                .put("clones", matrix.clones().size())
                .put("probes", matrix.probes().size())
                .put("suspects", suspects.size());
    }
}
