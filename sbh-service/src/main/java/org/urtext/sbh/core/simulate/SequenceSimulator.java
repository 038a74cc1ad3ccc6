package org.urtext.sbh.core.simulate;

import java.util.SplittableRandom;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.model.Mutations;
import org.urtext.sbh.core.model.Target;

/** Random sequences, and mutated copies of them. */
public final class SequenceSimulator {
    private SequenceSimulator() {}

    public static String random(int length, SplittableRandom random) {
        var letters = new StringBuilder(length);
        random.ints(length, 0, 4).forEach(base -> letters.append(Dna.letter(base)));
        return letters.toString();
    }

    public static String window(String source, int length, SplittableRandom random) {
        int start = random.nextInt(source.length() - length + 1);
        return source.substring(start, start + length);
    }

    /** Draws a target from the prior of {@link Profile#of(String, Mutations)}, for a reference of plain bases. */
    public static Target mutate(String reference, Mutations rates, SplittableRandom random) {
        var target = new Target.Builder();
        int position = 0;
        while (position < reference.length()) {
            int flip = random.nextDouble() < rates.substitution() ? 1 + random.nextInt(3) : 0;
            target.add(Dna.base(reference.charAt(position++)) ^ flip, 2 * position);
            double draw = random.nextDouble();
            if (draw < rates.insertion() + rates.deletion()) {
                int place = 2 * position + 1;
                do {
                    if (draw < rates.insertion()) {
                        target.add(random.nextInt(4), place);
                    } else {
                        position++;
                    }
                } while (random.nextDouble() < rates.extension());
            }
        }
        return target.build();
    }
}
