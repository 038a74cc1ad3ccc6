package org.urtext.phylo.rpc;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.phylo.core.model.FrequencySource;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.model.ModelSpec;

/** Converts models between the contract and the solvers. Their enums have the same names, less the contract's prefix. */
final class ModelMessages {
    private static final String FAMILY = "MODEL_FAMILY_";
    private static final String SOURCE = "FREQUENCY_SOURCE_";

    private ModelMessages() {}

    static ModelSpec read(org.urtext.proto.phylo.v1.Model message) {
        return new ModelSpec(
                CommonMessages.constant(ModelFamily.class, FAMILY, message.getFamily())
                        .orElse(null),
                valuesOrNull(message.getRatesList()),
                CommonMessages.constant(FrequencySource.class, SOURCE, message.getFrequencySource())
                        .orElse(null),
                valuesOrNull(message.getFrequenciesList()),
                message.hasCategories() ? message.getCategories() : null,
                message.hasAlpha() ? message.getAlpha() : null,
                message.getMedianRates());
    }

    private static double @Nullable [] valuesOrNull(List<Double> values) {
        return values.isEmpty()
                ? null
                : values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    static org.urtext.proto.phylo.v1.Model write(Model model) {
        var message = org.urtext.proto.phylo.v1.Model.newBuilder()
                .setFamily(org.urtext.proto.phylo.v1.ModelFamily.valueOf(
                        FAMILY + model.family().name()))
                .setFrequencySource(org.urtext.proto.phylo.v1.FrequencySource.valueOf(
                        SOURCE + model.frequencySource().name()))
                .setCategories(model.gamma().categories());
        Arrays.stream(model.rates()).forEach(message::addRates);
        Arrays.stream(model.frequencies()).forEach(message::addFrequencies);
        if (model.gamma().categories() > 1) {
            message.setAlpha(model.gamma().alpha()).setMedianRates(model.gamma().medians());
        }
        return message.build();
    }
}
