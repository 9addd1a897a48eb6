package org.sightline.internal.app.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.storage.Location;

/**
 * Saves the output of {@code --help} and {@code --version} to files, so that the launcher script
 * can print it without starting a JVM.
 *
 * <p>The only argument is the output folder. Each file's name is its command-line arguments joined
 * together. The subfolder {@code plain} has the plain text, and {@code styled} has the text with
 * ANSI styles.
 */
public final class HelpPages {
  private HelpPages() {}

  public static void main(String[] arguments) {
    List<List<String>> questions =
        new ArrayList<>(List.of(List.of("--help"), List.of("--version")));
    Main.commandNames().forEach(name -> questions.add(List.of(name, "--help")));
    for (boolean styled : new boolean[] {false, true}) {
      System.setProperty("picocli.ansi", Boolean.toString(styled));
      for (List<String> question : questions) {
        StringWriter page = new StringWriter();
        if (Main.run(new PrintWriter(page), new PrintWriter(page), question.toArray(String[]::new))
            != 0) {
          throw new IllegalStateException(question + " failed: " + page);
        }
        Location.of(arguments[0])
            .child(styled ? "styled" : "plain")
            .child(String.join("", question))
            .write(page.toString());
      }
    }
  }
}
