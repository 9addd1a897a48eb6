package org.sightline.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.proto.Manifest;

/** A finished run, read back through GDAL. */
public record Result(Path folder, Manifest manifest, Grid demGrid) {
  /**
   * Reads the manifest in a result's folder. {@code demGrid} may be null if no cell is asked for.
   */
  public static Result read(Path folder, Grid demGrid) {
    return new Result(folder, Sightline.readManifest(folder.toString()), demGrid);
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  public Land land(String layer) {
    return Land.read(file(layer + ".tif").toString());
  }

  /** A layer by the DEM's columns and rows, with NaN for nodata and beyond the layer. */
  public Field layer(String name) {
    Land layer = land(name);
    return onCellsOf(demGrid, layer.grid(), layer.elevations().values());
  }

  /** The values of a part of a DEM's grid, by the DEM's columns and rows. */
  static Field onCellsOf(Grid demGrid, Grid part, float[] values) {
    int column = (int) Math.round(demGrid.column(part.x(0)));
    int row = (int) Math.round(demGrid.row(part.y(0)));
    return new Field(part.bounds().shifted(column, row), values);
  }

  public double figure(String name) {
    return manifest.getSummaryList().stream()
        .filter(figure -> figure.getName().equals(name))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  public List<String> lines(String name) {
    return new String(Location.of(file(name).toString()).read(), UTF_8).lines().toList();
  }

  /** The rows of a CSV file. */
  public List<TableRow> rows(String name) {
    return TableRow.allIn(file(name));
  }

  public String notes() {
    return String.join("\n", manifest.getNotesList());
  }

  /** The notes but for that on a radius which leaves the DEM, as it does on many a small land. */
  public String notesBesideReach() {
    return manifest.getNotesList().stream()
        .filter(note -> !note.contains("of the area within the radius"))
        .collect(Collectors.joining("\n"));
  }

  /** Every layer and table of the other result is here too, byte for byte. */
  public void assertSameAs(Result other) {
    Stream.concat(
            other.manifest.getLayersList().stream().map(layer -> layer.getName() + ".tif"),
            other.manifest.getFilesList().stream()
                .filter(name -> name.matches(".*\\.(csv|gpkg|txt|geojson|kmz)|observers/.*")))
        .forEach(
            name ->
                assertThat(Location.of(file(name).toString()).read())
                    .as(name)
                    .isEqualTo(Location.of(other.file(name).toString()).read()));
  }

  /** Fails with the first cell in which a layer differs from what is expected, NaN for nodata. */
  public void assertLayer(String name, double tolerance, Land.Relief expected) {
    assertCells(name + " in " + folder, layer(name), demGrid.bounds(), tolerance, expected);
  }

  /** Like {@link #assertLayer}, for the cells in a window of any field. */
  public static void assertCells(
      String name, Field field, Window cells, double tolerance, Land.Relief expected) {
    for (int row = cells.row(); row < cells.endRow(); row++) {
      for (int column = cells.column(); column < cells.endColumn(); column++) {
        double want = expected.at(column, row);
        double have = field.at(column, row);
        if (!(Math.abs(want - have) <= tolerance + 2e-7 * Math.abs(want))
            && !(Double.isNaN(want) && Double.isNaN(have))) {
          throw new AssertionError(
              name + " at " + new Cell(column, row) + " is " + have + ", not " + want);
        }
      }
    }
  }
}
