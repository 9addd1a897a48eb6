package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;

/** What an analysis shows beside its rasters: tables, a summary, and parts of the report. */
public interface Presentation {
  /** Returns the analysis's own formats for {@code --export}, beside those that all have. */
  default List<String> exports() {
    return List.of();
  }

  /** Returns the tables and vector files that are written for a plan. */
  default List<ResultFile> files(PlanOrBuilder plan) {
    return List.of();
  }

  /** Returns the lines of the summary. */
  List<Figure> summarize(Results results);

  /** Returns the result in words, if the job asked a single question. */
  default Optional<String> answer(Results results) {
    return Optional.empty();
  }

  /** Returns warnings about the inputs that could only be found once the workers had read them. */
  default List<String> notes(Results results) {
    return List.of();
  }

  /** Returns the analysis's own section of the report. */
  default Optional<Exhibit> exhibit(Results results) {
    return Optional.empty();
  }

  /**
   * The resources that draw the exhibit, after report.js and chart.js. They are named absolutely,
   * unless they are the report's own.
   */
  default List<String> exhibitScripts() {
    return List.of();
  }

  /** Returns the text of an eye's marker, such as "eye at 1,204 m". */
  default String describe(Eye eye) {
    return Figures.elevationOf(eye);
  }

  /** Returns roughly how many {@link #placemarks} the result of a complete draft will have. */
  default long expectedPlacemarks(PlanDraft draft) {
    return draft.eyes().size();
  }

  /** Passes each point and line that a KMZ shows beside the layers to {@code visitor}. */
  default void placemarks(Results results, Consumer<Placemark> visitor) {
    results
        .eyes()
        .forEach(eye -> visitor.accept(Placemark.of("Observers", eye, Placemark.Colour.BLUE)));
  }

  /** Returns the layer whose change a series maps from one run to the next, if there is one. */
  default Optional<Change> change() {
    return Optional.empty();
  }
}
