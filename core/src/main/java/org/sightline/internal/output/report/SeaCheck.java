package org.sightline.internal.output.report;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Side;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.RasterPlan.Use;

/**
 * Detects when much of the analysed area looks like sea that the DEM gives no water surface for:
 * either voids (nodata cells) next to low ground, or ground below sea level. It uses the elevations
 * that were sampled for the hillshade, so it reads no file.
 */
public final class SeaCheck {
  private static final int MAX_SAMPLES_PER_SIDE = 96;
  private static final int MAX_EYES = 200;
  private static final double MIN_SEA_SHARE = 0.2;
  // Below this elevation in metres, ground counts as sea floor. It is below 0 because elevation
  // models err by about 5 m, and little dry land lies lower.
  private static final float SEA_FLOOR = -5;
  // Voids (nodata cells) count as sea if at least COASTAL_SHARE of the ground next to them is below
  // this elevation, in metres.
  private static final float COAST = 60;
  private static final double COASTAL_SHARE = 0.1;

  private final Scene scene;
  private final Relief relief;
  private int voids;
  private int depths;
  private int samples;
  private int besideVoids;
  private int lowBesideVoids;

  private SeaCheck(Scene scene, Relief relief) {
    this.scene = scene;
    this.relief = relief;
  }

  /**
   * Returns a warning if much of the area within the observers' radii looks like sea, unless the
   * job sets a sea level or is not on Earth.
   *
   * @param eyes the observers, or an empty list if every cell is an observer, in which case the
   *     whole grid is checked
   */
  public static Optional<String> warning(Scene scene, Relief relief, List<Eye> eyes) {
    RasterPlan ground = scene.plan().getTerrain().getGround();
    // The Copernicus DEM has the sea's surface, so whatever is lower in it is land or a lake.
    boolean hasSea = ground.hasSeaLevel() || Product.of(scene.job().getTerrain()).isPresent();
    if (hasSea || ground.getUse() != Use.GROUND_ON_EARTH) {
      return Optional.empty();
    }
    SeaCheck check = new SeaCheck(scene, relief);
    check.sample(eyes);
    return check.verdict();
  }

  private void sample(List<Eye> eyes) {
    Window pixels = relief.pixels();
    int across = (pixels.width() - 1) / MAX_SAMPLES_PER_SIDE + 1;
    int down = (pixels.height() - 1) / MAX_SAMPLES_PER_SIDE + 1;
    if (!hasLowSample(across, down)) {
      return;
    }
    int every = (eyes.size() - 1) / MAX_EYES + 1;
    List<Reach> reaches =
        eyes.stream()
            .filter(eye -> eye.getIndex() % every == 0)
            .map(eye -> new Reach(eye, scene.grid()))
            .toList();
    Set<Cell> reached = new HashSet<>();
    for (int row = down / 2; row < pixels.height(); row += down) {
      for (int column = across / 2; column < pixels.width(); column += across) {
        if (relief.sampled().get(relief.heights().window().index(column, row))
            && (eyes.isEmpty() || isReached(cellOf(column, row), reaches))) {
          reached.add(new Cell(column, row));
        }
      }
    }
    reached.removeIf(at -> Float.isNaN(heightAt(at.column(), at.row())) && !isInDem(at));
    reached.forEach(at -> count(at, reached, across, down));
  }

  /** Returns whether any sample is nodata or below {@link #SEA_FLOOR}. If not, there is no sea. */
  private boolean hasLowSample(int across, int down) {
    Window pixels = relief.pixels();
    for (int row = down / 2; row < pixels.height(); row += down) {
      for (int column = across / 2; column < pixels.width(); column += across) {
        if (!(heightAt(column, row) >= SEA_FLOOR)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isReached(Cell cell, List<Reach> reaches) {
    for (Reach reach : reaches) {
      if (reach.isWithinRadius(cell.column(), cell.row())) {
        return true;
      }
    }
    return false;
  }

  private void count(Cell at, Set<Cell> inside, int across, int down) {
    float height = heightAt(at.column(), at.row());
    samples++;
    depths += height < SEA_FLOOR ? 1 : 0;
    if (Float.isNaN(height)) {
      voids++;
      for (Side way : Side.values()) {
        Cell next = new Cell(at.column() + way.columns * across, at.row() + way.rows * down);
        if (inside.contains(next) && !Float.isNaN(heightAt(next.column(), next.row()))) {
          besideVoids++;
          lowBesideVoids += firstGround(at, way) < COAST ? 1 : 0;
        }
      }
    }
  }

  /**
   * Steps from {@code from} in the direction {@code way}, and returns the first sampled elevation
   * that is not nodata. The caller must ensure that there is one.
   */
  private float firstGround(Cell from, Side way) {
    float height = Float.NaN;
    for (int step = 1; Float.isNaN(height); step++) {
      height = heightAt(from.column() + step * way.columns, from.row() + step * way.rows);
    }
    return height;
  }

  private Optional<String> verdict() {
    int seaOfVoids = lowBesideVoids >= COASTAL_SHARE * besideVoids ? voids : 0;
    double share = (double) (seaOfVoids + depths) / Math.max(1, samples);
    if (share < MIN_SEA_SHARE) {
      return Optional.empty();
    }
    return Optional.of(
        "About "
            + Math.round(share * 10) * 10
            + "% of the analysed area is "
            + (seaOfVoids >= depths ? "void" : "below sea level")
            + ", and looks like sea. A water surface blocks views beyond the horizon, but "
            + (seaOfVoids >= depths ? "voids block nothing" : "the sea floor blocks less")
            + ", so visibility may be overestimated. If this area is sea, add --sea-level 0.");
  }

  private float heightAt(int column, int row) {
    return relief.heights().at(column, row);
  }

  private Cell cellOf(int column, int row) {
    Window output = relief.output();
    return new Cell(
        output.column() + column * relief.stride(), output.row() + row * relief.stride());
  }

  private boolean isInDem(Cell at) {
    Cell cell = cellOf(at.column(), at.row());
    return scene.terrain().outline().contains(cell.column(), cell.row());
  }
}
