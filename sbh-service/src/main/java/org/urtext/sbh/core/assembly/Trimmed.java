package org.urtext.sbh.core.assembly;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.overlap.FoldBacks;
import org.urtext.sbh.core.overlap.Masking;
import org.urtext.sbh.core.reads.QualityTrimming;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** What is left of each read, and why the rest went. */
public final class Trimmed {
    private static final int SHORTEST_READ = 16;

    public enum Cut {
        LOW_QUALITY,
        VECTOR,
        FOLD_BACK,
        UNCONFIRMED
    }

    private final List<Read> whole;
    private final Span[] parts;
    private final Read[] reads;
    private final List<Set<Cut>> cuts;

    private Trimmed(List<Read> whole) {
        this.whole = whole;
        parts = whole.stream().map(read -> new Span(0, read.length())).toArray(Span[]::new);
        reads = whole.toArray(Read[]::new);
        cuts = Stream.<Set<Cut>>generate(() -> EnumSet.noneOf(Cut.class))
                .limit(whole.size())
                .toList();
    }

    /** All that can be told from a read alone. */
    static Trimmed of(List<Read> whole, Options.Trimming options, RunControl control) {
        var trimmed = new Trimmed(whole);
        var masking = new Masking(options.masked());
        control.forEach("trimming", whole.size(), Aligner::new, (aligner, read) -> {
            if (options.isOn()) {
                trimmed.keep(read, QualityTrimming.clearRange(whole.get(read)), Cut.LOW_QUALITY);
            }
            trimmed.keep(read, masking.insert(trimmed.reads[read].letters(), aligner), Cut.VECTOR);
            if (options.isOn()) {
                trimmed.keep(read, FoldBacks.unfolded(trimmed.reads[read].letters(), aligner), Cut.FOLD_BACK);
            }
        });
        return trimmed;
    }

    /** Takes a part of what is left of a read. */
    void keep(int read, Span part, Cut cut) {
        if (part.length() < parts[read].length()) {
            cuts.get(read).add(cut);
            parts[read] = part.length() < SHORTEST_READ ? new Span(0, 0) : part.shifted(parts[read].from());
            reads[read] = whole.get(read).slice(parts[read]);
        }
    }

    public List<Read> reads() {
        return List.of(reads);
    }

    public Span part(int read) {
        return parts[read];
    }

    public Set<Cut> cuts(int read) {
        return cuts.get(read);
    }

    int digest(int read) {
        return 31 * Arrays.hashCode(reads[read].letters()) + parts[read].from();
    }
}
