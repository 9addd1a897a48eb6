package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.io.table.KeptColumns;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;

/** Writes a result's CSV table of observers or targets. */
public final class ObserverTable {
  public static final String NAME = "observers.csv";

  /** The columns for coordinates in the DEM's CRS, used if the grid has a different CRS. */
  public static final List<String> DEM_PLACE = List.of("dem_x", "dem_y");

  // The decimal places written for lengths and for degrees. Both resolve about 1 mm or better.
  private static final int DECIMALS_OF_LENGTHS = 4;
  private static final int DECIMALS_OF_DEGREES = 8;

  private ObserverTable() {}

  /** An extra column that an analysis adds to the table. */
  public record Measure(String name, Function<Eye, String> text) {
    /** Returns a column of numbers with two decimals. NaN is written as an empty field. */
    public static Measure of(String name, ToDoubleFunction<Eye> value) {
      return new Measure(name, eye -> CsvOutput.number(value.applyAsDouble(eye), 2));
    }

    /** Returns a column with {@code digits} significant digits. NaN gives an empty field. */
    public static Measure significant(String name, int digits, ToDoubleFunction<Eye> value) {
      return new Measure(
          name,
          eye -> {
            double number = value.applyAsDouble(eye);
            return Double.isNaN(number) ? "" : Numbers.plain(Numbers.significant(number, digits));
          });
    }

    /** Returns the visible area column, in square metres. It is always the first extra column. */
    public static Measure visibleArea(ToDoubleFunction<Eye> value) {
      return of("visible_area", value);
    }

    /** Returns an empty visible area column, for an analysis that measures no area. */
    public static Measure noVisibleArea() {
      return visibleArea(eye -> Double.NaN);
    }
  }

  /**
   * Writes a row for each eye, which ends with any columns that were kept from the input.
   *
   * @param eyes calls the given consumer once for each eye, in order. It is used twice if columns
   *     are kept.
   * @param measures the extra columns. The first goes before "number", and the others at the end.
   */
  public static void write(
      Location file,
      Job job,
      TerrainReader terrain,
      Consumer<Consumer<Eye>> eyes,
      List<Measure> measures) {
    Optional<Reprojection> toDem = terrain.toDemCrs();
    List<String> header =
        new ArrayList<>(List.of("id", "x", "y", "elevation", measures.get(0).name(), "number"));
    toDem.ifPresent(way -> header.addAll(DEM_PLACE));
    measures.stream().skip(1).map(Measure::name).forEach(header::add);
    KeptColumns kept = new KeptColumns();
    if (job.getOutput().getKeepColumns()) {
      eyes.accept(eye -> kept.addColumnsOf(eye.getKeptColumnsList()));
    }
    kept.appendNames(header);
    CsvOutput.write(
        file,
        header,
        rows ->
            eyes.accept(
                eye -> {
                  List<String> row = row(eye, terrain.grid(), measures, toDem);
                  kept.appendValues(eye.getKeptColumnsList(), row);
                  rows.accept(row);
                }));
  }

  /** Returns the number of decimals to write for coordinates in the grid's CRS. */
  public static int decimalsOf(Grid grid) {
    return grid.isInDegrees() ? DECIMALS_OF_DEGREES : DECIMALS_OF_LENGTHS;
  }

  /** Appends a grid point's x and y in the DEM's CRS to a CSV line, if {@code toDem} is present. */
  public static void appendDemPlace(
      StringBuilder line, double x, double y, Optional<Reprojection> toDem) {
    if (toDem.isPresent()) {
      Coordinate place = Double.isNaN(x) ? new Coordinate(x, y) : toDem.get().apply(x, y);
      CsvOutput.append(line, place.x, DECIMALS_OF_DEGREES);
      CsvOutput.append(line, place.y, DECIMALS_OF_DEGREES);
    }
  }

  private static List<String> row(
      Eye eye, Grid grid, List<Measure> measures, Optional<Reprojection> toDem) {
    List<String> row = new ArrayList<>();
    row.add(CsvOutput.escapeFormula(Identifiers.name(eye)));
    row.add(Numbers.rounded(eye.getX(), decimalsOf(grid)));
    row.add(Numbers.rounded(eye.getY(), decimalsOf(grid)));
    row.add(Numbers.rounded(eye.getElevation(), DECIMALS_OF_LENGTHS));
    row.add(measures.get(0).text().apply(eye));
    row.add(Integer.toString(eye.getNumber()));
    if (toDem.isPresent()) {
      Coordinate place = toDem.get().apply(eye.getX(), eye.getY());
      row.add(Numbers.rounded(place.x, DECIMALS_OF_DEGREES));
      row.add(Numbers.rounded(place.y, DECIMALS_OF_DEGREES));
    }
    measures.stream().skip(1).forEach(measure -> row.add(measure.text().apply(eye)));
    return row;
  }
}
