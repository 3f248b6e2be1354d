package org.skep.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.skep.harness.Build;
import org.skep.harness.Programs;

/** Debian's Chromium, headless, on the console of one server. It reaches nothing but loopback. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private final ChromeDriver chromium;
  private final URI server;

  public Browser(URI server) {
    this.server = server;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.require("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1280,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    // With the driver named, Selenium looks for none on the network.
    chromium =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.require("chromedriver").toFile())
                .build(),
            options);
  }

  public Browser open(String path) {
    chromium.get(server + path);
    return this;
  }

  public Browser signIn(String token) {
    return open("/").type("token", token + "\n").shows("Sign out");
  }

  /** Waits until the page says all of these. */
  public Browser shows(String... texts) {
    eventually(() -> assertThat(text()).contains(texts));
    return this;
  }

  public String text() {
    return chromium.findElement(By.tagName("body")).getText();
  }

  /** A link or a button, by its text; the last one, since a dialog comes after the page. */
  public Browser click(String label) {
    By by = By.xpath("(//a|//button)[normalize-space()='" + label + "']");
    eventually(
        () ->
            assertThat(chromium.findElements(by)).isNotEmpty().last().satisfies(WebElement::click));
    return this;
  }

  /** Chooses the action of the dialog that asks first. */
  public Browser confirm() {
    eventually(() -> chromium.findElement(By.cssSelector("dialog button.primary")).click());
    return this;
  }

  public Browser type(String field, String keys) {
    eventually(() -> chromium.findElement(By.name(field)).sendKeys(keys));
    return this;
  }

  public int count(String selector) {
    return chromium.findElements(By.cssSelector(selector)).size();
  }

  public Object evaluate(String script) {
    return chromium.executeScript("return " + script);
  }

  public void eventually(Runnable check) {
    await()
        .pollInSameThread()
        .atMost(PATIENCE)
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(check::run);
  }

  public List<String> errors() {
    return chromium.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  /**
   * Saves the whole page in light and wide, and in dark and narrow, under {@code
   * target/screenshots}.
   */
  public Browser photograph(String name) {
    shoot(name + "-narrow", "dark", 420);
    assertThat(evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .as("%s fits a narrow window", name)
        .isEqualTo(true);
    shoot(name, "light", 1280);
    return this;
  }

  private void shoot(String name, String scheme, int width) {
    chromium.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    resize(width, 700);
    resize(width, ((Number) evaluate("document.documentElement.scrollHeight")).intValue());
    try {
      Path folder = Files.createDirectories(Build.output("screenshots"));
      Files.write(folder.resolve(name + ".png"), chromium.getScreenshotAs(OutputType.BYTES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void resize(int width, int height) {
    chromium.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    chromium.executeAsyncScript(
        "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0])))");
  }

  @Override
  public void close() {
    chromium.quit();
  }
}
