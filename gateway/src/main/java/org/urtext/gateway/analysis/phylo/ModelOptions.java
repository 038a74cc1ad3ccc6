package org.urtext.gateway.analysis.phylo;

import java.util.List;
import java.util.Locale;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.model.ModelNotation;
import org.urtext.gateway.format.model.PamlModel;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.FrequencySource;
import org.urtext.proto.phylo.v1.Model;
import org.urtext.proto.phylo.v1.ModelFamily;
import org.urtext.proto.phylo.v1.ModelOrBuilder;

/** The options that describe a substitution model, and the summary of the model that was used. */
final class ModelOptions {
    private static final String NAME = "model";
    private static final Parameter<Source> FILE = Parameter.file(
            "model-file",
            "A protein model in PAML's format. With it, give the model as custom or custom+G4, or not at all.");
    private static final Parameter<Double> ALPHA = Parameter.number(
            "alpha", 0.01, 1000, "The shape of the Gamma distribution of rates, if it is not to be estimated.");
    private static final Parameter<Double> KAPPA = Parameter.number(
            "kappa",
            1e-4,
            1e4,
            "K80 and HKY: the rate of transitions over that of transversions, if it is not to be estimated.");
    private static final Parameter<String> RATES =
            Parameter.text("rates", "AC,AG,AT,CG,CT,GT", "GTR: the six rates, if they are not to be estimated.");
    private static final Parameter<String> FREQUENCIES = Parameter.text(
            "frequencies", "WHICH", "model, observed, equal, or numbers in the order ACGT or ARNDCQEGHILKMFPSTWYV.");
    private static final Parameter<String> GAMMA_RATES = Parameter.choice(
                    "gamma-rates", List.of("mean", "median"), "The rate that stands for each Gamma category.")
            .byDefault("mean");

    private final Parameter<String> model;

    /** {@code byDefault} says what happens when no model is named. */
    ModelOptions(String byDefault) {
        model = Parameter.text(
                        NAME,
                        "MODEL",
                        "JTT, LG, WAG, Dayhoff, mtREV24 or cpREV for proteins; JC, K80, F81, HKY or GTR for DNA."
                                + " Add +G4 for Gamma rates in 4 categories, +F for observed frequencies. By default, "
                                + byDefault + ".")
                .inFront();
    }

    List<Parameter<?>> parameters() {
        return List.of(model, FILE, ALPHA, KAPPA, RATES, FREQUENCIES, GAMMA_RATES);
    }

    boolean isAnyGiven(Arguments arguments) {
        return parameters().stream().anyMatch(arguments::isGiven);
    }

    Model read(Run run) {
        Arguments arguments = run.arguments();
        Model.Builder built = ModelNotation.parse(arguments.find(model).orElse("")).toBuilder();
        if (built.hasAlpha()) {
            arguments.refuse(List.of(ALPHA), "when the model holds a value for it");
        }
        arguments.find(ALPHA).ifPresent(built::setAlpha);
        built.setMedianRates(arguments.get(GAMMA_RATES).equals("median"));
        addRates(arguments, built);
        arguments.find(FREQUENCIES).ifPresent(text -> setFrequencies(text, built));
        arguments.file(FILE).ifPresent(file -> addFile(TextReader.read(file, run::warn, PamlModel::read), built));
        InputException.check(
                built.getFamily() != ModelFamily.MODEL_FAMILY_CUSTOM || arguments.isGiven(FILE),
                "The model custom needs a model-file.");
        return built.build();
    }

    private static void addRates(Arguments arguments, Model.Builder built) {
        if (built.getRatesCount() > 0) {
            arguments.refuse(List.of(KAPPA, RATES), "when the model holds its rates");
        }
        if (!takesKappa(built)) {
            arguments.refuse(List.of(KAPPA), "unless the model is K80 or HKY");
        }
        if (built.getFamily() != ModelFamily.MODEL_FAMILY_GTR) {
            arguments.refuse(List.of(RATES), "unless the model is GTR");
        }
        arguments.find(KAPPA).ifPresent(built::addRates);
        arguments.find(RATES).ifPresent(text -> built.addAllRates(ModelNotation.numbers(text, "the rates")));
        if (built.getFamily() == ModelFamily.MODEL_FAMILY_GTR && built.getRatesCount() == 5) {
            built.addRates(1); // IQ-TREE leaves out GT, which sets the scale.
        }
    }

    private static boolean takesKappa(ModelOrBuilder model) {
        return model.getFamily() == ModelFamily.MODEL_FAMILY_K80 || model.getFamily() == ModelFamily.MODEL_FAMILY_HKY;
    }

    private static void setFrequencies(String text, Model.Builder built) {
        InputException.check(
                built.getFrequenciesCount() == 0, "The frequencies are given twice: in the model, and as an option.");
        switch (text.toLowerCase(Locale.ROOT)) {
            case "model" -> built.setFrequencySource(FrequencySource.FREQUENCY_SOURCE_MODEL);
            case "observed" -> built.setFrequencySource(FrequencySource.FREQUENCY_SOURCE_OBSERVED);
            case "equal" -> built.setFrequencySource(FrequencySource.FREQUENCY_SOURCE_EQUAL);
            default ->
                built.setFrequencySource(FrequencySource.FREQUENCY_SOURCE_GIVEN)
                        .addAllFrequencies(
                                ModelNotation.numbers(text, "the frequencies (model, observed, equal, or numbers)"));
        }
    }

    private static void addFile(PamlModel file, Model.Builder built) {
        InputException.check(
                built.getFamily() == ModelFamily.MODEL_FAMILY_UNSPECIFIED
                        || built.getFamily() == ModelFamily.MODEL_FAMILY_CUSTOM,
                "With a model-file, give the model as custom or custom+G4, or not at all.");
        built.setFamily(ModelFamily.MODEL_FAMILY_CUSTOM).addAllRates(file.exchangeabilities());
        FrequencySource source = built.getFrequencySource();
        if (source == FrequencySource.FREQUENCY_SOURCE_UNSPECIFIED
                || source == FrequencySource.FREQUENCY_SOURCE_MODEL) {
            built.setFrequencySource(FrequencySource.FREQUENCY_SOURCE_GIVEN).addAllFrequencies(file.frequencies());
        }
    }

    /** The number of states: 20 for a family of protein models, and otherwise 4. */
    static int states(Model model) {
        return switch (model.getFamily()) {
            case MODEL_FAMILY_UNSPECIFIED,
                    MODEL_FAMILY_JC,
                    MODEL_FAMILY_K80,
                    MODEL_FAMILY_F81,
                    MODEL_FAMILY_HKY,
                    MODEL_FAMILY_GTR -> 4;
            default -> 20;
        };
    }

    /** True if there is nothing to choose or estimate. */
    static boolean isComplete(Model model) {
        boolean takesRates = takesKappa(model) || model.getFamily() == ModelFamily.MODEL_FAMILY_GTR;
        return model.getFamily() != ModelFamily.MODEL_FAMILY_UNSPECIFIED
                && (model.hasAlpha() || model.getCategories() == 1)
                && (model.getRatesCount() > 0 || !takesRates);
    }

    static void describe(Model model, Json summary) {
        summary.put("model", ModelNotation.name(model)).put("alpha", model.hasAlpha() ? model.getAlpha() : null);
        if (takesKappa(model)) {
            summary.put("kappa", model.getRates(0));
        } else if (model.getFamily() == ModelFamily.MODEL_FAMILY_GTR) {
            summary.put("rates", model.getRatesList());
        }
        summary.put("frequencies", model.getFrequenciesList());
    }
}
