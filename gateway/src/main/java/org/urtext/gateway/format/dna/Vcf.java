package org.urtext.gateway.format.dna;

import java.util.List;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.Variant;

/** Writes the variants of one haploid sample as VCF 4.2. */
public final class Vcf {
    /** Below this quality, a variant has over one chance in a hundred of being wrong. */
    private static final int LOW_QUALITY = 20;

    private static final String EVIDENCE = """
            ##FILTER=<ID=LowQual,Description="Quality below %d">
            ##FILTER=<ID=Primer,Description="A difference of the primer, not of the sample">
            ##INFO=<ID=AK,Number=1,Type=Integer,Description="K-mers that the variant makes">
            ##INFO=<ID=AS,Number=1,Type=Integer,Description="Those of them that their probes support">
            ##INFO=<ID=RK,Number=1,Type=Integer,Description="K-mers that the variant takes away">
            ##INFO=<ID=RS,Number=1,Type=Integer,Description="Those of them that their probes support">
            """.replace("%d", Integer.toString(LOW_QUALITY));

    private Vcf() {}

    /** The name with '_' for each character that VCF and SAM do not allow in one, or that would make it a region. */
    public static String contigName(String name) {
        return name.replaceAll("^[#*=]|[\\\\,\"'`()\\[\\]{}<>\\p{Cc}]|:(?=\\d+-\\d+$)", "_");
    }

    public static boolean passes(Variant variant) {
        return !variant.getInPrimer() && (!variant.hasQuality() || variant.getQuality() >= LOW_QUALITY);
    }

    public static void write(TextOutput out, String contig, int length, List<Variant> variants) {
        out.text("##fileformat=VCFv4.2\n##source=urtext\n##contig=<ID=" + contig + ",length=" + length + ">\n")
                .text(EVIDENCE)
                .text("##FORMAT=<ID=GT,Number=1,Type=String,Description=\"Genotype\">\n")
                .text("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ttarget\n");
        for (Variant variant : variants) {
            out.text(contig + "\t" + variant.getPosition() + "\t.\t" + plain(variant.getReference()) + "\t"
                    + plain(variant.getAlternative()) + "\t");
            if (variant.hasQuality()) {
                out.rounded(Math.floor(10 * variant.getQuality()) / 10, 1)
                        .text("\t" + (passes(variant) ? "PASS" : variant.getInPrimer() ? "Primer" : "LowQual"))
                        .text("\tAK=" + variant.getKmers() + ";AS=" + variant.getSupportedKmers() + ";RK="
                                + variant.getReferenceKmers() + ";RS=" + variant.getSupportedReferenceKmers());
            } else {
                out.text(".\tPASS\t.");
            }
            out.text("\tGT\t1\n");
        }
    }

    /** VCF has no ambiguity code but N. */
    public static String plain(String letters) {
        return letters.replaceAll("[^ACGT]", "N");
    }
}
