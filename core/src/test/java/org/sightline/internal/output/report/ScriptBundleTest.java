package org.sightline.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sightline.internal.testing.OfflineBrowser;

class ScriptBundleTest {
  private static final String FOLDER = "/org/sightline/internal/output/report/bundle/";

  @Test
  void eachModuleRunsOnceAfterItsImportsAndKeepsItsOwnNames() {
    ScriptBundle bundle = new ScriptBundle(List.of(FOLDER + "second.js", FOLDER + "first.js"));
    try (OfflineBrowser browser = new OfflineBrowser()) {
      browser.page.setContent("<script>" + bundle.script() + "</script>");

      assertThat(browser.page.evaluate("outcome"))
          .isEqualTo(List.of("first, counter 1", "counter 2", "undefined", "undefined"));
    }
  }

  @Test
  void aLibraryIsNeededOnlyIfAModuleImportsIt() {
    assertThat(new ScriptBundle(List.of(FOLDER + "first.js")).imports("uplot")).isFalse();
    assertThat(new ScriptBundle(List.of(FOLDER + "second.js")).imports("uplot")).isTrue();
  }
}
