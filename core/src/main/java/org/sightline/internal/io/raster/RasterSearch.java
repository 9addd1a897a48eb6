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

/** Finds the tiles of one raster among all that some paths lead to, and records their files. */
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

  /** GDAL takes any table of evenly spaced points for a raster, such as one of observers. */
  private static boolean isList(Found found) {
    return found.contents().driver().equals("XYZ")
        && !found.looseName().toLowerCase(Locale.ROOT).endsWith(".xyz");
  }

  /**
   * The tiles of an elevation model, in the order given.
   *
   * @param band from 1, if one was asked for
   */
  public List<FoundRaster> terrain(List<String> paths, OptionalInt band) {
    List<FoundRaster> all = new ArrayList<>();
    List<String> passedOver = new ArrayList<>();
    search.prepareFor(paths);
    for (String path : paths) {
      // A shell makes "tiles/*" into the tiles and all that lies beside them.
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
      inputs.note(
          tiles.get(0)
              + " "
              + tiles.get(0).role().reason()
              + ", yet its values are read as heights. Give the elevation model itself as --dem, or"
              + " add --band 1 if this is it.");
    }
    if (band.isPresent()) {
      int threads = AtOnce.threadsFor(tiles, tile -> tile.header().source().file());
      tiles = AtOnce.map(tiles, threads, tile -> withBand(tile, band.getAsInt()));
    } else {
      noteBands(tiles, " Choose another with --band.");
    }
    return recorded(new Overlaps(inputs, true).resolve(tiles));
  }

  private boolean isBesideTiles(String path) {
    if (GdalName.parse(path).isPresent()) {
      return false;
    }
    Location file = Location.of(path);
    return !Format.RASTER.isUsual(file.name())
        && (Format.RASTER.passesOver(file.name()) || file.name().matches("(?i).*\\.txt"))
        && inputs.isFile(file)
        && search.findAny(path).stream().noneMatch(RasterSearch::isLikelyTile);
  }

  /** The tiles of a raster other than the terrain. */
  public List<FoundRaster> overlay(String path) {
    return overlay(path, search.find(path));
  }

  private List<FoundRaster> overlay(String path, List<Found> found) {
    return settled(likeliest(rasters(path, found)));
  }

  private List<FoundRaster> settled(List<FoundRaster> tiles) {
    noteBands(tiles, "");
    return recorded(new Overlaps(inputs, false).resolve(tiles));
  }

  /** The tiles of a surface model, which may lie in one folder with those of its ground model. */
  public List<FoundRaster> surface(String path) {
    List<FoundRaster> tiles = likeliest(rasters(path, search.find(path)));
    if (tiles.stream().anyMatch(tile -> RasterRole.isSurfaceModel(tile.header()))) {
      Map<Boolean, List<FoundRaster>> byGround =
          tiles.stream()
              .collect(Collectors.partitioningBy(tile -> tile.role() == RasterRole.GROUND));
      noteLeftOut(
          byGround.getOrDefault(true, List.of()).stream().map(FoundRaster::toString).toList(),
          "is a ground model, by its name");
      tiles = byGround.getOrDefault(false, List.of());
    }
    return settled(tiles);
  }

  /** Like {@link #overlay}, for a path that may lead to shapes instead. Then there are none. */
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
      inputs.note(
          path
              + " has both rasters and shapes, and only the rasters are used. To choose, name a file or a layer after a #.");
    }
    return any ? overlay(path, found) : List.of();
  }

  /** The error for a path that leads to neither a raster nor shapes. */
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
        inputs.note(several + " It is left out.");
      } else if (!hasTiles || !isClutter(found, header.get())) {
        rasters.add(new FoundRaster(path, found, header.get(), RasterRole.of(header.get())));
      }
    }
    return rasters;
  }

  /** What lies in many a folder of tiles, and is no more worth a warning than a readme is. */
  private static boolean isClutter(Found found, RasterHeader header) {
    return isList(found) || (!header.isPlaced() && !Format.RASTER.isUsual(found.source().name()));
  }

  /** Leaves out results, pictures and quality bands, unless there is nothing else. */
  private List<FoundRaster> likeliest(List<FoundRaster> all) {
    int best = all.stream().mapToInt(RasterSearch::likeliness).max().orElse(0);
    Map<String, List<String>> leftOut = new TreeMap<>();
    for (FoundRaster raster : all) {
      if (likeliness(raster) < best) {
        String reason =
            raster.role().isNeverATile() ? raster.role().reason() : "does not say where it lies";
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
              : " So "
                  + (names.size() == 2 ? "is " : "are ")
                  + Numbers.counted(names.size() - 1, "other file")
                  + ".";
      inputs.note(names.get(0) + " is left out: it " + reason + "." + others);
    }
  }

  private void noteBands(List<FoundRaster> tiles, String remedy) {
    tiles.stream()
        .filter(tile -> tile.header().bands() > (tile.header().band().masked() ? 2 : 1))
        .findFirst()
        .ifPresent(
            tile ->
                inputs.note(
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
    tiles.forEach(tile -> tile.found().recordFiles(tile.toString(), inputs));
    return tiles;
  }
}
