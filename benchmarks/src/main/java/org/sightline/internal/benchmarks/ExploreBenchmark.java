package org.sightline.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.sightline.internal.testing.OfflineBrowser;

/** Times the live map in Chromium, from a click until its unlimited-radius viewshed is drawn. */
final class ExploreBenchmark {
  private static final int CLICKS = 40;
  private static final String STOPWATCH =
      """
      () => {
        const { byId, element } = modules["/org/sightline/internal/output/report/page.js"];
        const box = byId("map");
        box.addEventListener("click", (click) => window.elapsed = new Promise((done, failed) => {
          const watcher = new MutationObserver(() => {
            if (box.ariaBusy !== "false") return;
            watcher.disconnect();
            if (byId("problem").textContent) failed(byId("problem").textContent);
            requestAnimationFrame(() => setTimeout(() => done(performance.now() - click.timeStamp)));
          });
          watcher.observe(box, { attributeFilter: ["aria-busy"] });
        }), { capture: true });
        // A click on the marker would move nothing.
        document.head.append(element("style", ".observer { pointer-events: none !important; }"));
      }
      """;
  private static final String ON_SCREEN =
      """
      ([x, y]) => {
        const { map, onMap } = modules["/org/sightline/internal/output/report/map.js"];
        const at = map.latLngToContainerPoint(onMap([x, y]));
        return [map.getContainer().getBoundingClientRect().x + at.x, at.y];
      }
      """;

  private ExploreBenchmark() {}

  static void run(Bench bench) {
    String large = bench.largeMountains();
    measure(bench, "Everest (goal 150 ms)", Bench.EVEREST, "");
    measure(bench, "The 16k grid (goal 1,000 ms)", large, "");
    measure(bench, "The same with -Xmx512m, and the radius it offers", large, "-Xmx512m");
  }

  private static void measure(Bench bench, String label, String dem, String javaOptions) {
    ProcessBuilder command = new ProcessBuilder("./sightline", "explore", "--dem", dem);
    command.environment().put("SIGHTLINE_JAVA_OPTS", javaOptions);
    try (OfflineBrowser browser = OfflineBrowser.withLoopback()) {
      Page page = browser.page;
      page.setViewportSize(1600, 1000);
      long started = System.nanoTime();
      Process server = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      try {
        page.navigate(requireNonNull(server.inputReader(UTF_8).readLine(), "the map's address"));
        page.locator(".leaflet-tile:not(.leaflet-tile-loaded)")
            .first()
            .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        long loading = (System.nanoTime() - started) / 1_000_000;
        page.evaluate(STOPWATCH);
        Bench.report(label, clickAround(page));
        page.locator("#height").fill("500");
        page.locator("#height").press("Enter");
        page.locator("#map[aria-busy=false]").waitFor();
        Bench.report("  from 500 m, which sees far more", clickAround(page));
        Bench.report("  from the start to the whole hillshade", loading + " ms");
        Bench.report(
            "  radius; peak memory", radiusOf(page) + "; " + peakMegabytes(server) + " MB");
      } finally {
        server.destroy();
        server.onExit().join();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (javaOptions.isEmpty()) {
      for (GdalPeer gdal : GdalPeer.all(bench)) {
        String options = "-q -ox 495005 -oy 3095005 -oz 1.75 {} {}";
        Bench.report(
            "  one gdal_viewshed process, " + gdal.name(),
            Bench.median(() -> gdal.run("gdal_viewshed", options, dem, bench.path("gdal.tif"))));
      }
    }
  }

  /** Times clicks at repeatable random points in the 180 km square that both DEMs cover. */
  private static String clickAround(Page page) {
    Random random = new Random(1);
    List<Long> times = new ArrayList<>();
    for (int click = 0; click < CLICKS; click++) {
      List<Double> place =
          List.of(random.nextDouble(410e3, 580e3), random.nextDouble(3010e3, 3180e3));
      List<?> pixel = (List<?>) page.evaluate(ON_SCREEN, place);
      page.mouse()
          .click(((Number) pixel.get(0)).doubleValue(), ((Number) pixel.get(1)).doubleValue());
      times.add(((Number) page.evaluate("window.elapsed")).longValue());
    }
    long first = times.get(0);
    times.sort(Comparator.naturalOrder());
    return "first "
        + first
        + ", median "
        + times.get(CLICKS / 2)
        + ", slowest "
        + times.get(CLICKS - 1)
        + " ms";
  }

  private static String radiusOf(Page page) {
    String metres = page.locator("#radius").inputValue();
    return metres.isEmpty() ? "none" : metres + " m";
  }

  private static long peakMegabytes(Process process) throws IOException {
    String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
    return Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024;
  }
}
