package org.sightline.internal.report;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sightline.internal.testing.Tools;

/** One page of a headless Chromium that can reach no host. */
final class OfflineBrowser implements AutoCloseable {
  /** Every error, message, dialog and request of the page. */
  final List<String> surprises = new ArrayList<>();

  final Page page;
  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));

  OfflineBrowser() {
    Browser browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(
                        Path.of(Tools.run("sh -c {}", "command -v ${CHROMIUM:-chromium}").strip()))
                    .setArgs(
                        List.of(
                            "--disable-quic",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync",
                            "--host-resolver-rules=MAP * ~NOTFOUND")));
    page = browser.newContext(new Browser.NewContextOptions().setOffline(true)).newPage();
    page.onPageError(surprises::add);
    page.onConsoleMessage(message -> surprises.add(message.text()));
    page.onDialog(dialog -> surprises.add("a dialog"));
    page.onRequest(request -> surprises.add(request.url()));
  }

  @Override
  public void close() {
    playwright.close();
  }
}
