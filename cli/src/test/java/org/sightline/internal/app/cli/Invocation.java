package org.sightline.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.sightline.internal.testing.Words;

/** One use of the command line, in this JVM. */
record Invocation(int status, String out, String err) {
  /** Splits the line at spaces, and puts the arguments in for each {}. */
  static Invocation of(String line, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Words.of(line, arguments).toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }

  Invocation succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }
}
