package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.source.DatasetKind;
import org.sightline.internal.io.source.FoundDataset;
import org.sightline.internal.io.source.InputSearch;

/**
 * Finds the files under the user's paths that are tiles of one raster, leaves out the others, and
 * records the tiles as inputs of the job.
 */
public final class RasterSearch {
  private final InputFiles files;
  private final Warnings warnings;
  private final InputSearch search;

  public RasterSearch(Inputs inputs) {
    files = inputs.files();
    warnings = inputs.warnings();
    search = new InputSearch(DatasetKind.RASTER, inputs, RasterSearch::isLikelyTile);
  }

  private static boolean isLikelyTile(FoundDataset found) {
    Optional<RasterHeader> header = found.contents().header();
    return !isPointTable(found)
        && header
            .map(own -> own.isGeoreferenced() && !RasterRole.of(own).isNeverATile())
            .orElse(true);
  }

  /**
   * Returns whether a file is a table of points, such as observers, that GDAL's XYZ driver took for
   * a raster because the points are evenly spaced.
   */
  private static boolean isPointTable(FoundDataset found) {
    return found.contents().driver().equals("XYZ")
        && !found.unpackedName().toLowerCase(Locale.ROOT).endsWith(".xyz");
  }

  /** Returns an elevation model's tiles, in the order of the paths. {@code band} counts from 1. */
  public List<FoundRaster> terrain(List<String> paths, OptionalInt band) {
    List<FoundRaster> all = new ArrayList<>();
    List<String> passedOver = new ArrayList<>();
    search.prepareFor(paths);
    for (String path : paths) {
      // A shell expands "tiles/*" to sidecar and text files as well as tiles, so skip those files.
      if (paths.size() > 1 && isBesideTiles(path)) {
        passedOver.add(path);
      } else {
        all.addAll(rasters(path, search.find(path)));
      }
    }
    if (all.isEmpty()) {
      throw search.nothingIn(paths.get(0), "raster");
    }
    noteLeftOut(passedOver, "is not a raster");
    List<FoundRaster> tiles = likeliest(all);
    FoundRaster first = tiles.get(0);
    if (first.role() == RasterRole.RESULT) {
      throw new BadInputException(
          first + " is a result of Sightline's, not terrain. Give an elevation model as --dem.");
    }
    if (first.role().isNeverATile() && band.isEmpty()) {
      warnings.add(
          first
              + " "
              + first.role().reason()
              + ", yet its values are read as heights. Give the elevation model itself as --dem, or"
              + " add --band 1 if this file does hold the elevations.");
    }
    if (band.isPresent()) {
      int threads = Concurrently.threadsFor(tiles, tile -> tile.header().source().file());
      tiles = Concurrently.map(tiles, threads, tile -> withBand(tile, band.getAsInt()));
    } else {
      noteBands(tiles, " Choose another with --band.");
    }
    return recorded(new OverlapResolver(warnings, true).resolve(tiles));
  }

  private boolean isBesideTiles(String path) {
    if (GdalName.parse(path).isPresent()) {
      return false;
    }
    Location file = Location.of(path);
    return !DatasetKind.RASTER.hasUsualExtension(file.name())
        && (DatasetKind.RASTER.skips(file.name()) || file.name().matches("(?i).*\\.txt"))
        && files.isFile(file)
        && search.findAny(path).stream().noneMatch(RasterSearch::isLikelyTile);
  }

  /** Returns the tiles of a raster other than the DEM, such as building heights or a mask. */
  public List<FoundRaster> overlay(String path) {
    return settled(likeliest(rasters(path, search.find(path))));
  }

  private List<FoundRaster> settled(List<FoundRaster> tiles) {
    noteBands(tiles, "");
    return recorded(new OverlapResolver(warnings, false).resolve(tiles));
  }

  /**
   * Returns the tiles of a surface model. If any file under the path is named like a surface model
   * ("dsm"), then the files named like a ground model ("dem", "dtm") are left out.
   */
  public List<FoundRaster> surface(String path) {
    List<FoundRaster> tiles = likeliest(rasters(path, search.find(path)));
    if (tiles.stream().anyMatch(tile -> RasterRole.isSurfaceModel(tile.header()))) {
      Predicate<FoundRaster> isGround = tile -> tile.role() == RasterRole.GROUND;
      noteLeftOut(
          tiles.stream().filter(isGround).toList(), "is a ground model, judging by its name");
      tiles = tiles.stream().filter(isGround.negate()).toList();
    }
    return settled(tiles);
  }

  /** Like {@link #overlay}, but returns an empty list if the path leads only to vector data. */
  public List<FoundRaster> overlayIfAny(String path) {
    List<FoundDataset> found = search.findUnlessUnselected(path);
    boolean any =
        found.stream()
            .anyMatch(
                each ->
                    isLikelyTile(each)
                        || (each.named()
                            && !isPointTable(each)
                            && !each.contents().driver().startsWith("KML")));
    if (any && search.skippedVectors()) {
      warnings.add(
          path
              + " has both rasters and vector data, and only the rasters are used. To choose, give the path of one file, or add #NAME to the path to select a file or a layer.");
    }
    return any ? settled(likeliest(rasters(path, found))) : List.of();
  }

  /** Returns the error for a path at which neither a raster nor vector data was found. */
  public BadInputException nothingIn(String path) {
    return search.nothingIn(path, "raster or a vector file");
  }

  private List<FoundRaster> rasters(String path, List<FoundDataset> all) {
    List<FoundRaster> rasters = new ArrayList<>();
    boolean hasTiles =
        all.stream()
            .anyMatch(found -> found.contents().header().isPresent() && isLikelyTile(found));
    for (FoundDataset found : all) {
      Optional<RasterHeader> header = found.contents().header();
      if (header.isEmpty()) {
        String several =
            found.source()
                + " holds several rasters: "
                + SavedText.listed(found.contents().layers().keySet())
                + ".";
        if (!hasTiles || DatasetKind.RASTER.hasUsualExtension(found.source().name())) {
          throw new BadInputException(
              several
                  + " Choose one, as in '"
                  + (found.packed() ? found.source() : path)
                  + "#"
                  + found.contents().layers().keySet().iterator().next()
                  + "'.");
        }
        warnings.add(several + " It is left out.");
      } else if (!hasTiles || !isClutter(found, header.get())) {
        rasters.add(new FoundRaster(path, found, header.get(), RasterRole.of(header.get())));
      }
    }
    return rasters;
  }

  /**
   * Returns whether a file is common clutter in a folder of tiles, to be skipped without a warning:
   * a table of points, or an image with neither a georeference nor a usual raster extension.
   */
  private static boolean isClutter(FoundDataset found, RasterHeader header) {
    return isPointTable(found)
        || (!header.isGeoreferenced()
            && !DatasetKind.RASTER.hasUsualExtension(found.source().name()));
  }

  /**
   * Returns the rasters most likely to be real data. Sightline's results, pictures, quality bands
   * and rasters without a georeference are left out, unless there is nothing better.
   */
  private List<FoundRaster> likeliest(List<FoundRaster> all) {
    int best = all.stream().mapToInt(RasterSearch::likeliness).max().orElse(0);
    Map<String, List<String>> leftOut = new TreeMap<>();
    for (FoundRaster raster : all) {
      if (likeliness(raster) < best) {
        String reason =
            raster.role().isNeverATile() ? raster.role().reason() : "has no georeference";
        leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(raster.toString());
      }
    }
    leftOut.forEach((reason, names) -> noteLeftOut(names, reason));
    List<FoundRaster> tiles = all.stream().filter(raster -> likeliness(raster) == best).toList();
    for (FoundRaster tile : tiles) {
      if (tile.header().flaw().isPresent()) {
        throw new BadInputException(tile + " " + tile.header().flaw().get());
      }
      if (!tile.header().isGeoreferenced() && tile.role() != RasterRole.RESULT) {
        throw new BadInputException(
            tile
                + " has no georeference, so neither its place nor the size of its cells is known. Put its world file beside it, or give it one with gdal_edit.py -a_ullr WEST NORTH EAST SOUTH.");
      }
    }
    return tiles;
  }

  private static int likeliness(FoundRaster raster) {
    return switch (raster.role()) {
      case RESULT -> 0;
      case PICTURE -> 1;
      case QUALITY -> 2;
      default -> raster.header().isGeoreferenced() ? 4 : 3;
    };
  }

  private void noteLeftOut(List<?> names, String reason) {
    if (!names.isEmpty()) {
      String others =
          names.size() == 1
              ? ""
              : " The same applies to " + Numbers.counted(names.size() - 1, "other file") + ".";
      warnings.add(names.get(0) + " is left out: it " + reason + "." + others);
    }
  }

  private void noteBands(List<FoundRaster> tiles, String remedy) {
    for (FoundRaster tile : tiles) {
      int bands = tile.header().bands();
      if (bands > (tile.header().band().masked() ? 2 : 1)) {
        warnings.add(tile + " has " + bands + " bands. The first is used." + remedy);
        return;
      }
    }
  }

  private static FoundRaster withBand(FoundRaster tile, int band) {
    if (band == tile.header().band().number()) {
      return tile;
    }
    try (RasterFile raster = RasterFile.open(tile.header().source(), band)) {
      return tile.withHeader(raster.header());
    }
  }

  private List<FoundRaster> recorded(List<FoundRaster> tiles) {
    tiles.forEach(tile -> tile.found().recordFiles(tile.toString(), files));
    return tiles;
  }
}
