package org.urtext.sbh.core.consensus;

import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * Makes a draft's letters the likeliest that small changes can reach. Each round aligns the reads anew. The first rounds
 * take {@link MajorityChanges} and the later ones {@link LikelyChanges}. A round takes time linear in the reads' bases.
 */
public final class Polisher {
    private static final int MOST_VOTES = 4;
    private static final int MOST_ROUNDS = 8;
    /** What deep reads have not settled by then is mostly the errors that they share. */
    private static final int MOST_ROUNDS_IF_DEEP = 4;

    private static final int DEEP = 15;
    /** Voting stops once it changes fewer than one letter in so many. */
    private static final int SETTLED = 25;
    /** Polishing stops at one in so many, which are mostly ties. */
    private static final int POLISHED = 10_000;
    /** One read in so many must suggest a change: at first, and once the common changes are made. */
    private static final int COMMON = 6;

    private static final int RARE = 10;

    private final ReadMapper mapper;
    private final RunControl control;

    /** Every read must have qualities. */
    public Polisher(List<Read> reads, int length, RunControl control) {
        mapper = new ReadMapper(reads, length, control);
        this.control = control;
    }

    public Draft vote(Draft rough) {
        Draft draft = rough;
        for (int round = 0; round < MOST_VOTES; round++) {
            List<Mapping> mappings = mapper.map(draft);
            List<Draft.Change> changes = MajorityChanges.of(new Pileup(draft, mappings, control));
            draft = draft.with(placesOf(mappings)).changed(changes);
            if (changes.size() <= draft.length() / SETTLED) {
                break;
            }
        }
        return draft;
    }

    public Draft polish(Draft voted) {
        Draft draft = voted;
        LikelyChanges likely = null;
        int oneReadIn = COMMON;
        int strayAtStart = 0;
        int strayAtEnd = 0;
        long bases = voted.places().stream()
                .mapToLong(place -> place.span().length())
                .sum();
        for (int round = 0;
                round < (bases < (long) DEEP * voted.length() ? MOST_ROUNDS : MOST_ROUNDS_IF_DEEP);
                round++) {
            List<Mapping> mappings = mapper.map(draft);
            var pileup = new Pileup(draft, mappings, control);
            strayAtStart = pileup.strayLetters(0, 1);
            strayAtEnd = pileup.strayLetters(draft.length() - 1, -1);
            likely = likely == null ? new LikelyChanges(new ReadErrors(pileup, mappings), control) : likely;
            List<Draft.Change> changes = LikelyChanges.choose(likely.weigh(pileup, oneReadIn));
            draft = draft.with(placesOf(mappings)).changed(changes);
            if (changes.size() <= (oneReadIn == RARE ? draft.length() / POLISHED : 0)) {
                break;
            }
            oneReadIn = changes.size() <= draft.length() / SETTLED ? RARE : oneReadIn;
        }
        return draft.changed(List.of(
                new Draft.Change(new Span(0, strayAtStart), new byte[0]),
                new Draft.Change(new Span(draft.length() - strayAtEnd, draft.length()), new byte[0])));
    }

    /** Aligns the reads for the last time, and gives each letter a quality. */
    public Consensus finish(Draft draft, boolean marksMixedSites) {
        List<Mapping> mappings = mapper.map(draft);
        var pileup = new Pileup(draft, mappings, control);
        var errors = new ReadErrors(pileup, mappings);
        return Consensus.of(
                pileup, mappings, errors, new LikelyChanges(errors, control).weigh(pileup, COMMON), marksMixedSites);
    }

    private static List<Placement> placesOf(List<Mapping> mappings) {
        return mappings.stream().map(Mapping::place).toList();
    }
}
