package org.urtext.sbh.core.model;

import com.google.common.primitives.Bytes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** A sequence, or a stretch of one, with each base's place in a {@link Profile}. */
public record Target(byte[] bases, int[] places) {
    /** Collects bases one after another. */
    public static final class Builder {
        private final ByteArrayOutputStream bases = new ByteArrayOutputStream();
        private final IntArrayList places = new IntArrayList();

        public Builder add(int base, int place) {
            bases.write(base);
            places.add(place);
            return this;
        }

        public Builder add(Target target, int from, int to) {
            bases.write(target.bases, from, to - from);
            places.addElements(places.size(), target.places, from, to - from);
            return this;
        }

        public Target build() {
            return new Target(bases.toByteArray(), places.toIntArray());
        }

        /** For bases that were added from the last to the first. */
        public Target buildReversed() {
            Target target = build();
            Bytes.reverse(target.bases);
            IntArrays.reverse(target.places);
            return target;
        }
    }

    public int length() {
        return bases.length;
    }

    public Target slice(int from, int to) {
        return new Target(Arrays.copyOfRange(bases, from, to), Arrays.copyOfRange(places, from, to));
    }

    public int placeBefore(int index) {
        return index == 0 ? 0 : places[index - 1];
    }

    /** Past the last base, the profile's end. */
    public int placeAt(int index, Profile profile) {
        return index == length() ? profile.end() : places[index];
    }
}
