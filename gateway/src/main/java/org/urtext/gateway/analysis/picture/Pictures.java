package org.urtext.gateway.analysis.picture;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Tree;
import org.urtext.gateway.format.text.Json;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;

/**
 * A picture is data for the view that its kind names, in web/views. Jobs keep their pictures, so a view must go on drawing
 * every field that was ever written.
 */
public final class Pictures {
    private static final int MOST_NODES = 50_000;
    private static final int MOST_MATRIX_ROWS = 600;

    private Pictures() {}

    public static Json of(String kind, String title) {
        return new Json().put("kind", kind).put("title", title);
    }

    /** In the place of one that would be too large to draw. {@code things} is a plural. */
    public static Json tooLarge(String title, long most, String things) {
        return of("note", title)
                .put(
                        "note",
                        String.format(
                                Locale.ROOT,
                                "This is drawn for up to %,d %s. The files have the whole result.",
                                most,
                                things));
    }

    /** The note of a picture that shows only some of its things; or null. */
    public static @Nullable String firstOf(int shown, int all, String things) {
        return shown >= all
                ? null
                : String.format(Locale.ROOT, "Only the first %,d of %,d %s are drawn.", shown, all, things);
    }

    /** Six digits are more than a screen shows. Null for NaN. */
    public static @Nullable Number brief(double value) {
        if (value == Math.rint(value)) {
            return (long) value;
        }
        return Double.isNaN(value) ? null : (Number) (float) value;
    }

    /** {@code unit} is that of the lengths. */
    public static Json tree(Tree tree, String unit) {
        return tree.size() > MOST_NODES
                ? tooLarge("Tree", MOST_NODES, "nodes")
                : of("tree", "Tree").put("tree", nodes(tree, unit));
    }

    /** In preorder. */
    public static Json nodes(Tree tree, String unit) {
        Function<IntFunction<@Nullable Object>, List<@Nullable Object>> each =
                field -> IntStream.range(0, tree.size()).mapToObj(field).toList();
        return new Json()
                .put("unit", unit)
                .put("parents", each.apply(tree::parent))
                .put("names", each.apply(tree::name))
                .put("lengths", each.apply(node -> brief(tree.length(node))))
                .put("supports", each.apply(tree::support));
    }

    public static Json heatMap(DistanceMatrix matrix, String unit) {
        List<DistanceRow> rows = matrix.getRowsList().subList(0, Math.min(MOST_MATRIX_ROWS, matrix.getRowsCount()));
        return of("heatMap", "Distances")
                .put("note", firstOf(rows.size(), matrix.getRowsCount(), "rows"))
                .put("unit", unit)
                .put("names", rows.stream().map(DistanceRow::getName).toList())
                .put(
                        "rows",
                        rows.stream()
                                .map(row -> row.getDistancesList().stream()
                                        .map(Pictures::brief)
                                        .toList())
                                .toList());
    }

    /** Each series by its name, with a value for each x. One series is drawn as bars, and several as lines. */
    public static Json chart(
            String title, String xLabel, String yLabel, List<? extends Number> xs, Map<String, List<Double>> series) {
        return of("chart", title)
                .put("xLabel", xLabel)
                .put("yLabel", yLabel)
                .put("xs", xs)
                .put(
                        "series",
                        series.entrySet().stream()
                                .map(each -> new Json()
                                        .put("name", each.getKey())
                                        .put(
                                                "values",
                                                each.getValue().stream()
                                                        .map(Pictures::brief)
                                                        .toList()))
                                .toList());
    }
}
