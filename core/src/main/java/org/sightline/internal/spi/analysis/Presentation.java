package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;

/** The outputs of an analysis other than rasters: tables, a summary and a report section. */
public interface Presentation {
  /** Returns the {@code --export} formats that this analysis adds to the common formats. */
  default List<String> exports() {
    return List.of();
  }

  /** Returns the tables and vector files that are written for a plan. */
  default List<ResultFile> files(PlanOrBuilder plan) {
    return List.of();
  }

  /** Returns the analysis's own table of zones, which is written only if the job has zones. */
  default Optional<ZoneBreakdown> zoneBreakdown(PlanOrBuilder plan) {
    return Optional.empty();
  }

  /** Returns the lines of the summary. */
  List<Figure> summarize(Results results);

  /** Returns the result as text, if the job asks one question, such as whether a link is clear. */
  default Optional<String> answer(Results results) {
    return Optional.empty();
  }

  /** Returns warnings about the inputs that could only be found once the workers had read them. */
  default List<String> notes(Results results) {
    return List.of();
  }

  /** Returns the analysis's own section of the report. */
  default Optional<ReportSection> reportSection(Results results) {
    return Optional.empty();
  }

  /** Returns the text of an eye's marker, such as "eye at 1,204 m". */
  default String describe(Eye eye) {
    return Figures.elevationOf(eye);
  }

  /** Estimates the number of {@link #placemarks} that the planned result will have. */
  default long expectedPlacemarks(PlanDraft draft) {
    return draft.eyes().size();
  }

  /** Passes each point and line that a KMZ shows beside the layers to {@code visitor}. */
  default void placemarks(Results results, Consumer<Placemark> visitor) {
    results
        .eyes()
        .forEach(eye -> visitor.accept(Placemark.of("Observers", eye, Placemark.Colour.BLUE)));
  }

  /** Returns the cells that a catalogue gives as the result's footprint. */
  default Window footprint(Results results) {
    return results.scene().tiling().output();
  }

  /** Returns how the main layer is compared between repeated runs of a job (a series). */
  default Optional<Change> change() {
    return Optional.empty();
  }

  /** Returns whether a series measures what a run has lost, so that {@code --max-loss} applies. */
  default boolean measuresLoss() {
    return change().isPresent();
  }

  /** Returns the name of the summary value of which {@link Change#LOST_SHARE} is a share. */
  default Optional<String> visibleFigure() {
    return change().flatMap(Change::areaFigure);
  }
}
