package org.sightline.internal.base.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.sightline.BadInputException;

/** Collects the warnings for a user, each once and in order. Only one thread may use it. */
public final class Warnings {
  private final Set<String> all = new LinkedHashSet<>();
  private final RepeatedNotes ofRows = new RepeatedNotes();
  private final Consumer<String> log;

  /** Creates an empty collection, which passes each new warning to {@code log} at once. */
  public Warnings(Consumer<String> log) {
    this.log = log;
  }

  public void add(String warning) {
    if (all.add(warning)) {
      log.accept(warning);
    }
  }

  /** Holds back a warning about one row, for {@link #finishRows} to merge with similar ones. */
  public void addForRow(String warning) {
    ofRows.add(warning);
  }

  /** Emits the warnings that {@link #addForRow} held back, merging similar ones into one line. */
  public void finishRows() {
    ofRows.drain().forEach(this::add);
  }

  /** Returns a handler for invalid rows, which warns if {@code skip} is set, or else throws. */
  public Consumer<BadInputException> onInvalid(boolean skip) {
    return problem -> {
      if (!skip) {
        throw problem;
      }
      addForRow("Skipped " + problem.getMessage());
    };
  }

  public List<String> all() {
    finishRows();
    return List.copyOf(all);
  }
}
