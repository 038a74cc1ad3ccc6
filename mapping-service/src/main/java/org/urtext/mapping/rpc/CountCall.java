package org.urtext.mapping.rpc;

import org.urtext.common.core.RunControl;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.count.MapCounts;
import org.urtext.proto.mapping.v1.CountMapsRequest;
import org.urtext.proto.mapping.v1.CountMapsResponse;
import org.urtext.proto.mapping.v1.MapCount;

/** Counts clone maps. */
final class CountCall {
    private static final int MOST_CLONES = 10_000;
    private static final int MOST_ROWS = 1000;

    private CountCall() {}

    static CountMapsResponse countMaps(CountMapsRequest request, RunControl control) {
        int most = Fields.count(request.getClones(), 1, MOST_CLONES, "number of clones");
        int least = request.hasLeastClones()
                ? Fields.count(request.getLeastClones(), Math.max(1, most - MOST_ROWS), most, "least number of clones")
                : most;
        var response = CountMapsResponse.newBuilder();
        for (MapCounts counts : MapCounts.between(least, most, control)) {
            control.checkpoint();
            response.addCounts(MapCount.newBuilder()
                    .setClones(counts.clones())
                    .setShapes(counts.shapes().toString())
                    .setOneIsland(counts.islands().toString())
                    .setMaps(counts.maps().toString()));
        }
        return response.build();
    }
}
