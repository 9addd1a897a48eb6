package org.sightline.internal.kernel.sweep;

import java.util.BitSet;
import java.util.Random;
import java.util.function.BiConsumer;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.TestEyes;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.GridDescription;

/** A seeded eye over terrain in memory, chosen to strain the filter's margins. */
record AwkwardView(Grid grid, Field blockers, Field ground, Eye eye, double curvature) {
  private static final double EARTH = 6.7e-8;

  static AwkwardView next(Random random, boolean inDegrees) {
    // A long, narrow grid has distant cells, where floats are weakest, and is still quick.
    int longer = 20 + random.nextInt(random.nextInt(4) == 0 ? 1500 : 250);
    int shorter = 1 + random.nextInt(Math.min(250, 40_000 / longer));
    boolean wide = random.nextBoolean();
    Grid grid = grid(random, inDegrees, wide ? longer : shorter, wide ? shorter : longer);
    Field ground = Land.field(grid.bounds(), relief(random));
    Field blockers = ground;
    if (random.nextInt(4) == 0) {
      blockers =
          Land.field(
              grid.bounds(),
              (column, row) ->
                  ground.at(column, row) + ((column / 3 + row / 4 * 5) % 11 == 0 ? 2 : 0));
    }
    Window all = grid.bounds();
    Cell cell = new Cell(random.nextInt(all.width()), random.nextInt(all.height()));
    double footing = blockers.at(cell.column(), cell.row());
    if (random.nextInt(5) == 0) {
      int away = pick(random, 100, 3000, inDegrees ? 3000 : 200_000);
      cell = new Cell(cell.column() + random.nextInt(away), cell.row() - random.nextInt(away));
    }
    double elevation = (Double.isNaN(footing) ? 0 : footing) + pick(random, 0., 0., 2., 30., 500.);
    double radius =
        random.nextBoolean()
            ? Double.POSITIVE_INFINITY
            : grid.typicalCellWidth() * (shorter + longer) / 2 * random.nextDouble();
    Eye eye = TestEyes.at(grid, cell, elevation, pick(random, 0., 0., 2., 30.), radius);
    return new AwkwardView(
        grid, blockers, ground, eye, pick(random, 0., EARTH, EARTH, -EARTH, 50 * EARTH));
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static Grid grid(Random random, boolean inDegrees, int width, int height) {
    double size = pick(random, 0.5, 5., 30., 90., 250.);
    double aspect = pick(random, 1., 1., 0.3, 2.5);
    GridDescription.Builder grid =
        GridDescription.newBuilder().setWidth(width).setHeight(height).setBodyRadius(6378137);
    if (inDegrees) {
      grid.setDegreesPerUnit(1)
          .setBodyPolarRadius(6356752.314245)
          .setNorth(pick(random, 0.01, 28., -45., 52.5, 70., -70., 80.));
    } else {
      grid.setMetresPerUnit(1);
    }
    double cell = inDegrees ? size / 111_000 : size;
    return new Grid(grid.setCellWidth(cell * aspect).setCellHeight(cell).build());
  }

  private static Land.Relief relief(Random random) {
    double base = pick(random, 0., 0., -400., 8000.);
    double scale = Math.pow(10, 4 * random.nextDouble() - 2);
    Landscape noise = new Landscape(random.nextInt(4), 100);
    double wave = 3 + 60 * random.nextDouble();
    Land.Relief hills = (column, row) -> scale * noise.smooth(column / wave, row / wave);
    Land.Relief shape =
        pick(
            random,
            hills,
            (column, row) -> hills.at(column, row) + scale * random.nextGaussian() / 100,
            (column, row) -> Math.rint(hills.at(column, row)),
            (column, row) -> scale * random.nextGaussian(),
            // Walls, a saddle, a tilted plane and spikes.
            (column, row) -> (column / 5 * 31 + row / 7 * 17) % 5 == 0 ? scale : 0,
            (column, row) -> scale * ((column + row) % 2) + hills.at(column, row),
            (column, row) -> column / 4.0 - row / 8.0,
            (column, row) -> random.nextInt(200) == 0 ? scale * random.nextGaussian() : 0,
            // Steps of a whole GRAZING put many targets exactly on the limit.
            (column, row) -> -EyeGeometry.GRAZING * random.nextInt(3),
            // An untagged nodata value.
            (column, row) -> random.nextInt(5000) == 0 ? -3e38 : hills.at(column, row));
    int voids = random.nextInt(6);
    return (column, row) ->
        (voids == 0 && random.nextInt(200) == 0)
                || (voids == 1 && random.nextInt(3) == 0)
                || (voids == 2 && hills.at(column, row) < -0.2 * scale)
            ? Double.NaN
            : base + shape.at(column, row);
  }

  /**
   * Returns this view with the ground lowered under a share of the cells, until their targets graze
   * the horizon to within the rounding of a float. A bound that is off by more then flips a
   * verdict.
   */
  AwkwardView withGrazingTargets(Random random, double share) {
    double drop = eye.getTargetHeight() + 64;
    Field sunk = Land.field(grid.bounds(), (column, row) -> blockers.at(column, row) - drop);
    Field grazing = ground.copy();
    new AwkwardView(grid, blockers, sunk, eye, curvature)
        .forEachView(
            new EnvelopeSweep(false),
            2048,
            true,
            (tile, view) ->
                tile.forEach(
                    view.reached(),
                    (cell, column, row) -> {
                      double lift = eye.getTargetHeight() + EyeGeometry.GRAZING;
                      float level = (float) (sunk.at(column, row) + view.depth(cell) - lift);
                      if (random.nextDouble() < share && level <= blockers.at(column, row)) {
                        grazing.set(column, row, level);
                      }
                    }));
    return new AwkwardView(grid, blockers, grazing, eye, curvature);
  }

  /** Returns the visible cells, by their index in the grid. */
  BitSet visible(Sweep sweep, int tileSize) {
    BitSet visible = new BitSet();
    forEachView(
        sweep,
        tileSize,
        false,
        (tile, view) ->
            tile.forEach(
                view.visible(),
                (cell, column, row) -> visible.set(grid.bounds().index(column, row))));
    return visible;
  }

  private void forEachView(
      Sweep sweep, int tileSize, boolean depths, BiConsumer<Window, View> visitor) {
    Tiling tiling = Tiling.of(grid.bounds(), tileSize);
    Wavefront front =
        new Wavefront(
            EyeTasks.whole(eye, tiling),
            tiling,
            grid,
            curvature,
            new TurningSweep(sweep),
            Wavefront.Context.ALONE);
    front.forEachTile(
        visit -> {
          Surface surface = new Surface(crop(ground, visit.innerTerrain()), visit.window());
          if (blockers != ground) {
            surface = surface.withBlockers(crop(blockers, visit.innerTerrain()), false);
          }
          EyeGeometry own = visit.eyes().get(0);
          visitor.accept(
              visit.window(),
              depths ? front.measure(visit, own, surface) : front.look(visit, own, surface, 0));
        });
  }

  private static Field crop(Field field, Window window) {
    Field part = Field.filled(window, Float.NaN);
    part.overlay(field);
    return part;
  }
}
