package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.TestEyes;

/** Measures the errors that {@link GeodesicOctant#distortion} claims to bound. */
class DistortionTest {
  // Each error as a share of its bound.
  private double position;
  private double pace;
  private double along;
  private double fall;

  @Test
  void geodesicsStayWithinTheirBounds() {
    Random random = new Random(1);
    for (int round = 0; round < Integer.getInteger("views", 300); round++) {
      Grid grid = AwkwardView.grid(random, true, 4000, 4000);
      int reach = 1 + random.nextInt(1 << random.nextInt(4, 12));
      Window tile =
          new Window(2000 - 48, 2000 - 48, 96, 96)
              .shifted(random.nextInt(reach), random.nextInt(-reach, reach));
      EyeGeometry eye =
          EyeGeometry.of(TestEyes.at(grid, new Cell(2000, 2000), 0, 0, 1e9), grid, 1e-7);
      for (Quadrant quadrant : Quadrant.values()) {
        Window part = TileVisit.part(quadrant, eye, tile);
        if (!part.isEmpty()) {
          Surface surface = new Surface(Field.filled(tile.grown(1), 0), tile);
          measure(new Frame(quadrant, eye, surface, tile, part, () -> false));
        }
      }
    }
    assertThat(position).isBetween(0.1, 1.0);
    assertThat(pace).isBetween(0.1, 1.0);
    assertThat(along).isBetween(0.1, 1.0);
    assertThat(fall).isBetween(0.05, 1.0);
  }

  private void measure(Frame frame) {
    int firstY = Math.min(frame.y1 + 1, Math.max(9, frame.perspective.firstRegularRow()));
    Window cells = Window.between(9, firstY, frame.x1 + 1, frame.y1 + 1).intersection(frame.cells);
    for (int pass = 0; pass < 2 && !cells.isEmpty(); pass++) {
      Octant octant = Octant.of(frame, new RingCache(), cells, pass == 0);
      double diagonal = frame.perspective.diagonal(cells.column(), cells.row());
      Band band = new Band(octant, octant.distortion(), octant.firstRing - 1, diagonal);
      if (band.distortion.allowsFilter() && !band.isEmpty()) {
        for (Strip strip = new Strip(band); strip.advance(); ) {
          for (int patch = strip.firstPatch; patch < strip.endPatch; patch++) {
            if (strip.fits(patch)) {
              measure(strip, patch);
            }
          }
        }
      }
    }
  }

  private void measure(Strip strip, int patch) {
    Octant octant = strip.octant;
    Distortion bound = strip.band.distortion;
    Patch model = new Patch();
    model.describe(strip, patch, 0);
    for (int bin = 0; bin < StripKernel.BINS; bin++) {
      for (int place = -1; place <= 1; place += 2) {
        double tangent = strip.tangent(bin) + place * octant.sideSign * strip.halfWidth;
        double before = Double.NaN;
        for (int step = 0; step <= model.rings; step++) {
          int ring = strip.band.ends[patch] + step;
          // The kernel's own floats would be too coarse this far from the origin.
          double centre = strip.position(patch, strip.share(bin), (double) step / model.rings);
          double distance =
              model.along + bin * (double) model.alongPerBin + step * (double) model.alongPace;
          double modelled = centre + place * octant.sideSign * distance * model.halfWidth;
          double exact = octant.position(ring, tangent, modelled);
          double exactAlong = octant.alongAt(ring, exact);
          position = Math.max(position, Math.abs(exact - modelled) / bound.position());
          if (step > 0 && tangent <= strip.outer.tangent) {
            pace = Math.max(pace, 1 + (exact - before - strip.maxPace(patch)) / bound.pace());
          }
          before = exact;
          double allowed = (bound.along() + 0x1p-22) * distance + bound.alongNear();
          along = Math.max(along, Math.abs(exactAlong - distance) / allowed);
        }
      }
    }
    int ring = strip.band.ends[patch + 1];
    double cellAlong = octant.place(ring, octant.lastSide).along();
    double tangent = octant.place(ring, octant.lastSide).across() / cellAlong;
    double drop = octant.fall(tangent) * cellAlong * cellAlong;
    fall =
        Math.max(
            fall,
            Math.abs(octant.place(ring, octant.lastSide).eyeLevel() / drop - 1)
                / (bound.fall() + 1e-9));
  }
}
