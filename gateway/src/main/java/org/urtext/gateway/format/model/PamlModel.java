package org.urtext.gateway.format.model;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;

/** A protein model as PAML tabulates it: 190 exchangeabilities, 20 frequencies, then any text. */
public record PamlModel(List<Double> exchangeabilities, List<Double> frequencies) {
    private static final int PAIRS = 190;
    private static final int NUMBERS = PAIRS + 20;
    private static final double LARGEST = 1e12;
    private static final String INVALID = "INVALID_MODEL_FILE";

    public static PamlModel read(TextReader reader) {
        var numbers = new ArrayList<Double>();
        for (Line line = reader.next(); line != null; line = reader.next()) {
            if (line.startsWith("#")
                    || line.startsWith("//")
                    || (numbers.isEmpty() && !Numbers.isNumber(line.firstWord()))) {
                continue;
            }
            for (int start = line.skipBlanks(0);
                    start < line.text().length();
                    start = line.skipBlanks(line.endOfWord(start))) {
                String word = line.text().substring(start, line.endOfWord(start));
                double value = Numbers.parse(word.endsWith(";") ? word.substring(0, word.length() - 1) : word);
                if (!(value >= 0 && value <= LARGEST)) {
                    throw line.errorAt(
                            start,
                            INVALID,
                            Words.quote(word) + " is not a number from 0 to 1e12. " + shortfall(numbers));
                }
                numbers.add(value);
                if (numbers.size() == NUMBERS) {
                    return checked(line, numbers);
                }
            }
        }
        throw reader.source().error(INVALID, shortfall(numbers));
    }

    private static String shortfall(List<Double> numbers) {
        return "A PAML model has 190 exchangeabilities and 20 frequencies; only " + numbers.size()
                + " numbers were found.";
    }

    private static PamlModel checked(Line last, List<Double> numbers) {
        List<Double> frequencies = numbers.subList(PAIRS, NUMBERS);
        double sum = frequencies.stream().mapToDouble(Double::doubleValue).sum();
        if (Math.abs(sum - 1) > 0.02) {
            throw last.error(
                    INVALID, "Numbers 191 to 210 are the frequencies, but add up to " + (float) sum + " and not to 1.");
        }
        return new PamlModel(numbers.subList(0, PAIRS), frequencies);
    }
}
