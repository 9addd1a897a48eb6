package org.sightline.internal.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.gdal.GeoTransform;
import org.sightline.internal.gdal.OpenRasters;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Window;
import org.sightline.internal.grid.WindowIndex;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.Sheet;
import org.sightline.internal.wire.SheetFile;

/** The files of a {@link RasterPlan} as one raster on the analysis grid. Thread-safe. */
public final class Mosaic {
  // With more sheets than this, it pays to work out where each of their files lies.
  private static final int FEW_SHEETS = 8;
  // The footprint of a file this wide may be wrong: part of it may have no place on the grid.
  private static final double VAST_SHARE_OF_A_TURN = 1.0 / 18;

  private final RasterPlan plan;
  private final Grid grid;
  private final ValueChecks checks;
  private final List<Function<Window, Field>> sheets = new ArrayList<>();
  // By the number of each sheet that does not lie on the grid.
  private final Map<Integer, Resampler> resamplers = new HashMap<>();
  // Where the sheets may have values, in the order of the sheets, and which sheet each belongs to.
  private final List<Window> places = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();
  private final WindowIndex index;

  public Mosaic(RasterPlan plan, Grid grid, OpenRasters files, ReadingLog log) {
    this.plan = plan;
    this.grid = grid;
    checks = new ValueChecks(plan, grid, log);
    for (Sheet sheet : plan.getSheetsList()) {
      if (plan.getSheetsCount() > FEW_SHEETS) {
        for (SheetFile file : sheet.getFilesList()) {
          places.add(isVast(sheet, file) ? Window.EVERYWHERE : Sheets.footprint(sheet, file, grid));
          owners.add(sheets.size());
        }
      }
      SheetReader reader = new SheetReader(sheet, files, checks);
      Function<Window, Field> own =
          plan.hasSeaLevel() ? window -> flooded(reader.read(window), sheet) : reader::read;
      if (!sheet.getAligned()) {
        Resampler resampler = new Resampler(grid, sheet, own, plan.getNearest(), checks);
        resamplers.put(sheets.size(), resampler);
        own = resampler::read;
      }
      sheets.add(own);
    }
    index = new WindowIndex(places);
  }

  /**
   * Raises what is below the sea before it is resampled, so that depths do not pull a coast down.
   * The voids of a lone sheet are filled then too. Those of several may still be filled by each
   * other.
   */
  private Field flooded(Field cells, Sheet sheet) {
    float level = (float) plan.getSeaLevel();
    boolean fillsVoids = plan.getSheetsCount() == 1 && !sheet.getAligned();
    float[] values = cells.values();
    for (int i = 0; i < values.length; i++) {
      if (values[i] < level || (fillsVoids && Float.isNaN(values[i]))) {
        values[i] = level;
      }
    }
    return cells;
  }

  private static boolean isVast(Sheet sheet, SheetFile file) {
    Envelope box = GeoTransform.of(sheet.getGeoTransformList()).bounds(Window.of(file.getPlace()));
    double turn = sheet.getFullTurn() > 0 ? sheet.getFullTurn() : 4e7;
    return box.maxExtent() > VAST_SHARE_OF_A_TURN * turn;
  }

  /** What messages call it. */
  public String name() {
    return plan.getName();
  }

  /** Whether there are no files, and so no values. */
  public boolean isEmpty() {
    return sheets.isEmpty();
  }

  /** Whether any of its files lie on other cells than the grid's. */
  public boolean isResampled() {
    return !resamplers.isEmpty();
  }

  /** Any window. What no file covers is NaN. */
  public Field read(Window window) {
    if (sheets.isEmpty() || sheets.size() > FEW_SHEETS) {
      return readNearSheets(window);
    }
    Field field = sheets.get(0).apply(window);
    for (int i = 1; i < sheets.size(); i++) {
      field.overlay(sheets.get(i).apply(window));
    }
    return field;
  }

  private Field readNearSheets(Window window) {
    Field field = Field.filled(window, Float.NaN);
    for (int place : index.touching(window)) {
      field.overlay(sheets.get(owners.get(place)).apply(places.get(place).intersection(window)));
    }
    return field;
  }

  /**
   * For each of some points that lie close together: the height of the summit that it stands on, if
   * resampling has moved that summit's cell, and otherwise NaN.
   *
   * @param roughly whether a summit counts that is less than a cell away
   */
  public float[] resampledSummits(List<Coordinate> places, boolean roughly) {
    float[] summits = new float[places.size()];
    Arrays.fill(summits, Float.NaN);

    List<Window> cells = places.stream().map(this::cellAt).toList();
    Window all = cells.stream().reduce(Window.EMPTY, Window::union);
    for (int sheet : sheetsNear(all)) {
      Resampler resampler = resamplers.get(sheet);
      if (resampler == null) {
        Field own = sheets.get(sheet).apply(all);
        for (int i = 0; i < summits.length; i++) {
          boolean covered = !Float.isNaN(own.at(cells.get(i).column(), cells.get(i).row()));
          summits[i] = covered ? Float.NaN : summits[i];
        }
      } else {
        List<Surroundings> around = resampler.surroundings(places);
        for (int i = 0; i < summits.length; i++) {
          summits[i] = around.get(i).isCovered() ? around.get(i).summit(roughly) : summits[i];
        }
      }
    }
    return summits;
  }

  private Window cellAt(Coordinate place) {
    return Window.ofCell(
        SourcePositions.cellOf(grid.column(place.x)), SourcePositions.cellOf(grid.row(place.y)));
  }

  /** The numbers, in order, of at least the sheets that have values in a window. */
  private List<Integer> sheetsNear(Window window) {
    return sheets.size() > FEW_SHEETS
        ? index.touching(window).stream().map(owners::get).distinct().toList()
        : IntStream.range(0, sheets.size()).boxed().toList();
  }

  /** Heights above this ground, over its window. */
  public Field readAbove(Field ground) {
    Field heights = read(ground.window());
    checks.compareWithGround(heights, ground);
    return heights;
  }
}
