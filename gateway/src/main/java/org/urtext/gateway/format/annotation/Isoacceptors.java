package org.urtext.gateway.format.annotation;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.common.v1.Warning;

/**
 * Tells apart a mitochondrion's two tRNAs for leucine, L1 for the codons CUN and L2 for UUR; and its two for serine, S1 for AGN
 * and S2 for UCN. Authors number them both ways, so anything that shows the anticodon counts for more than a number.
 */
public final class Isoacceptors {
    static final List<String> PLAIN = List.of("trnL", "trnS");

    private static final Pattern STATED_ANTICODON = Pattern.compile("(?i)(?:^|seq:\\s*)([acgtu]{3})\\b");
    private static final Pattern IN_TEXT =
            Pattern.compile("(?i)(?:\\(|codons?(?: recognized)?\\W{1,3}|trn[ls][12]?-)([acgtunry]{3})\\b");

    private static final int STEM = 5;
    private static final int LOOP = 7;
    private static final int FIRST_LOOP = 15;
    private static final int LAST_LOOP = 40;

    private Isoacceptors() {}

    static boolean hasTwoKinds(String name) {
        return PLAIN.contains(name);
    }

    /** By its anticodon, the codons it reads, a triplet in its names or note, or else its bases. */
    static Optional<String> of(String plain, Feature feature) {
        return found(STATED_ANTICODON, feature.attribute("anticodon"))
                .flatMap(triplet -> byAnticodon(plain, triplet))
                .or(() -> Stream.of("codon_recognized", "codons")
                        .flatMap(key -> byCodon(plain, feature.attribute(key)).stream())
                        .findFirst())
                .or(() -> Stream.of("gene", "name", "product", "note")
                        .flatMap(key ->
                                found(IN_TEXT, feature.attribute(key))
                                        .flatMap(triplet -> byTriplet(plain, triplet))
                                        .stream())
                        .findFirst())
                .or(() -> byStemLoop(plain, feature.bases()));
    }

    /** If one genome's cannot be told apart, no genome's are. They are then two copies, to be matched by their places. */
    public static void mergeWhereUnknown(Map<String, AnnotatedGenome> genomes, Consumer<Warning> warnings) {
        for (String plain : PLAIN) {
            Predicate<AnnotatedGenome.Gene> isKnown =
                    gene -> gene.name().equals(plain + 1) || gene.name().equals(plain + 2);
            List<String> unsure = genomes.values().stream()
                    .filter(genome ->
                            genome.genes().stream().anyMatch(gene -> gene.name().equals(plain)))
                    .filter(genome -> Compartment.of(
                                    "",
                                    genome.genes().stream()
                                            .map(AnnotatedGenome.Gene::name)
                                            .toList())
                            == Compartment.MITOCHONDRION)
                    .map(AnnotatedGenome::name)
                    .toList();
            if (!unsure.isEmpty()) {
                genomes.replaceAll(
                        (name, genome) -> genome.withGenes(gene -> isKnown.test(gene) ? gene.named(plain) : gene));
                warnings.accept(CommonMessages.warning(
                        "TRNA_KIND_UNKNOWN",
                        "Nothing shows which " + plain + " is which in " + Words.list(unsure)
                                + ", so in all genomes they count as copies of one gene."));
            }
        }
    }

    private static Optional<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).findFirst();
    }

    /** Only UCU and AGA can be either, and are taken as anticodons. */
    static Optional<String> byTriplet(String plain, String triplet) {
        return byAnticodon(plain, triplet).or(() -> byCodon(plain, triplet));
    }

    private static Optional<String> byAnticodon(String plain, String triplet) {
        return plain.equals("trnL") ? kind(plain, triplet, ".AG", ".AA") : kind(plain, triplet, ".CT", ".GA");
    }

    private static Optional<String> byCodon(String plain, String codons) {
        return plain.equals("trnL") ? kind(plain, codons, "CT.+", "TT.+") : kind(plain, codons, "AG.+", "TC.+");
    }

    private static Optional<String> kind(String plain, String text, String first, String second) {
        String bases = text.toUpperCase(Locale.ROOT).replace('U', 'T');
        return bases.matches(first)
                ? Optional.of(plain + 1)
                : bases.matches(second) ? Optional.of(plain + 2) : Optional.empty();
    }

    /**
     * An anticodon stands in the middle of a loop of seven, after a U and before a purine, on a stem of five pairs. The best
     * stem decides, if no other kind has as good a one.
     */
    private static Optional<String> byStemLoop(String plain, String bases) {
        var kinds = new HashSet<String>();
        int best = 2 * (STEM - 1);
        for (int loop = FIRST_LOOP; loop <= LAST_LOOP && loop + LOOP + STEM <= bases.length(); loop++) {
            Optional<String> kind = bases.substring(loop, loop + LOOP).matches("[CT]T...[AG].")
                    ? byAnticodon(plain, bases.substring(loop + 2, loop + 5))
                    : Optional.empty();
            int score = stemScore(bases, loop);
            if (kind.isPresent() && score >= best) {
                if (score > best) {
                    kinds.clear();
                }
                best = score;
                kinds.add(kind.get());
            }
        }
        return kinds.size() == 1 ? kinds.stream().findFirst() : Optional.empty();
    }

    /** Two for a Watson-Crick pair, and one for a wobble. */
    private static int stemScore(String bases, int loop) {
        int score = 0;
        for (int step = 0; step < STEM; step++) {
            String pair = "" + bases.charAt(loop - 1 - step) + bases.charAt(loop + LOOP + step);
            score += pair.matches("AT|TA|CG|GC") ? 2 : pair.matches("GT|TG") ? 1 : 0;
        }
        return score;
    }
}
