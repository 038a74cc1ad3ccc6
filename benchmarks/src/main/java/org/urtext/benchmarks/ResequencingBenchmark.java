package org.urtext.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.sbh.core.model.CallErrors;
import org.urtext.sbh.core.model.Changes;
import org.urtext.sbh.core.model.Mutations;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;
import org.urtext.sbh.core.refine.Candidate;
import org.urtext.sbh.core.resequence.Readings;
import org.urtext.sbh.core.resequence.Resequencer;
import org.urtext.sbh.core.simulate.SequenceSimulator;
import org.urtext.sbh.core.simulate.SpectrumSimulator;
import org.urtext.sbh.core.spectrum.KmerCounts;
import org.urtext.sbh.core.table.SpectrumAlignment;

/** Measures the resequencing solvers alone, on one thread, on windows of a genome with 8-mers and 5% wrong calls. */
public final class ResequencingBenchmark {
    private static final int K = 8;
    private static final int WARM_UP_RUNS = 5;
    private static final CallErrors ERRORS = new CallErrors(0.05, 0.05);
    private static final Mutations RATES = Mutations.usual(0.005);
    private static final int BAND = 12;
    /** Above this, the recursive score gains by inserting repeats. */
    private static final double TABLE_EXTENSION = 0.1;

    private ResequencingBenchmark() {}

    /**
     * Takes {@code FASTA LENGTH RUNS substitutions|indels default|table|both}. Prints the share of perfect targets, the
     * share in which the truth scores above the answer, and the median seconds.
     */
    public static void main(String[] args) throws IOException {
        String genome = Files.readAllLines(Path.of(args[0])).stream().skip(1).collect(Collectors.joining());
        int length = Integer.parseInt(args[1]);
        int runs = Integer.parseInt(args[2]);
        Mutations made = RATES.only(Changes.valueOf(args[3].toUpperCase(Locale.ROOT)));
        boolean isDefault = args[4].equals("default");
        Optional<SpectrumAlignment.Options> table =
                isDefault ? Optional.empty() : Optional.of(new SpectrumAlignment.Options(false, BAND, false));
        Resequencer.Refinement refinement =
                args[4].equals("table") ? Resequencer.Refinement.NONE : Resequencer.Refinement.WITH_FITTED_GAPS;
        double perfect = 0;
        double missed = 0;
        double[] seconds = new double[runs];
        for (int run = isDefault ? -WARM_UP_RUNS : 0; run < runs; run++) {
            SplittableRandom random = Seeds.stream(length, run);
            String reference = SequenceSimulator.window(genome, length, random);
            Target truth = SequenceSimulator.mutate(reference, made, random);
            KmerCounts calls = SpectrumSimulator.calls(truth.bases(), K, false, ERRORS, random);

            long start = System.nanoTime();
            // The default is not told which kinds of change were made.
            Profile profile = Profile.of(
                    reference,
                    isDefault
                            ? RATES
                            : new Mutations(made.substitution(), made.deletion(), made.insertion(), TABLE_EXTENSION));
            Probes probes = weigh(calls);
            Resequencer.Result result = Resequencer.run(profile, probes, table, refinement, RunControl.unattended());
            Candidate best = result.best();
            if (run >= 0) {
                seconds[run] = (System.nanoTime() - start) / 1e9;
                perfect += Arrays.equals(best.target().bases(), truth.bases()) ? 1 : 0;
                missed += new Candidate(result.profile(), probes, truth).score() > best.score() ? 1 : 0;
            }
        }
        Arrays.sort(seconds);
        System.out.println(perfect / runs + " " + missed / runs + " " + seconds[runs / 2]);
    }

    private static Probes weigh(KmerCounts calls) {
        var readings = new Readings(K);
        Arrays.stream(calls.kmers()).forEach(kmer -> readings.addCount(kmer, 1));
        return new Probes(K, false, readings.weigh(ERRORS, 1, true));
    }
}
