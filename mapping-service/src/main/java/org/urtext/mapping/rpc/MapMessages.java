package org.urtext.mapping.rpc;

import com.google.common.primitives.Doubles;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.mapping.core.restriction.RestrictionMap;

/** Checks and converts restriction maps. */
final class MapMessages {
    private static final double LONGEST = 1e12;

    private MapMessages() {}

    static RestrictionMap read(org.urtext.proto.mapping.v1.RestrictionMap message) {
        String name = Words.quote(message.getName());
        double length = message.getLength();
        if (!(length > 0 && length <= LONGEST)) {
            throw new InputException("INVALID_LENGTH", "The length of " + name + " must be positive, and at most 1e12.")
                    .with("name", message.getName());
        }
        double[] sites = Doubles.toArray(message.getSitesList());
        if (!Arrays.stream(sites).allMatch(site -> site >= 0 && site <= length)) {
            throw new InputException("CUT_OUT_OF_RANGE", "A site of " + name + " is not between 0 and its length.")
                    .with("name", message.getName());
        }
        InputException.check(
                (message.getErrorsCount() == 0 || message.getErrorsCount() == sites.length)
                        && message.getErrorsList().stream().allMatch(error -> error >= 0 && error <= LONGEST),
                name + " needs a standard error of 0 or more for each site, or none.");
        int[] order = IntStream.range(0, sites.length).toArray();
        IntArrays.mergeSort(order, (first, second) -> Double.compare(sites[first], sites[second]));
        return new RestrictionMap(
                length,
                Arrays.stream(order).mapToDouble(site -> sites[site]).toArray(),
                Arrays.stream(order)
                        .limit(message.getErrorsCount())
                        .mapToDouble(message::getErrors)
                        .toArray(),
                message.getCircular());
    }

    static List<RestrictionMap> read(List<org.urtext.proto.mapping.v1.RestrictionMap> messages) {
        return messages.stream().map(MapMessages::read).toList();
    }

    /** From shares of the length, to a tenth of a base. */
    static org.urtext.proto.mapping.v1.RestrictionMap write(String name, double length, double[] shares) {
        var message = org.urtext.proto.mapping.v1.RestrictionMap.newBuilder()
                .setName(name)
                .setLength(length);
        Arrays.stream(shares).forEach(share -> message.addSites(Math.min(length, Math.rint(10 * share * length) / 10)));
        return message.build();
    }
}
