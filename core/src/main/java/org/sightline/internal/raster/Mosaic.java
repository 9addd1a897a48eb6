package org.sightline.internal.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
  private final ValueChecks checks;
  private final List<Function<Window, Field>> sheets = new ArrayList<>();
  // Where the sheets may have values, in the order of the sheets, and which sheet each belongs to.
  private final List<Window> places = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();
  private final WindowIndex index;

  public Mosaic(RasterPlan plan, Grid grid, OpenRasters files, ReadingLog log) {
    this.plan = plan;
    checks = new ValueChecks(plan, grid, log);
    for (Sheet sheet : plan.getSheetsList()) {
      if (plan.getSheetsCount() > FEW_SHEETS) {
        for (SheetFile file : sheet.getFilesList()) {
          places.add(isVast(sheet, file) ? Window.EVERYWHERE : Sheets.footprint(sheet, file, grid));
          owners.add(sheets.size());
        }
      }
      SheetReader reader = new SheetReader(sheet, files, checks);
      sheets.add(
          sheet.getAligned()
              ? reader::read
              : new Resampler(grid, sheet, reader, plan.getNearest(), checks)::read);
    }
    index = new WindowIndex(places);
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

  /** Heights above this ground, over its window. */
  public Field readAbove(Field ground) {
    Field heights = read(ground.window());
    checks.compareWithGround(heights, ground);
    return heights;
  }
}
