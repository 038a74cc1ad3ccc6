package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.Keys;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** The web page and the report, as a user meets them in a browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private Browser browser;
    private String address;

    @TempDir
    Path scratch;

    @BeforeAll
    void start(@TempDir Path folder) {
        browser = Browser.start(folder);
        started.push(browser);
        InProcess server = InProcess.start(folder.resolve("data"), Map.of());
        started.push(server);
        address = addressOf(server);
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable each : started) {
            each.close();
        }
    }

    @BeforeEach
    void widen() {
        browser.setWidth(1200);
    }

    @AfterEach
    void nothingWentWrongInThePage() {
        assertThat(browser.complaints()).isEmpty();
    }

    private static String addressOf(InProcess server) {
        return server.http().address() + "/";
    }

    static List<String> analyses() {
        return CommandsTest.analyses();
    }

    private void runExample(String at, String analysis) {
        browser.open(at);
        browser.find("[data-analysis='" + analysis + "'] button").click();
    }

    private void paste(String analysis, String text) {
        browser.open(address + "#/new/" + analysis);
        browser.find(".drop textarea").sendKeys(text);
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void everyExampleGoesFromTheFirstPageToAPictureThatFitsAPhone(String analysis) {
        runExample(address, analysis);
        browser.find(".picture svg :is(path, rect, image)");
        assertThat(browser.find(".answer").getText()).endsWith(".");
        assertThat(browser.find(".verdict").getText()).containsIgnoringCase("optim");
        browser.setWidth(360);
        browser.await(
                "the page fits",
                () -> Boolean.TRUE.equals(
                        browser.driver().executeScript("return document.documentElement.scrollWidth <= 360")));
    }

    @Test
    void aNodeIsChosenByKeyboardAndShowsTheChangesOfItsBranch() {
        runExample(address, "phylo ancestors");
        browser.find(".selects").sendKeys(Keys.HOME, Keys.ARROW_DOWN);
        browser.shows("Logo of Monkeys");
        Results files =
                Invocation.results(scratch, "phylo ancestors", Invocation.LYSOZYME, "--tree", Invocation.LYSOZYME_TREE);
        assertThat(browser.find(".sequence").getText())
                .isEqualTo(files.fasta("ungapped.fasta").get("Monkeys"));
        browser.shows(files.table("changes.tsv").stream()
                .filter(row -> row.get("node").equals("Monkeys"))
                .map(row -> row.get("change"))
                .collect(Collectors.joining(", ")));
    }

    @Test
    void theLastStepOfAScenarioReachesItsGoal() {
        paste("rearrangement/sort", ">a\n7 -1 -3 8 4 -6 5\n>b\n1 2 3 4 5");
        browser.find("#field-topology").sendKeys("framed");
        browser.click("Run");
        browser.find("[type=range]").sendKeys(Keys.END);
        browser.shows("Step 5 of 5: deletion");
        assertThat(browser.find(".picture svg").getDomProperty("textContent"))
                .endsWith("after step 5" + "1122334455" + "the goal: b" + "1122334455");
    }

    @Test
    void aRunningJobShowsItsStepsAfterAReloadAndIsCancelled() throws IOException {
        browser.open(address + "#/new/phylo/tree");
        browser.find("[type=file][name=input]")
                .sendKeys(Files.writeString(scratch.resolve("my genes.fasta"), InProcess.endlessInput())
                        .toString());
        browser.find("#field-bootstrap").sendKeys("100000");
        browser.find("#field-method").sendKeys("ml");
        browser.find("#field-model").sendKeys("LG", Keys.ENTER);
        browser.find(".steps .done");
        browser.driver().navigate().refresh();
        browser.find(".steps .running");
        browser.click("The same from a terminal");
        assertThat(browser.find("[data-command=cli]").getText())
                .isEqualTo("urtext phylo tree 'my genes.fasta' --method ml --bootstrap 100000 --model LG -o out");
        browser.click("Cancel");
        browser.shows("This job was cancelled.");
        browser.await("the solver stops", () -> !InProcess.isBootstrapping());
        browser.click("Jobs");
        assertThat(browser.find(".jobs li").getText()).contains("Cancelled", "my genes.fasta");
    }

    @Test
    void aBadFileHasItsLetterMarkedAndCanBeRunAgain() {
        paste("phylo/tree", ">a\nACGT\n>b\nAC!T\n>c\nACGA");
        browser.click("Run");
        assertThat(browser.find(".at-fault").getText()).contains("4", "AC!T");
        assertThat(browser.find("mark").getText()).isEqualTo("!");
        browser.click("Change and run again");
        assertThat(browser.find(".chosen").getText()).contains("input.txt");
    }

    @Test
    void aBadOptionIsUnfoldedAndGetsTheFocus() {
        browser.open(address + "#/new/phylo/simulate");
        browser.click("More options");
        browser.find("#field-seed").sendKeys("many");
        browser.click("More options");
        browser.click("Run");
        browser.shows("The option seed must be");
        assertThat(browser.driver().switchTo().activeElement().getDomAttribute("id"))
                .isEqualTo("field-seed");
    }

    @Test
    void aDroppedFolderStandsForItsFiles() throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("genomes"));
        Files.writeString(folder.resolve("a.txt"), ">a\n1 2 3");
        Files.writeString(folder.resolve("b.txt"), ">b\n1 -2 3");
        Files.writeString(folder.resolve(".hidden"), "(");
        browser.open(address + "#/new/rearrangement/sort");

        browser.drop(folder, ".drop");

        browser.shows("b.txt");
        browser.click("Run");
        browser.shows("From a to b takes 1 inversion");
    }

    @Test
    void aDroppedFileIsTaken() {
        browser.open(address + "#/new/rearrangement/distances");
        browser.driver().executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([">a\\n1 2 3\\n>b\\n1 -2 3"], "dropped.txt"));
                arguments[0].dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
                """, browser.find(".drop"));
        browser.shows("dropped.txt");
        browser.click("Run");
        browser.find(".sheet").sendKeys(Keys.ARROW_RIGHT);
        browser.shows("a and b: 1 inversions");
    }

    @Test
    void aJobKeepsItsAddressThroughARestartAndItsFilesNeedTheKey() throws IOException {
        String key = "a-key-of-enough-letters-0123456789";
        Map<String, Object> settings = Map.of("urtext.api-keys", "ann:" + key);
        String job;
        try (var first = InProcess.start(scratch, settings)) {
            runExample(addressOf(first), "mapping digest");
            browser.find("#api-key").sendKeys(key, Keys.ENTER);
            browser.find(".picture svg");
            job = URI.create(browser.driver().getCurrentUrl()).getFragment();
        }
        try (var second = InProcess.start(scratch, settings)) {
            browser.open(addressOf(second) + "#" + job);
            browser.find("#api-key").sendKeys(key, Keys.ENTER);
            browser.click("sites.tsv");
            assertThat(new String(browser.takeDownload("sites.tsv"), UTF_8)).contains("lambda\t5505\tBamHI");
            browser.click("All, zipped");
            assertThat(browser.takeDownload("urtext-" + job.substring("/jobs/".length()) + ".zip"))
                    .startsWith('P', 'K');
        }
    }

    @Test
    void namesStayTextInThePageTheReportTheSvgAndTheTables()
            throws IOException, SAXException, ParserConfigurationException {
        paste("rearrangement/tree", ">" + MARKUP + "\n1 2 3 4\n>=1+1\n1 -2 3 4\n></script><!--\n1 2 -3 4");
        browser.find("#field-scenarios").click();
        browser.click("Run");
        assertNamesAreText();
        browser.click("scenarios.tsv");
        assertThat(new String(browser.takeDownload("scenarios.tsv"), UTF_8)).contains("\t'=1+1\t");
        browser.click("These pictures as one page");
        browser.open(Files.write(scratch.resolve("kept.html"), browser.takeDownload("report.html"))
                .toUri()
                .toString());
        assertNamesAreText();
    }

    private void assertNamesAreText() throws IOException, SAXException, ParserConfigurationException {
        assertThat(browser.find(".picture svg text").getDomProperty("textContent"))
                .isNotEmpty();
        assertThat(browser.find(".picture").getDomProperty("textContent")).contains(MARKUP, "=1+1", "</script><!--");
        assertThat(browser.count("img")).isZero();
        browser.click("Save as SVG");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(browser.takeDownload("tree-and-gene-orders.svg")));
        assertThat(svg.getElementsByTagName("img").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains(MARKUP, "=1+1");
    }

    @Test
    void theCommandLinesReportStandsAloneAndDrawsOnlyWhatIsInSight() throws IOException {
        String sequences =
                Invocation.of("phylo simulate --taxa 300 --sites 200").out().replace(">t7\n", ">" + MARKUP + "\n");
        Results results = Invocation.results(
                scratch,
                "phylo ancestors",
                Files.writeString(scratch.resolve("in.fasta"), sequences),
                "--method parsimony");
        browser.open(results.folder().resolve("report.html").toUri().toString());
        browser.find("[type=search]").sendKeys("<img");
        browser.shows("<img");
        assertThat(browser.count("img")).isZero();
        assertThat(browser.count(".sheet text")).isBetween(30, 300);
    }

    @Test
    void thePolicyStopsAScriptThatIsPutIntoThePage() {
        browser.open(address);
        Object hasRun = browser.driver().executeScript("""
                document.body.append(Object.assign(document.createElement("script"), { text: "window.hasRun = true" }));
                return window.hasRun === true;""");
        assertThat(hasRun).isEqualTo(false);
        assertThat(browser.complaints()).singleElement().asString().contains("Content Security Policy");
    }

    @Test
    void theApiReferenceListsTheRoutes() {
        browser.open(address);
        browser.click("API reference");
        browser.find("[data-path='/v1/jobs/{id}/events']");
    }
}
