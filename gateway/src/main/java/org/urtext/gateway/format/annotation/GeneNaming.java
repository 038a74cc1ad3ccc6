package org.urtext.gateway.format.annotation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts a sequence's features in order, and gives each the name of its family. */
record GeneNaming(Naming naming) {
    private static final List<String> NAME_KEYS = List.of("gene", "gene_name", "name", "product", "standard_name");
    private static final List<String> TAG_KEYS = List.of("locus_tag", "gene_id", "id", "protein_id");
    private static final Pattern NO_NAME = Pattern.compile(
            "(?i)(conserved |putative )?(hypothetical|unknown|uncharacteri[sz]ed|predicted)( protein)?|orf|cds|gene|");

    AnnotatedGenome.Molecule molecule(AnnotatedSequence sequence) {
        List<Feature> features = sequence.features().stream()
                .sorted(Comparator.comparingDouble(feature -> feature.location().anchor()))
                .toList();
        Compartment compartment = naming.keepsSpelling() || !naming.family().isEmpty()
                ? Compartment.OTHER
                : Compartment.of(
                        sequence.organelle(),
                        features.stream()
                                .map(feature -> given(sequence, feature))
                                .toList());
        var genes = new ArrayList<AnnotatedGenome.Gene>();
        for (Feature feature : features) {
            String given = given(sequence, feature);
            Location place = feature.location();
            genes.add(new AnnotatedGenome.Gene(
                    usual(feature, compartment).orElseGet(() -> asWord(given)),
                    given,
                    place.isReverse(),
                    place.start(),
                    place.end(),
                    tag(feature)));
        }
        if (compartment == Compartment.MITOCHONDRION) {
            Isoacceptors.PLAIN.forEach(plain -> settleByElimination(plain, genes));
        }
        return new AnnotatedGenome.Molecule(sequence.id(), sequence.topology(), genes);
    }

    /** A gene without a name gets one that no other genome has. */
    private String given(AnnotatedSequence sequence, Feature feature) {
        String tag = tag(feature);
        Stream<String> names = naming.family().isEmpty()
                ? NAME_KEYS.stream()
                        .map(feature::attribute)
                        .filter(name -> !name.equals(feature.attribute("locus_tag")))
                : Stream.of(feature.attribute(naming.family().toLowerCase(Locale.ROOT)));
        return names.filter(name -> !NO_NAME.matcher(name).matches())
                .findFirst()
                .orElse(
                        tag.isEmpty() || tag.equals(feature.attribute("id"))
                                ? sequence.id() + "_" + feature.location().start()
                                : tag);
    }

    private static String tag(Feature feature) {
        return TAG_KEYS.stream()
                .map(feature::attribute)
                .filter(tag -> !tag.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static Optional<String> usual(Feature feature, Compartment compartment) {
        if (compartment == Compartment.OTHER) {
            return Optional.empty();
        }
        List<String> names = Stream.concat(NAME_KEYS.stream(), Stream.of("id"))
                .flatMap(key -> OrganelleNames.usual(feature.attribute(key), compartment).stream())
                .toList();
        return names.stream().findFirst().map(name -> {
            String plain = name.replaceFirst("[12]$", "");
            return compartment == Compartment.MITOCHONDRION && Isoacceptors.hasTwoKinds(plain)
                    ? Isoacceptors.of(plain, feature)
                            .or(() -> names.stream()
                                    .filter(other -> other.matches(plain + "[12]"))
                                    .findFirst())
                            .orElse(plain)
                    : name;
        });
    }

    /** Of two, one that shows nothing is the kind that the other is not. */
    private static void settleByElimination(String plain, List<AnnotatedGenome.Gene> genes) {
        List<String> both = genes.stream()
                .map(AnnotatedGenome.Gene::name)
                .filter(name -> name.matches(plain + "[12]?"))
                .sorted()
                .toList();
        if (both.size() == 2 && !both.get(1).equals(plain)) {
            String other = plain + (both.get(1).endsWith("1") ? 2 : 1);
            genes.replaceAll(gene -> gene.name().equals(plain) ? gene.named(other) : gene);
        }
    }

    /** One that a file of gene orders can hold, so that results can be read again. */
    private static String asWord(String name) {
        if (name.matches("[1-9A-Za-z][\\w.-]*+")) {
            return name;
        }
        String word = name.replaceAll("[\\s\\p{Cc},;$@|#\\[\\]{}]+", "_");
        word = word.matches("[^()]*+(\\([^()]*+\\)[^()]*+){0,9}") ? word : word.replaceAll("[()]", "_");
        return word.matches("0+|[-+(>/\\p{Pd}\u2212].*") ? "_" + word : word;
    }
}
