package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.kernel.radio.Wave;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.model.observer.ObserverTable.Measure;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.tasks.LineProfile;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.LinkTotals;

/** Writes the CSV tables of a links analysis: links, observers, targets and profiles. */
final class LinkTables {
  private static final int METRE_DECIMALS = 3;

  private LinkTables() {}

  static void writeLinks(Results results, Location file) {
    ListedLinks listed = ListedLinks.of(results);
    Grid grid = results.scene().grid();
    LinkColumn[] columns = LinkColumn.beforeLast(results.scene().job()).toArray(LinkColumn[]::new);
    Optional<Reprojection> toDem = results.scene().terrain().toDemCrs();
    List<String> header = new ArrayList<>(List.of("from", "to"));
    Stream.of(columns).map(LinkColumn::header).forEach(header::add);
    if (toDem.isPresent()) {
      header.addAll(List.of("obstruction_dem_x", "obstruction_dem_y"));
    }
    List<LinkColumn> last = LinkColumn.last(results.scene().plan());
    last.forEach(column -> header.add(column.header()));
    List<String> starts =
        results.eyes().stream().map(Identifiers::name).map(CsvOutput::field).toList();
    List<String> farEnds = listed.ends().farNames().stream().map(CsvOutput::field).toList();
    StringBuilder line = new StringBuilder();
    CsvOutput.writeLines(
        file,
        header,
        lines ->
            listed.forEach(
                (from, to, values) -> {
                  line.setLength(0);
                  line.append(starts.get(from)).append(',').append(farEnds.get(to));
                  for (LinkColumn column : columns) {
                    CsvOutput.append(line, values.get(column), column.decimals(grid));
                  }
                  double x = values.get(LinkColumn.OBSTRUCTION_X);
                  double y = values.get(LinkColumn.OBSTRUCTION_Y);
                  ObserverTable.appendDemPlace(line, x, y, toDem);
                  for (LinkColumn column : last) {
                    CsvOutput.append(line, values.get(column), column.decimals(grid));
                  }
                  lines.accept(line);
                }));
  }

  static void writeObservers(Results results, Location file) {
    LinkTotals totals = Connections.of(results);
    List<Measure> measures = new ArrayList<>(List.of(Measure.noVisibleArea()));
    measures.add(Measure.of("links", eye -> totals.getLinks(eye.getIndex())));
    if (totals.getGroupsCount() > 0) {
      measures.add(Measure.of("group", eye -> totals.getGroups(eye.getIndex())));
    }
    if (totals.getRadioGroupsCount() > 0) {
      measures.add(Measure.of("radio_group", eye -> totals.getRadioGroups(eye.getIndex())));
    }
    Scene scene = results.scene();
    ObserverTable.write(file, scene.job(), scene.terrain(), results.eyes()::forEach, measures);
  }

  /** Writes the table of targets. A target with no height of its own uses the job's default. */
  static void writeTargets(Results results, Location file) {
    LinkTotals totals = Connections.of(results);
    Scene scene = results.scene();
    double height = scene.job().getSight().getTargetHeight();
    UnaryOperator<Eye> raised =
        target ->
            target.getLacksHeight()
                ? target.toBuilder().setElevation(target.getElevation() + height).build()
                : target;
    ObserverTable.write(
        file,
        scene.job(),
        scene.terrain(),
        rows -> scene.readTargets(target -> rows.accept(raised.apply(target))),
        List.of(Measure.of("seen_by", target -> totals.getSeenBy(target.getIndex()))));
  }

  static void writeProfiles(Results results, Location file) {
    ListedLinks listed = ListedLinks.of(results);
    Scene scene = results.scene();
    Tracer tracer = scene.tracer();
    Optional<Wave> wave = LinkMeter.waveOf(scene.job());
    Optional<Reprojection> toDem = scene.terrain().toDemCrs();
    List<String> header =
        new ArrayList<>(
            List.of(
                "from", "to", "distance", "x", "y", "ground", "surface", "sightline", "clearance"));
    wave.ifPresent(own -> header.add("fresnel_radius"));
    toDem.ifPresent(own -> header.addAll(ObserverTable.DEM_PLACE));
    CsvOutput.writeLines(
        file,
        header,
        lines ->
            listed.forEach(
                (from, to, values) -> {
                  Ends ends = listed.ends();
                  String start = CsvOutput.field(ends.fromName(from));
                  String ids = start + "," + CsvOutput.field(ends.farNames().get(to));
                  LineProfile profile = ends.link(from, to).profile(tracer);
                  for (LineProfile.Point point : profile.points()) {
                    StringBuilder line = new StringBuilder(ids);
                    append(line, profile, point, scene.grid());
                    if (wave.isPresent()) {
                      double radius = wave.get().fresnelRadius(profile.length(), point.along());
                      CsvOutput.append(line, radius, METRE_DECIMALS);
                    }
                    ObserverTable.appendDemPlace(line, point.x(), point.y(), toDem);
                    lines.accept(line);
                  }
                }));
  }

  private static void append(
      StringBuilder line, LineProfile profile, LineProfile.Point point, Grid grid) {
    CsvOutput.append(line, profile.length() * point.along(), METRE_DECIMALS);
    CsvOutput.append(line, point.x(), ObserverTable.decimalsOf(grid));
    CsvOutput.append(line, point.y(), ObserverTable.decimalsOf(grid));
    DoubleStream.of(
            point.ground(), point.surface(), profile.sightline(point), profile.clearance(point))
        .forEach(metres -> CsvOutput.append(line, metres, METRE_DECIMALS));
  }
}
