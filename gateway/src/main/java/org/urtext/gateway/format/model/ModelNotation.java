package org.urtext.gateway.format.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.proto.phylo.v1.FrequencySource;
import org.urtext.proto.phylo.v1.Model;
import org.urtext.proto.phylo.v1.ModelFamily;

/** Models as people write them: {@code LG}, {@code JTT+F+G4}, or with values, {@code HKY{4}+F{0.3,0.2,0.15,0.35}+G4{0.5}}. */
public final class ModelNotation {
    /** In the order in which help lists them. */
    private static final List<String> NAMES =
            List.of("JTT", "LG", "WAG", "Dayhoff", "mtREV24", "cpREV", "JC", "K80", "F81", "HKY", "GTR", "custom");

    private static final Map<String, String> SYNONYMS = Map.of(
            "MTREV",
            "MTREV24",
            "JC69",
            "JC",
            "K2P",
            "K80",
            "HKY85",
            "HKY",
            "REV",
            "GTR",
            "AUTO",
            "UNSPECIFIED",
            "",
            "UNSPECIFIED");
    private static final String PREFIX = "MODEL_FAMILY_";
    private static final Pattern TERM = Pattern.compile("([A-Z0-9]*)(?:\\{([^{}]*)})?");
    private static final int USUAL_CATEGORIES = 4;

    private ModelNotation() {}

    /** A named family without +G has one rate. What the text does not say is left open. */
    public static Model parse(String text) {
        String[] terms = text.replace(" ", "").toUpperCase(Locale.ROOT).split("\\+(?![^{]*})", -1);
        var model = Model.newBuilder();
        for (int i = 0; i < terms.length; i++) {
            Matcher term = TERM.matcher(terms[i]);
            if (!term.matches()) {
                throw unknown(text);
            }
            List<Double> values = term.group(2) == null ? List.of() : numbers(term.group(2), "the model");
            if (i == 0) {
                model.setFamily(family(term.group(1), text)).addAllRates(values);
            } else if (!addModifier(model, term.group(1), values)) {
                throw unknown(text);
            }
        }
        if (model.getFamily() != ModelFamily.MODEL_FAMILY_UNSPECIFIED && !model.hasCategories()) {
            model.setCategories(1);
        }
        return model.build();
    }

    private static ModelFamily family(String name, String text) {
        if (!SYNONYMS.containsKey(name) && NAMES.stream().noneMatch(name::equalsIgnoreCase)) {
            throw unknown(text);
        }
        return ModelFamily.valueOf(PREFIX + SYNONYMS.getOrDefault(name, name));
    }

    private static boolean addModifier(Model.Builder model, String name, List<Double> values) {
        if (name.matches("G\\d{0,4}") && !model.hasCategories() && values.size() <= 1) {
            model.setCategories(name.length() == 1 ? USUAL_CATEGORIES : Integer.parseInt(name.substring(1)));
            values.forEach(model::setAlpha);
            return true;
        }
        if (model.getFrequencySource() != FrequencySource.FREQUENCY_SOURCE_UNSPECIFIED) {
            return false;
        }
        if (name.equals("F")) {
            model.setFrequencySource(
                            values.isEmpty()
                                    ? FrequencySource.FREQUENCY_SOURCE_OBSERVED
                                    : FrequencySource.FREQUENCY_SOURCE_GIVEN)
                    .addAllFrequencies(values);
            return true;
        }
        model.setFrequencySource(FrequencySource.FREQUENCY_SOURCE_EQUAL);
        return name.equals("FQ") && values.isEmpty();
    }

    /** Numbers with commas, slashes or blanks between them. With semicolons between them, they may have decimal commas. */
    public static List<Double> numbers(String text, String owner) {
        var numbers = new ArrayList<Double>();
        for (String word : text.strip().split(text.contains(";") ? "\\s*;\\s*" : "[,/\\s]+", -1)) {
            double value = Numbers.parse(word);
            InputException.check(!Double.isNaN(value), Words.quote(word) + " in " + owner + " is not a number.");
            numbers.add(value);
        }
        return numbers;
    }

    private static InputException unknown(String text) {
        return new InputException(
                "UNKNOWN_MODEL",
                Words.quote(text) + " is not a known model.\nExpected one of "
                        + String.join(", ", NAMES.subList(0, NAMES.size() - 1))
                        + ", optionally with +F or +FQ, and +G4 or another number of categories. Give a PAML file as model-file."
                        + " In a URL, write + as %2B.");
    }

    /** The short name of a model with nothing left open, such as {@code JTT+F+G4}. */
    public static String name(Model model) {
        String family = model.getFamily().name().substring(PREFIX.length());
        boolean isEqualByNature = family.equals("JC") || family.equals("K80");
        String frequencies = switch (model.getFrequencySource()) {
            case FREQUENCY_SOURCE_OBSERVED -> "+F";
            case FREQUENCY_SOURCE_GIVEN -> family.equals("CUSTOM") ? "" : "+F";
            case FREQUENCY_SOURCE_EQUAL -> isEqualByNature ? "" : "+FQ";
            default -> "";
        };
        return NAMES.stream().filter(family::equalsIgnoreCase).findFirst().orElseThrow()
                + frequencies
                + (model.getCategories() > 1 ? "+G" + model.getCategories() : "");
    }
}
