package org.sightline.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.sightline.internal.app.cli.Main;

/** How a command ended, and all that it printed. */
public record Outcome(int status, String text) {
  /** Runs {@code sightline} in this JVM. */
  public static Outcome of(String... arguments) {
    return of(new StringWriter(), arguments);
  }

  public static Outcome of(StringWriter text, String... arguments) {
    PrintWriter out = new PrintWriter(text, true);
    return new Outcome(Main.run(out, out, arguments), text.toString());
  }

  public Outcome assertDone() {
    assertThat(status).as(text).isZero();
    return this;
  }

  /** One message with these words, as the last line, and no stack trace. */
  public void assertFailed(int expected, String... words) {
    assertThat(status).as(text).isEqualTo(expected);
    assertThat(text).containsOnlyOnce("sightline: ").doesNotContain("\tat ");
    assertThat(text.substring(text.indexOf("sightline: "))).contains(words);
  }

  public void assertBadInput(String... words) {
    assertFailed(2, words);
    assertThat(text.substring(text.indexOf("sightline: "))).hasLineCount(1);
  }
}
