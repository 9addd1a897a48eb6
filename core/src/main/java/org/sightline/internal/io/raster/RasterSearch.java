package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.AtOnce;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.source.Format;
import org.sightline.internal.io.source.Found;
import org.sightline.internal.io.source.InputSearch;

/**
 * Finds the files under the user's paths that are tiles of one raster, leaves out the others, and
 * records the tiles as inputs of the job.
 */
public final class RasterSearch {
  private final Inputs inputs;
  private final InputSearch search;

  public RasterSearch(Inputs inputs) {
    this.inputs = inputs;
    search = new InputSearch(Format.RASTER, inputs, RasterSearch::isLikelyTile);
  }

  private static boolean isLikelyTile(Found found) {
    return !isList(found)
        && found
            .contents()
            .header()
            .map(header -> header.isPlaced() && !RasterRole.of(header).isNeverATile())
            .orElse(true);
  }

  /**
   * Returns whether a file is a table of points, such as observers, that GDAL's XYZ driver took for
   * a raster because the points are evenly spaced.
   */
  private static boolean isList(Found found) {
    return found.contents().driver().equals("XYZ")
        && !found.looseName().toLowerCase(Locale.ROOT).endsWith(".xyz");
  }

  /**
   * Returns the tiles of an elevation model, in the order given.
   *
   * @param band the band number, from 1, if the user chose one
   */
  public List<FoundRaster> terrain(List<String> paths, OptionalInt band) {
    List<FoundRaster> all = new ArrayList<>();
    List<String> passedOver = new ArrayList<>();
    search.prepareFor(paths);
    for (String path : paths) {
      // A shell expands "tiles/*" to the tiles and also their sidecar and text files, so skip those
      // files.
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
    if (tiles.get(0).role() == RasterRole.RESULT) {
      throw new BadInputException(
          tiles.get(0)
              + " is a result of Sightline's, not terrain. Give an elevation model as --dem.");
    }
    if (tiles.get(0).role().isNeverATile() && band.isEmpty()) {
      inputs
          .warnings()
          .add(
              tiles.get(0)
                  + " "
                  + tiles.get(0).role().reason()
                  + ", yet its values are read as heights. Give the elevation model itself as --dem, or"
                  + " add --band 1 if this file does hold the elevations.");
    }
    if (band.isPresent()) {
      int threads = AtOnce.threadsFor(tiles, tile -> tile.header().source().file());
      tiles = AtOnce.map(tiles, threads, tile -> withBand(tile, band.getAsInt()));
    } else {
      noteBands(tiles, " Choose another with --band.");
    }
    return recorded(new Overlaps(inputs.warnings(), true).resolve(tiles));
  }

  private boolean isBesideTiles(String path) {
    if (GdalName.parse(path).isPresent()) {
      return false;
    }
    Location file = Location.of(path);
    return !Format.RASTER.isUsual(file.name())
        && (Format.RASTER.passesOver(file.name()) || file.name().matches("(?i).*\\.txt"))
        && inputs.files().isFile(file)
        && search.findAny(path).stream().noneMatch(RasterSearch::isLikelyTile);
  }

  /** Returns the tiles of a raster other than the DEM, such as building heights or a mask. */
  public List<FoundRaster> overlay(String path) {
    return overlay(path, search.find(path));
  }

  private List<FoundRaster> overlay(String path, List<Found> found) {
    return settled(likeliest(rasters(path, found)));
  }

  private List<FoundRaster> settled(List<FoundRaster> tiles) {
    noteBands(tiles, "");
    return recorded(new Overlaps(inputs.warnings(), false).resolve(tiles));
  }

  /**
   * Returns the tiles of a surface model. If their names mark them as such, ground model tiles in
   * the same folder are left out.
   */
  public List<FoundRaster> surface(String path) {
    List<FoundRaster> tiles = likeliest(rasters(path, search.find(path)));
    if (tiles.stream().anyMatch(tile -> RasterRole.isSurfaceModel(tile.header()))) {
      Map<Boolean, List<FoundRaster>> byGround =
          tiles.stream()
              .collect(Collectors.partitioningBy(tile -> tile.role() == RasterRole.GROUND));
      noteLeftOut(
          byGround.getOrDefault(true, List.of()).stream().map(FoundRaster::toString).toList(),
          "is a ground model, judging by its name");
      tiles = byGround.getOrDefault(false, List.of());
    }
    return settled(tiles);
  }

  /** Like {@link #overlay}, but returns an empty list if the path leads only to vector data. */
  public List<FoundRaster> overlayIfAny(String path) {
    List<Found> found = search.findUnlessUnselected(path);
    boolean any =
        found.stream()
            .anyMatch(
                each ->
                    isLikelyTile(each)
                        || (each.named()
                            && !isList(each)
                            && !each.contents().driver().startsWith("KML")));
    if (any && search.metShapes()) {
      inputs
          .warnings()
          .add(
              path
                  + " has both rasters and vector data, and only the rasters are used. To choose, give the path of one file, or add #NAME to the path to select a file or a layer.");
    }
    return any ? overlay(path, found) : List.of();
  }

  /** Returns the error for a path at which neither a raster nor vector data was found. */
  public BadInputException nothingIn(String path) {
    return search.nothingIn(path, "raster or a vector file");
  }

  private List<FoundRaster> rasters(String path, List<Found> all) {
    List<FoundRaster> rasters = new ArrayList<>();
    boolean hasTiles =
        all.stream()
            .anyMatch(found -> found.contents().header().isPresent() && isLikelyTile(found));
    for (Found found : all) {
      Optional<RasterHeader> header = found.contents().header();
      if (header.isEmpty()) {
        String several =
            found.source()
                + " holds several rasters: "
                + SavedText.listed(found.contents().layers().keySet())
                + ".";
        if (!hasTiles || Format.RASTER.isUsual(found.source().name())) {
          throw new BadInputException(
              several
                  + " Choose one, as in '"
                  + (found.packed() ? found.source() : path)
                  + "#"
                  + found.contents().layers().keySet().iterator().next()
                  + "'.");
        }
        inputs.warnings().add(several + " It is left out.");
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
  private static boolean isClutter(Found found, RasterHeader header) {
    return isList(found) || (!header.isPlaced() && !Format.RASTER.isUsual(found.source().name()));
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
      if (!tile.header().isPlaced() && tile.role() != RasterRole.RESULT) {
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
      default -> raster.header().isPlaced() ? 4 : 3;
    };
  }

  private void noteLeftOut(List<String> names, String reason) {
    if (!names.isEmpty()) {
      String others =
          names.size() == 1
              ? ""
              : " The same applies to " + Numbers.counted(names.size() - 1, "other file") + ".";
      inputs.warnings().add(names.get(0) + " is left out: it " + reason + "." + others);
    }
  }

  private void noteBands(List<FoundRaster> tiles, String remedy) {
    tiles.stream()
        .filter(tile -> tile.header().bands() > (tile.header().band().masked() ? 2 : 1))
        .findFirst()
        .ifPresent(
            tile ->
                inputs
                    .warnings()
                    .add(
                        tile
                            + " has "
                            + tile.header().bands()
                            + " bands. The first is used."
                            + remedy));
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
    tiles.forEach(tile -> tile.found().recordFiles(tile.toString(), inputs.files()));
    return tiles;
  }
}
