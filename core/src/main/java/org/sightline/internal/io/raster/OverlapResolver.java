package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.source.DatasetKind;

/**
 * Decides which rasters to keep when several cover much the same area. Two rasters are both kept if
 * one may fill gaps in the other or refine it. If one seems to hold another kind of data, such as a
 * hillshade, it is dropped so that it cannot replace the terrain.
 */
final class OverlapResolver {
  // Two rasters are compared if their overlap exceeds MIN_COMPARED_OVERLAP of the smaller one's
  // area. They cover the same ground if it exceeds MIN_SAME_GROUND_OVERLAP of the larger one's.
  private static final double MIN_COMPARED_OVERLAP = 0.5;
  private static final double MIN_SAME_GROUND_OVERLAP = 0.9;

  private final Warnings warnings;
  // Whether the rasters should be elevation models, in which case their file names and values are
  // also checked for signs of other data, such as slope.
  private final boolean terrain;

  OverlapResolver(Warnings warnings, boolean terrain) {
    this.warnings = warnings;
    this.terrain = terrain;
  }

  /** A raster with its index in the input order, and its bounding box in a CRS shared by all. */
  private static final class Placed {
    final FoundRaster raster;
    final RasterHeader header;
    final int position;
    final Envelope box;
    boolean dropped;

    Placed(FoundRaster raster, int position, Optional<Crs> common) {
      this.raster = raster;
      this.header = raster.header().withDefaultCrs(common);
      this.position = position;
      this.box =
          RasterGroups.sameCrs(header.crs(), common)
              ? header.bounds()
              : RasterGroups.bounds(RasterGroups.of(header), header.cells(), common);
    }
  }

  private static double cellArea(Placed placed) {
    return Numbers.significant(
        placed.box.getArea() / placed.header.width() / placed.header.height(), 2);
  }

  /** Returns the rasters to keep, in the order given. Throws if a conflict cannot be decided. */
  List<FoundRaster> resolve(List<FoundRaster> rasters) {
    if (rasters.size() == 1) {
      return rasters;
    }
    Optional<Crs> common =
        rasters.stream().flatMap(each -> each.header().crs().stream()).findFirst();
    List<Placed> all = new ArrayList<>();
    STRtree index = new STRtree();
    for (FoundRaster raster : rasters) {
      Placed placed = new Placed(raster, all.size(), common);
      all.add(placed);
      index.insert(placed.box, placed);
    }
    // Decide by file name first, so that two rasters are not compared by value if both will be
    // dropped in favour of a third.
    forEachPair(all, index, this::settleByName);
    forEachPair(all, index, this::settleByValues);
    return all.stream().filter(each -> !each.dropped).map(each -> each.raster).toList();
  }

  private void forEachPair(List<Placed> all, STRtree index, BiConsumer<Placed, Placed> settle) {
    for (Placed later : all) {
      for (Object near : index.query(later.box)) {
        Placed earlier = (Placed) near;
        double smaller = Math.min(earlier.box.getArea(), later.box.getArea());
        if (earlier.position < later.position
            && sharedArea(earlier, later) > MIN_COMPARED_OVERLAP * smaller
            && !earlier.dropped
            && !later.dropped) {
          settle.accept(earlier, later);
        }
      }
    }
  }

  private static double sharedArea(Placed one, Placed other) {
    return one.box.intersection(other.box).getArea();
  }

  private static boolean isSameGround(Placed one, Placed other) {
    return sharedArea(one, other)
        > MIN_SAME_GROUND_OVERLAP * Math.max(one.box.getArea(), other.box.getArea());
  }

  /**
   * Returns whether two rasters cover the same ground in the same CRS and were found under the same
   * input path, which means that the user did not choose to overlay them.
   */
  private static boolean areRivals(Placed one, Placed other) {
    return one.raster.path().equals(other.raster.path())
        && isSameGround(one, other)
        && RasterGroups.sameCrs(one.header.crs(), other.header.crs());
  }

  private void settleByName(Placed earlier, Placed later) {
    Source first = earlier.header.source();
    Source second = later.header.source();
    if (first.gdalName().equals(second.gdalName())
        || (first.gdalName().equals(first.file().gdalPath())
            && second.gdalName().equals(second.file().gdalPath())
            && first.file().isSameAs(second.file()))) {
      earlier.dropped = true;
      return;
    }
    for (Placed[] pair : new Placed[][] {{earlier, later}, {later, earlier}}) {
      if (isPackedCopy(pair[0], pair[1])) {
        pair[0].dropped = true;
        if (!ValueSample.of(pair[0].header, pair[1].header).isIdentical()) {
          warnings.add(
              pair[0].raster
                  + " is left out in favour of the unpacked file "
                  + pair[1].raster
                  + ", though their values differ.");
        }
        return;
      }
      if (yieldsByName(pair[0], pair[1])) {
        drop(pair[0], pair[1]);
        return;
      }
    }
  }

  private static boolean isPackedCopy(Placed packed, Placed loose) {
    return packed.raster.found().packed()
        && !loose.raster.found().packed()
        && packed.raster.found().unpackedName().equals(loose.raster.found().unpackedName())
        && isSameGround(packed, loose);
  }

  private boolean yieldsByName(Placed one, Placed other) {
    RasterRole role = one.raster.role();
    if (role == RasterRole.GROUND) {
      return false;
    }
    boolean otherIsGround = other.raster.role() == RasterRole.GROUND;
    boolean foundTogether = one.raster.path().equals(other.raster.path());
    if (otherIsGround && areRivals(one, other)) {
      return true;
    }
    // If the other raster's name suggests that it is not terrain (such as "slope"), keep this
    // raster even if only the other has a usual file extension.
    if (terrain && role != RasterRole.OTHER && other.raster.role() == RasterRole.OTHER) {
      return false;
    }
    if (foundTogether && hasUsualName(other) && !hasUsualName(one)) {
      return true;
    }
    if (terrain && role == RasterRole.OTHER && other.raster.role() != RasterRole.OTHER) {
      return isSameGround(one, other) || !ValueSample.of(one.header, other.header).agrees();
    }
    return terrain
        && otherIsGround
        && RasterRole.isSurfaceModel(one.header)
        && isSameGround(one, other);
  }

  private static boolean hasUsualName(Placed placed) {
    return DatasetKind.RASTER.hasUsualExtension(placed.raster.found().unpackedName());
  }

  private void settleByValues(Placed earlier, Placed later) {
    if (areRivals(earlier, later)) {
      boolean usual = hasUsualName(earlier);
      if (usual == hasUsualName(later)) {
        throw undecided(earlier, later, "");
      }
      drop(usual ? later : earlier, usual ? earlier : later);
      return;
    }
    if (!terrain) {
      return;
    }
    boolean laterOnTop = cellArea(later) <= cellArea(earlier);
    ValueSample sample =
        laterOnTop
            ? ValueSample.of(earlier.header, later.header)
            : ValueSample.of(later.header, earlier.header);
    boolean sameGround = isSameGround(earlier, later);
    String difference =
        " and differ by about " + Numbers.readable(Math.rint(sample.difference())) + " m";
    if (sample.agrees()) {
      if (sameGround && !sample.isIdentical()) {
        noteBoth(earlier, later, "");
      }
    } else if (sample.isSecondOfAnotherKind() || (sameGround && sample.isGapless())) {
      boolean first = earlier.raster.role() == RasterRole.GROUND;
      if (first == (later.raster.role() == RasterRole.GROUND)) {
        throw undecided(earlier, later, difference);
      }
      drop(first ? later : earlier, first ? earlier : later);
    } else {
      noteBoth(earlier, later, difference);
    }
  }

  private void drop(Placed loser, Placed winner) {
    loser.dropped = true;
    warnings.add(
        loser.raster + " is left out: it covers the same ground as " + winner.raster + ".");
  }

  private void noteBoth(Placed earlier, Placed later, String difference) {
    warnings.add(
        overlapText(earlier, later, difference)
            + ". Where both have values, the raster with smaller cells is used, or the one listed last if their cells are equal. If one of them is not terrain, give only the other.");
  }

  private static BadInputException undecided(Placed earlier, Placed later, String difference) {
    return new BadInputException(
        overlapText(earlier, later, difference)
            + ", so they are not tiles of one raster. Name the file that you want.");
  }

  private static String overlapText(Placed earlier, Placed later, String difference) {
    return earlier.raster + " and " + later.raster + " cover the same ground" + difference;
  }
}
