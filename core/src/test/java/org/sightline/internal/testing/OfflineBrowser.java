package org.sightline.internal.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One page of a headless Chromium that can reach no host. */
public final class OfflineBrowser implements AutoCloseable {
  /** Every error, message, dialog and request of the page. */
  public final List<String> surprises = new ArrayList<>();

  public final Page page;
  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));

  public OfflineBrowser() {
    this(false);
  }

  /** One that can reach a test's own servers on loopback, and may use the clipboard. */
  public static OfflineBrowser withLoopback() {
    return new OfflineBrowser(true);
  }

  private OfflineBrowser(boolean loopback) {
    Browser browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(chromium())
                    .setArgs(
                        List.of(
                            "--disable-quic",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync",
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
    page =
        browser
            .newContext(
                new Browser.NewContextOptions()
                    .setOffline(!loopback)
                    .setPermissions(List.of("clipboard-read", "clipboard-write")))
            .newPage();
    page.onPageError(surprises::add);
    page.onConsoleMessage(message -> surprises.add(message.text()));
    page.onDialog(dialog -> surprises.add("a dialog"));
    page.onRequest(request -> surprises.add(request.url()));
  }

  private static Path chromium() {
    String name = System.getenv().getOrDefault("CHROMIUM", "chromium");
    return Stream.of(System.getenv("PATH").split(":", -1))
        .map(folder -> Path.of(folder).resolve(name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(name + " is missing. Run ci/setup --tests."));
  }

  @Override
  public void close() {
    playwright.close();
  }
}
