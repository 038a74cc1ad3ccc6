package org.urtext.cli;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium, found on the PATH. Without it the tests are skipped, except in CI. */
record Browser(ChromeDriver driver, Path downloads) implements AutoCloseable {
    static Browser start(Path downloads) {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        if ((chromium.isEmpty() || chromedriver.isEmpty()) && System.getenv("CI") == null) {
            String why = "Skipping the browser tests: chromium and chromedriver are not both on the PATH.";
            System.err.println(why);
            Assumptions.abort(why);
        }
        var options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1200,900")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium refuses to start as root otherwise.
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.WARNING.getName()));
        return new Browser(
                new ChromeDriver(
                        new ChromeDriverService.Builder()
                                .usingDriverExecutable(chromedriver.orElseThrow())
                                .build(),
                        options),
                downloads);
    }

    private static Optional<File> onPath(String... names) {
        return Splitter.on(File.pathSeparatorChar)
                .splitToStream(System.getenv().getOrDefault("PATH", ""))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    /** A fresh load, even where only the fragment differs. */
    void open(String address) {
        driver.get("about:blank");
        driver.get(address);
    }

    void await(String what, BooleanSupplier condition) {
        new WebDriverWait(driver, Duration.ofSeconds(60), Duration.ofMillis(25))
                .withMessage(what)
                .until(any -> condition.getAsBoolean());
    }

    /** Waits for it. */
    WebElement find(String selector) {
        return find(By.cssSelector(selector));
    }

    private WebElement find(By what) {
        await(what.toString(), () -> !driver.findElements(what).isEmpty());
        return driver.findElement(what);
    }

    void click(String words) {
        find(By.xpath("//*[self::a or self::button or self::summary][starts-with(normalize-space(), '" + words + "')]"))
                .click();
    }

    /** Waits until the page shows these words. */
    void shows(String words) {
        await(words, () -> ((String) driver.executeScript("return document.body.innerText")).contains(words));
    }

    /** As from the desktop. A script cannot make the entry of a folder. */
    void drop(Path path, String selector) {
        Rectangle target = find(selector).getRect();
        Map<String, Object> data =
                Map.of("items", List.of(), "files", List.of(path.toString()), "dragOperationsMask", 1);
        for (String type : List.of("dragEnter", "dragOver", "drop")) {
            driver.executeCdpCommand(
                    "Input.dispatchDragEvent",
                    Map.of("type", type, "x", target.getX() + 5, "y", target.getY() + 5, "data", data));
        }
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    void setWidth(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Waits for the download, and removes it. */
    byte[] takeDownload(String name) throws IOException {
        Path file = downloads.resolve(name);
        await(name, () -> file.toFile().length() > 0);
        byte[] content = Files.readAllBytes(file);
        Files.delete(file);
        return content;
    }

    /** The errors of scripts, and breaches of the content security policy, since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches(".*/v1/.*Failed to load resource.*"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
