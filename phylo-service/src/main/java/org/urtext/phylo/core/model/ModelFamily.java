package org.urtext.phylo.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.urtext.phylo.core.alignment.Alphabet;

/** The substitution models. The published tables are resources beside this class, each with its citation. */
public enum ModelFamily {
    LG(Alphabet.PROTEIN, 0),
    JTT(Alphabet.PROTEIN, 0),
    WAG(Alphabet.PROTEIN, 0),
    DAYHOFF(Alphabet.PROTEIN, 0),
    MTREV24(Alphabet.PROTEIN, 0),
    CPREV(Alphabet.PROTEIN, 0),
    CUSTOM(Alphabet.PROTEIN, 190),
    HKY(Alphabet.DNA, 1),
    GTR(Alphabet.DNA, 6),
    K80(Alphabet.DNA, 1),
    F81(Alphabet.DNA, 0),
    JC(Alphabet.DNA, 0);

    private static final int AMINO_ACID_PAIRS = 190;
    private static final Map<ModelFamily, double[]> PUBLISHED_TABLES = new ConcurrentHashMap<>();

    private final Alphabet alphabet;
    private final int rateCount;

    ModelFamily(Alphabet alphabet, int rateCount) {
        this.alphabet = alphabet;
        this.rateCount = rateCount;
    }

    /** What stands in where no family is named and none is chosen. */
    public static ModelFamily standard(Alphabet alphabet) {
        return alphabet == Alphabet.DNA ? JC : LG;
    }

    public Alphabet alphabet() {
        return alphabet;
    }

    /** The length of {@link Model#rates}. */
    public int rateCount() {
        return rateCount;
    }

    /** How many of the rates, from the first, can be estimated. GTR's last rate sets the scale. */
    int estimableRates() {
        return switch (this) {
            case K80, HKY -> 1;
            case GTR -> 5;
            default -> 0;
        };
    }

    double[] startingRates() {
        return switch (this) {
            case K80, HKY -> new double[] {2};
            case GTR -> new double[] {1, 2, 1, 1, 2, 1};
            default -> new double[0];
        };
    }

    FrequencySource ownFrequencySource() {
        return switch (this) {
            case JC, K80 -> FrequencySource.EQUAL;
            case F81, HKY, GTR -> FrequencySource.OBSERVED;
            default -> FrequencySource.MODEL;
        };
    }

    /** The lower triangle, row by row. For DNA that is AC, AG, CG, AT, CT, GT. */
    double[] exchangeabilities(double[] rates) {
        return switch (this) {
            case JC, F81 -> new double[] {1, 1, 1, 1, 1, 1};
            case K80, HKY -> new double[] {1, rates[0], 1, 1, rates[0], 1};
            case GTR -> new double[] {rates[0], rates[1], rates[3], rates[2], rates[4], rates[5]};
            case CUSTOM -> rates;
            default -> Arrays.copyOf(publishedTable(), AMINO_ACID_PAIRS);
        };
    }

    double[] publishedFrequencies() {
        return Arrays.copyOfRange(publishedTable(), AMINO_ACID_PAIRS, AMINO_ACID_PAIRS + alphabet.size());
    }

    private double[] publishedTable() {
        return PUBLISHED_TABLES.computeIfAbsent(this, ModelFamily::readTable);
    }

    private double[] readTable() {
        try (InputStream in =
                requireNonNull(ModelFamily.class.getResourceAsStream(name().toLowerCase(Locale.ROOT) + ".dat"))) {
            String text = new String(in.readAllBytes(), UTF_8);
            return Arrays.stream(text.substring(0, text.indexOf('#')).strip().split("\\s+", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
