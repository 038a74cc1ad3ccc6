package org.urtext.gateway.analysis.mapping;

import java.util.List;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.text.Source;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** {@code mapping compare}. */
public final class MapCompare {
    private static final Parameter<Source> INPUT = Parameter.input(
                    "MAPS",
                    "Two files, the maps to compare and then the reference: CMAP, sites.tsv, or any format of molecules.")
            .repeated();
    private static final Parameter<Source> REFERENCE =
            Parameter.file("reference", "The reference, in place of the second file.");
    private static final Parameter<Boolean> CIRCULAR =
            Parameter.flag("circular", "Takes the first maps as circles, which may begin anywhere.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "compare",
            "Do these two restriction maps agree?",
            "Aligns two restriction maps, and lists their matched, missing and extra sites.",
            "examples/optical-map.cmap examples/lambda-bamhi.cmap",
            List.of(INPUT, REFERENCE, CIRCULAR, ComparisonReport.TOLERANCE, MapInputs.CHANNEL),
            List.of(MappingSteps.COMPARE),
            List.of(ComparisonReport.FILE),
            MapCompare::run);

    private MapCompare() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        List<Source> files = Stream.concat(arguments.inputs().stream(), arguments.file(REFERENCE).stream())
                .toList();
        if (files.size() != 2) {
            throw new InputException(
                    files.size() < 2 ? "MISSING_INPUT" : "INVALID_OPTION",
                    "A comparison takes two files, a map and a reference, not " + files.size() + ".");
        }
        List<RestrictionMap> queries = MapInputs.read(run, files.get(0)).stream()
                .map(map -> map.toBuilder().setCircular(arguments.get(CIRCULAR)).build())
                .toList();
        run.answer(ComparisonReport.compare(run, queries, MapInputs.read(run, files.get(1)))
                .sentence());
    }
}
