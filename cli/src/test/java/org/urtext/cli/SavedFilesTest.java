package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reader, through a whole analysis: with its sample saved as people save files, and with its sample damaged. */
class SavedFilesTest {
    private static final Path SAMPLES = Path.of("src", "test", "resources", "samples");

    /** For a long run, such as -Dmutations=3000. */
    private static final int MUTATIONS = Integer.getInteger("mutations", 25);

    private static final List<String> PIECES = List.of(
            "\n",
            "\t",
            " ",
            ",",
            ";",
            ":",
            "(",
            ")",
            "[",
            "\"",
            "'",
            "-",
            ".",
            "=",
            ">",
            "#",
            "/",
            "?",
            "0",
            "-1",
            "1e300",
            "1e-300",
            "2147483647",
            "99999999999999999999",
            "NaN",
            "\u00e9",
            "\ud83e\uddec",
            "N",
            "");

    private static final int LONG_RUN = 500_000;
    private static final List<String> RUNS =
            List.of(" ", "\t", ",", ";", "\"", "(", "[", "-", ".", "=", "#", "/", "1", "x", ", ", "1,", " x");

    private enum Trait {
        /** Its columns are divided by tabs, and a spreadsheet may have saved it. */
        TABLE,
        /** People write titles above it. */
        TITLED,
        /** Its result may change only in letter case when it does. */
        CASELESS
    }

    /** In the command, * is the sample and @ begins the name of another. */
    private record Sample(String file, String command, Set<Trait> traits) {
        Sample(String file, String command, Trait... traits) {
            this(file, command, Set.of(traits));
        }

        @Override
        public String toString() {
            return file;
        }
    }

    @TempDir
    Path scratch;

    static List<Sample> samples() {
        String ancestors = "phylo ancestors * --model JC";
        String sort = "rearrangement sort *";
        String assemble = "sbh assemble @reads.fastq ";
        String compare = "mapping compare * @map.cmap";
        return List.of(
                new Sample("alignment.fasta", ancestors, Trait.TITLED, Trait.CASELESS),
                new Sample("alignment.phy", ancestors, Trait.TITLED, Trait.CASELESS),
                new Sample("alignment.aln", ancestors, Trait.TITLED, Trait.CASELESS),
                new Sample("alignment.sto", ancestors, Trait.TITLED, Trait.CASELESS),
                new Sample("alignment.nex", ancestors, Trait.TITLED, Trait.CASELESS),
                new Sample(
                        "tree.nwk",
                        "phylo ancestors @alignment.fasta --model JC --fixed-lengths --tree *",
                        Trait.TITLED),
                new Sample("matrix.phy", "phylo tree *", Trait.TITLED, Trait.CASELESS),
                new Sample("matrix.tsv", "phylo tree *", Trait.values()),
                new Sample("model.dat", "phylo distances @protein.fasta --model-file *", Trait.TITLED),
                new Sample(
                        "genomes.grimm", "rearrangement tree * --budget 100 --scenarios", Trait.TITLED, Trait.CASELESS),
                new Sample("genomes.crex", sort, Trait.TITLED, Trait.CASELESS),
                new Sample("genomes.txt", sort, Trait.CASELESS),
                new Sample("genomes.gb", sort, Trait.TITLED, Trait.CASELESS),
                new Sample("genomes.gff3", sort, Trait.TITLED, Trait.CASELESS),
                new Sample("genomes.bed", sort, Trait.values()),
                new Sample("blocks.txt", sort, Trait.values()),
                new Sample("dna.fasta", "mapping digest * --enzyme BamHI", Trait.TITLED, Trait.CASELESS),
                new Sample("kmers.tsv", "sbh reconstruct *", Trait.values()),
                new Sample("positions.tsv", "sbh reconstruct * --budget 1000", Trait.values()),
                new Sample("probes.tsv", "sbh resequence * --reference @reference.fasta", Trait.values()),
                new Sample("profile.hmm", "sbh resequence @probes.tsv --reference *", Trait.TITLED),
                new Sample("reads.fastq", "sbh assemble *", Trait.TITLED),
                new Sample("overlaps.paf", assemble + "--overlaps *"),
                new Sample("constraints.txt", assemble + "--constraints *"),
                new Sample("layout.tsv", assemble + "--true-layout *", Trait.TABLE, Trait.TITLED),
                new Sample("map.cmap", compare, Trait.values()),
                new Sample("molecules.bnx", compare, Trait.TITLED, Trait.CASELESS),
                new Sample("molecules.maps", compare, Trait.CASELESS),
                new Sample("molecules.tsv", compare, Trait.values()),
                new Sample("clones.tsv", "mapping clones *", Trait.values()),
                new Sample("clones.fpc", "mapping clones *", Trait.TITLED, Trait.CASELESS),
                new Sample("places.tsv", "mapping place @clones.tsv --positions *", Trait.TABLE, Trait.TITLED),
                new Sample("lengths.tsv", "mapping probed-digest *", Trait.values()));
    }

    private Invocation run(Sample sample, byte[] content, Object... more) throws IOException {
        Path file =
                Files.write(Files.createDirectories(scratch.resolve("my data")).resolve(sample.file), content);
        Stream<Object> words = Splitter.on(' ')
                .splitToStream(sample.command)
                .map(word ->
                        word.equals("*") ? file : word.startsWith("@") ? SAMPLES.resolve(word.substring(1)) : word);
        return Invocation.of(Stream.concat(words, Stream.of(more)).toArray());
    }

    private static Map<String, byte[]> savings(Sample sample, String text) throws IOException {
        var texts = new LinkedHashMap<String, String>();
        texts.put("a byte-order mark", "\ufeff" + text);
        texts.put("Windows line ends", text.replace("\n", "\r\n"));
        texts.put("old Mac line ends", text.replace('\n', '\r'));
        texts.put("no last line end", text.stripTrailing());
        texts.put("blanks at the ends", "\n\n" + text.replace("\n", "  \n") + "\n \n");
        texts.put("empty rows", text.replace("\n", "\n\n"));
        if (sample.traits.contains(Trait.TITLED)) {
            texts.put("a title", "Results of our second study\n" + text);
        }
        if (sample.traits.contains(Trait.CASELESS)) {
            texts.put("upper case", text.toUpperCase(Locale.ROOT));
            texts.put("lower case", text.toLowerCase(Locale.ROOT));
        }
        if (sample.traits.contains(Trait.TABLE)) {
            texts.put("commas", text.replace('\t', ','));
            texts.put("semicolons and decimal commas", text.replace('\t', ';').replace('.', ','));
            texts.put("quoted cells", text.replaceAll("[^\t\n]+", "\"$0\"").replace('\t', ','));
            texts.put(
                    "an empty column and row",
                    (text + "\n").replace("\n", "\t\n").replace('\t', ';'));
        }
        var files = new LinkedHashMap<String, byte[]>();
        texts.forEach((how, saved) -> files.put(how, saved.getBytes(UTF_8)));
        for (String charset : List.of("UTF-16LE", "UTF-16BE")) {
            files.put(charset, ("\ufeff" + text).getBytes(Charset.forName(charset)));
        }
        var packed = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(packed)) {
            gzip.write(text.getBytes(UTF_8));
        }
        files.put("gzip", packed.toByteArray());
        return files;
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyWayOfSavingItGivesTheSameResultInAnyLocale(Sample sample) throws IOException {
        String text = Files.readString(SAMPLES.resolve(sample.file));
        Invocation clean = run(sample, text.getBytes(UTF_8));
        assertThat(clean.status()).as(clean.errors()).isZero();
        var faults = new ArrayList<String>();
        Locale usual = Locale.getDefault();
        try {
            for (Map.Entry<String, byte[]> saved : savings(sample, text).entrySet()) {
                boolean isOfCase = saved.getKey().endsWith(" case");
                Locale.setDefault(isOfCase ? Locale.forLanguageTag("tr") : Locale.GERMANY);
                Invocation other = run(sample, saved.getValue());
                if (!(isOfCase
                        ? other.out().equalsIgnoreCase(clean.out())
                        : other.out().equals(clean.out()))) {
                    faults.add(saved.getKey() + ": " + other.errors() + other.out());
                }
            }
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "alignment.fasta, Alpha",
        "alignment.phy, Alpha",
        "alignment.aln, Alpha",
        "alignment.sto, Alpha",
        "alignment.nex, Alpha",
        "matrix.phy, Alpha",
        "matrix.tsv, Alpha",
        "genomes.grimm, a",
        "genomes.crex, a",
        "genomes.txt, a",
        "genomes.gb, x",
        "genomes.gff3, x",
        "genomes.bed, x",
        "blocks.txt, x",
        "dna.fasta, one",
        "reads.fastq, r1",
        "molecules.maps, m1",
        "molecules.tsv, m1",
        "clones.tsv, c1",
        "clones.fpc, c1"
    })
    void aNameWithAccentsOrInAnotherScriptComesBackAsTyped(String file, String name) throws IOException {
        Sample sample = samples().stream()
                .filter(each -> each.file.equals(file))
                .findFirst()
                .orElseThrow();
        String text = Files.readString(SAMPLES.resolve(file));
        String clean = run(sample, text.getBytes(UTF_8)).out();
        String scripts = "\u0130\u0131\u0395\u03bb\u5927\u80a0e\u0301";

        for (var ending : Map.of("UTF-8", scripts, "UTF-16", scripts, "windows-1252", "\u00fc\u00e9\u0161")
                .entrySet()) {
            String typed = name + ending.getValue();
            byte[] saved = text.replaceAll("\\b" + name + "\\b", typed).getBytes(Charset.forName(ending.getKey()));
            run(sample, saved, "-o", scratch.resolve(ending.getKey()));

            assertThat(run(sample, saved).out().replace("'" + typed + "'", name).replace(typed, name))
                    .isEqualTo(clean);
            assertThat(new Results(scratch.resolve(ending.getKey())).all().values())
                    .anyMatch(result -> result.contains(typed));
        }
    }

    /** A pattern that goes back over such a run would take minutes, and one that recurses would overflow the stack. */
    @ParameterizedTest
    @MethodSource("samples")
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aVeryLongRunEndsInAResultOrARefusal(Sample sample) throws IOException {
        String text = Files.readString(SAMPLES.resolve(sample.file));
        var random = new SplittableRandom(1);
        List<Integer> places = Pattern.compile("(?m)^|$|\\b")
                .matcher(text)
                .results()
                .map(MatchResult::start)
                .toList();
        for (int trial = 0; trial < MUTATIONS / 5; trial++) {
            int at = places.get(random.nextInt(trial % 2 == 0 ? places.size() : Math.min(12, places.size())));
            String piece = RUNS.get(random.nextInt(RUNS.size()));
            String damaged = text.substring(0, at) + piece.repeat(LONG_RUN / piece.length()) + text.substring(at);
            Invocation run = run(sample, damaged.getBytes(UTF_8));
            assertThat(run.status()).as("%s at %d: %s", piece, at, run.errors()).isNotEqualTo(Commands.FAILURE);
        }
    }

    /** By the file; or, of a fault that no line has alone, by a name, a profile's node, or the number of genomes. */
    private static boolean saysWhere(String message, Sample sample) {
        return message.contains(sample.file) || message.matches("(?s).*(\".*\"|At node \\d+|(two|\\d) genomes).*");
    }

    private static String mutated(String text, SplittableRandom random) {
        var changed = new StringBuilder(text);
        int at = random.nextInt(text.length());
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        int lineEnd = text.indexOf('\n', at) + 1;
        String piece = PIECES.get(random.nextInt(PIECES.size()));
        List<MatchResult> words =
                Pattern.compile("[\\w.]+").matcher(text).results().toList();
        MatchResult word = words.get(random.nextInt(words.size()));
        return switch (random.nextInt(8)) {
            case 0 -> changed.delete(lineStart, lineEnd).toString();
            case 1 ->
                changed.insert(lineStart, text.substring(lineStart, lineEnd)).toString();
            case 2 -> text.substring(0, at);
            case 3, 4 -> changed.replace(at, at + random.nextInt(3), piece).toString();
            default -> changed.replace(word.start(), word.end(), piece).toString();
        };
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void damageEndsInAResultOrARefusal(Sample sample) throws IOException {
        String text = Files.readString(SAMPLES.resolve(sample.file));
        var random = new SplittableRandom(1);
        var faults = new TreeMap<String, String>();
        int refused = 0;
        for (int trial = 0; trial < MUTATIONS; trial++) {
            String damaged = mutated(text, random);
            Invocation run = run(sample, damaged.getBytes(UTF_8), "-o", scratch.resolve("out"));
            refused += run.status() == Commands.BAD_INPUT ? 1 : 0;
            if (run.status() == Commands.FAILURE
                    || (run.status() == Commands.BAD_INPUT && !saysWhere(run.errors(), sample))) {
                faults.putIfAbsent(run.status() + " " + run.errors().replaceAll("\\d+|\"[^\"]*\"", "_"), damaged);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(refused).isPositive();
    }
}
