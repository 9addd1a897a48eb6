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
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;

/** The table of observers that goes with a result, or that of its targets. */
public final class ObserverTable {
  public static final String NAME = "observers.csv";

  /** The columns that give a place in the DEM's CRS, where the grid has another. */
  public static final List<String> DEM_PLACE = List.of("dem_x", "dem_y");

  // Either is a millimetre or less.
  private static final int DECIMALS_OF_LENGTHS = 4;
  private static final int DECIMALS_OF_DEGREES = 8;

  private ObserverTable() {}

  /** A column of an analysis's own. */
  public record Measure(String name, Function<Eye, String> text) {
    /** A number with two decimals, or nothing for NaN. */
    public static Measure of(String name, ToDoubleFunction<Eye> value) {
      return new Measure(name, eye -> CsvOutput.number(value.applyAsDouble(eye), 2));
    }

    /** A number of any size with so many digits, or nothing for NaN. */
    public static Measure significant(String name, int digits, ToDoubleFunction<Eye> value) {
      return new Measure(
          name,
          eye -> {
            double number = value.applyAsDouble(eye);
            return Double.isNaN(number) ? "" : Numbers.plain(Numbers.significant(number, digits));
          });
    }

    /** What an eye sees, in square metres. Every table of observers has it first. */
    public static Measure visibleArea(ToDoubleFunction<Eye> value) {
      return of("visible_area", value);
    }

    /** The same column, for an analysis that measures no area. */
    public static Measure noVisibleArea() {
      return visibleArea(eye -> Double.NaN);
    }
  }

  /**
   * Writes a row for each eye.
   *
   * @param eyes gives each in turn to the consumer that it is called with
   * @param measures the first stands before the eye's number, and the others at the end
   */
  public static void write(
      Location file, TerrainReader terrain, Consumer<Consumer<Eye>> eyes, List<Measure> measures) {
    Optional<Reprojection> toDem = terrain.toDemCrs();
    List<String> header =
        new ArrayList<>(List.of("id", "x", "y", "elevation", measures.get(0).name(), "number"));
    if (toDem.isPresent()) {
      header.addAll(DEM_PLACE);
    }
    measures.stream().skip(1).map(Measure::name).forEach(header::add);
    CsvOutput.write(
        file,
        header,
        rows -> eyes.accept(eye -> rows.accept(row(eye, terrain.grid(), measures, toDem))));
  }

  /** How many decimals a table gives a grid's coordinates. */
  public static int decimalsOf(Grid grid) {
    return grid.isInDegrees() ? DECIMALS_OF_DEGREES : DECIMALS_OF_LENGTHS;
  }

  /**
   * Appends a place of the grid to a line of another table, as {@link #DEM_PLACE} has it. Without a
   * way to the DEM's CRS it appends nothing.
   */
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
    row.add(CsvOutput.inert(Identifiers.name(eye)));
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
