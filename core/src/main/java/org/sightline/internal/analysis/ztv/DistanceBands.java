package org.sightline.internal.analysis.ztv;

import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.ZtvPlan;

/**
 * Distance bands of equal width around the turbines. A cell's band is determined by its distance to
 * the nearest turbine, whether or not that turbine is visible. If the job has proposed farms, only
 * their turbines count.
 */
record DistanceBands(ZtvPlan plan, List<ZtvPlan.Site> sites, Grid grid) {
  private static final int MAX_BANDS = 10;

  static DistanceBands of(Scene scene) {
    ZtvPlan plan = ZtvAnalysis.detailsOf(scene.plan());
    return new DistanceBands(plan, ZtvAnalysis.assessedSites(plan), scene.grid());
  }

  /** Sets a round band width, so that at most ten bands cover all cells in any turbine's radius. */
  static void plan(PlanDraft draft, ZtvPlan.Builder plan) {
    double farthest = draft.grid().typicalCellWidth();
    for (Eye eye : draft.eyes()) {
      if (!Turbines.of(eye).getExisting()) {
        farthest = Math.max(farthest, Math.min(eye.getRadius(), farthestCorner(eye, draft.grid())));
      }
    }
    double least = farthest / MAX_BANDS;
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double width =
        DoubleStream.of(1, 2, 5, 10)
            .map(digit -> digit * power)
            .filter(round -> round >= least)
            .findFirst()
            .orElse(10 * power);
    plan.setBandWidth(width).setBands((int) Math.ceil(farthest / width));
  }

  private static double farthestCorner(Eye eye, Grid grid) {
    Window box = Window.of(eye.getExtent()).shifted(-eye.getColumn(), -eye.getRow());
    int columns = Math.max(-box.column(), box.endColumn() - 1);
    Offsets offsets = grid.offsetsFrom(eye.getRow());
    return Math.sqrt(
        Math.max(offsets.square(columns, box.row()), offsets.square(columns, box.endRow() - 1)));
  }

  int count() {
    return plan.getBands();
  }

  /** Returns a band's outer distance in metres, which is inclusive. Bands are numbered from 0. */
  double end(int band) {
    return (band + 1) * plan.getBandWidth();
  }

  /** Splits cells by distance band, and visits each non-empty subset with its band's number. */
  void divide(Window tile, BitSet cells, ObjIntConsumer<BitSet> visitor) {
    BitSet left = (BitSet) cells.clone();
    for (int band = 0; !left.isEmpty(); band++) {
      BitSet own = (BitSet) left.clone();
      if (band + 1 == count()) {
        left.clear();
      }
      for (int site = 0; site < sites.size() && !left.isEmpty(); site++) {
        Reach within = new Reach(eyeAt(sites.get(site), end(band), tile), grid);
        if (!within.partOf(tile).isEmpty()) {
          left.andNot(within.cells(tile, tile));
        }
      }
      own.andNot(left);
      if (!own.isEmpty()) {
        visitor.accept(own, band);
      }
    }
  }

  private static Eye eyeAt(ZtvPlan.Site site, double radius, Window tile) {
    Window extent = tile.union(Window.ofCell(site.getColumn(), site.getRow()));
    return Eye.newBuilder()
        .setColumn(site.getColumn())
        .setRow(site.getRow())
        .setRadius(radius)
        .setAzimuthTo(360)
        .setExtent(extent.toMessage())
        .build();
  }

  /** Formats a distance for display, such as "500 m" or "15 km". */
  String format(double metres) {
    return numberOf(metres) + (isInKilometres() ? " km" : " m");
  }

  /** Returns a band's label for display, such as "10 to 15 km". */
  String label(int band) {
    return numberOf(end(band - 1)) + " to " + format(end(band));
  }

  private String numberOf(double metres) {
    return Numbers.readable(isInKilometres() ? metres / 1000 : metres);
  }

  private boolean isInKilometres() {
    return plan.getBandWidth() >= 500;
  }
}
