package org.sightline.internal.testing;

import java.nio.file.Path;
import java.util.Random;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.proto.Job.Kind;

/** A ground model with a surface model on the same cells, and what brute force says of them. */
public record Screens(Land ground, Land surface) {
  /** Scatters single trees and blocks of buildings over a land. Some are lower than a person. */
  public static Screens strewn(Land ground, Random random, Path file) {
    Landscape blocks = new Landscape(random.nextLong(), 100);
    return of(
        ground,
        file,
        (column, row) -> {
          double built =
              blocks.smooth(Math.floorDiv(column, 5), Math.floorDiv(row, 5)) > 0.6 ? 6 : 0;
          return random.nextInt(40) == 0 ? random.nextInt(32) / 4.0 : built;
        });
  }

  public static Screens of(Land ground, Path file, Land.Relief heights) {
    return new Screens(
        ground,
        Land.write(
            file,
            ground.grid(),
            (column, row) -> ground.at(column, row) + heights.at(column, row)));
  }

  public Trial trial(Kind kind, Path folder) {
    return new Trial(kind, ground, folder)
        .with(job -> job.getTerrainBuilder().addSurface(surface.path()));
  }

  /** An eye at {@code height} metres above the ground. */
  public BruteForce from(Cell eye, double height, double curvature) {
    return new BruteForce(
        ground.grid(),
        surface::at,
        ground::at,
        eye,
        ground.at(eye.column(), eye.row()) + height,
        curvature);
  }

  public double heightAt(int column, int row) {
    return (double) surface.at(column, row) - ground.at(column, row);
  }

  /** 1 if the eye sees a target that stands on the ground, 0 if not, and NaN for a void. */
  public double sees(BruteForce eye, int column, int row, double targetHeight) {
    return heightAt(column, row) > targetHeight + 1.0 / 1024
        ? 0
        : eye.sees(column, row, targetHeight);
  }
}
