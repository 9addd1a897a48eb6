package org.sightline.internal.analysis.total;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.wire.TileKey;
import org.sightline.proto.Job;

class CoverTest {
  @Test
  void bothKernelsSeeTheSameGroundUnderASurface() {
    Random random = new Random(4);
    Landscape landscape = new Landscape(4, 30);
    Grid grid = landscape.grid(131, 90);
    Field ground = landscape.elevations(grid.bounds());
    Field surface =
        Land.field(
            grid.bounds(),
            (column, row) ->
                ground.at(column, row) + (random.nextInt(5) == 0 ? 8 * random.nextDouble() : 0));
    RayModel model =
        new RayModel(grid, 16, false, Double.POSITIVE_INFINITY, 10, 2, BruteForce.EARTH);

    Tally scalar = cast(model, new RayField(surface, ground), false);

    assertThat(
            cast(model, new RayField(surface, ground), true).encode(TileKey.getDefaultInstance()))
        .isEqualTo(scalar.encode(TileKey.getDefaultInstance()));
    assertThat(scalar.encode(TileKey.getDefaultInstance()))
        .isNotEqualTo(
            cast(model, new RayField(surface, surface), false)
                .encode(TileKey.getDefaultInstance()));
  }

  private static Tally cast(RayModel model, RayField field, boolean vectors) {
    Window tile = model.grid().bounds();
    Tally tally = new Tally(tile.cells());
    BitSet all = new BitSet();
    all.set(0, tile.cells());
    TileCaster caster =
        new TileCaster(
            model, field, RayKernel.of(vectors), tile, all, tally, Job.getDefaultInstance());
    IntStream.range(0, model.bundles()).forEach(caster::cast);
    return tally;
  }
}
