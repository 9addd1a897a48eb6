package org.sightline.internal.app.explore;

import com.google.gson.JsonObject;
import java.util.Optional;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.Observer;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.app.memory.SingleLine;
import org.sightline.internal.app.memory.Viewpoint;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.tasks.LineProfile;
import org.sightline.proto.SightOptions;

/** Computes the terrain profile from an observer to a target, and whether the target is visible. */
final class TargetProfile {
  private static final int MAX_POINTS = 2000;

  private TargetProfile() {}

  /**
   * Returns the chart data for profile.js. Visibility is decided by the viewshed's own algorithm,
   * so it never contradicts the map.
   */
  static JsonObject of(OpenTerrain terrain, Observer observer, SightOptions sight, Cell target) {
    Coordinate place = terrain.centreOf(target);
    SightOptions unlimited = sight.toBuilder().clearRadius().build();
    Function<Viewpoint, JsonObject> query =
        viewpoint -> chart(viewpoint, target, SingleLine.of(viewpoint, place.x, place.y), sight);
    JsonObject chart = terrain.answerForLine(observer, unlimited, query).value();
    // The profile reads the DEM's files directly, while the map uses cached terrain. The two would
    // disagree if the files had changed.
    terrain.requireUnchanged();
    return chart;
  }

  private static JsonObject chart(
      Viewpoint viewpoint, Cell target, SingleLine verdict, SightOptions sight) {
    TerrainReader terrain = viewpoint.terrain();
    LineProfile profile =
        LineProfile.of(
            new Cell(viewpoint.eye().getColumn(), viewpoint.eye().getRow()),
            viewpoint.eye().getElevation(),
            target,
            viewpoint.footing().at(target) + sight.getTargetHeight(),
            new Tracer(terrain, viewpoint.curvature(), Tracer.ONE_LINE_BYTES));
    JsonObject chart = profile.toChart(terrain, MAX_POINTS);
    chart.addProperty("curvature", profile.curvature());
    String answer = "The target is " + Numbers.distance(verdict.distance()) + " away, and ";
    if (verdict.visible()) {
      answer += "visible.";
    } else {
      LineProfile.Point first = firstObstruction(profile);
      double after = first.along() * profile.length();
      chart.add("obstruction", ReportSection.place(terrain.grid(), first.x(), first.y()));
      chart.add("blockedAfter", ReportSection.number(after, 1));
      String needed = Numbers.requiredHeight(verdict.heightNeeded());
      answer += "hidden: the line is blocked after " + Numbers.distance(after) + ". ";
      answer += "The target would be visible if its height were " + needed + ".";
    }
    boolean beyond = sight.hasRadius() && verdict.distance() > sight.getRadius();
    chart.addProperty("answer", answer + (beyond ? " It lies beyond the radius." : ""));
    return chart;
  }

  /**
   * Returns the first terrain point that rises above the sightline. If rounding leaves no such
   * point, returns the point with the least clearance below the sightline.
   */
  private static LineProfile.Point firstObstruction(LineProfile profile) {
    Optional<LineProfile.Point> nearest = Optional.empty();
    for (LineProfile.Point point : profile.points().subList(1, profile.points().size())) {
      double clearance = profile.clearance(point);
      if (clearance < 0) {
        return point;
      }
      if (clearance < nearest.map(profile::clearance).orElse(Double.POSITIVE_INFINITY)) {
        nearest = Optional.of(point);
      }
    }
    return nearest.orElseThrow();
  }
}
