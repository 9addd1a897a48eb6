package org.sightline.internal.model.terrain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.copernicus.DemTile;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.io.copernicus.Square;
import org.sightline.internal.io.copernicus.TileCache;
import org.sightline.internal.io.copernicus.TileChoice;
import org.sightline.internal.io.copernicus.TileList;
import org.sightline.internal.io.gdal.Contents;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.raster.FoundRaster;
import org.sightline.internal.io.raster.RasterRole;
import org.sightline.internal.io.source.FoundDataset;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.GridChoice;

/**
 * Assembles the Copernicus DEM around a job, as a {@link Dem} whose files are its tiles. Where no
 * tile is published, a raster of zeros stands for the sea.
 */
public final class NamedDem {
  /** Where the tiles are read from. */
  public enum Access {
    /** From the user's cache, which is filled first. */
    THROUGH_CACHE,
    /** From the server, by range, since a cluster's workers share no cache. */
    FROM_SERVER,
    /** From the cache if a tile is there, and otherwise from the server, by range. */
    WITHOUT_DOWNLOADS,
    /** From the cache, into which each is downloaded when it is first read. */
    ON_DEMAND,
    /** From the cache alone. A tile that is not there is void. */
    OFFLINE
  }

  // How much longer a distance on a projected grid may be on the ground.
  private static final double MAX_SCALE = 1.01;

  private static final Pattern MISSPELLING =
      Pattern.compile("(?i)(copernicus|cop|glo)[-_ ]?(dem|glo)?[-_ ]?(30|90)?m?");

  private final Product product;
  private final TerrainOptions options;
  private final Inputs inputs;

  NamedDem(Product product, TerrainOptions options, Inputs inputs) {
    this.product = product;
    this.options = options;
    this.inputs = inputs;
  }

  /**
   * Returns a DEM with the product's CRS and units, for reading the inputs that say where it is
   * needed.
   */
  static Dem placeholder(Product product, TerrainOptions options) {
    return Dem.of(
        options,
        List.of(
            found(
                product.demName(), new DemTile(product, new Square(0, 0), true).expectedHeader())));
  }

  /** Returns the notices that the licences of a DEM's tiles require. None are known for files. */
  static List<String> creditsOf(Dem dem) {
    Optional<Product> named = Product.of(dem.options());
    return Stream.of(Product.values())
        .filter(
            each ->
                named.isPresent()
                    && (named.get() == each
                        || dem.files().stream()
                            .anyMatch(file -> file.path().equals(each.demName()))))
        .flatMap(each -> each.credits().stream())
        .toList();
  }

  /**
   * Returns a test of whether a longitude and latitude lie in a square of a DEM that has no tile.
   */
  public static Predicate<Coordinate> openSeaOf(Dem dem) {
    Set<Square> sea =
        dem.files().stream()
            .map(FoundRaster::header)
            .filter(header -> DemTile.isSea(header.source().gdalName()))
            .flatMap(header -> Square.under(new Envelope(header.bounds().centre())).stream())
            .collect(Collectors.toSet());
    return place ->
        isOnGlobe(new ObserverArea(new Envelope(place), 0))
            && Square.under(new Envelope(place)).stream().anyMatch(sea::contains);
  }

  /** Returns the warning for an input that adds heights to a DEM that already includes them. */
  public static String countedTwice(String option) {
    return "The Copernicus DEM is a surface model, which already includes buildings and trees in part, so "
        + option
        + " counts them partly twice. For true heights, give a DEM of the bare ground.";
  }

  /** Throws if a path that does not exist looks like an attempt at a product's name. */
  static void refuseMisspelling(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    if (MISSPELLING.matcher(name).matches()
        && !path.contains("://")
        && !Location.of(path).exists()) {
      throw new BadInputException(
          path
              + " does not exist. For the Copernicus DEM, give --dem copernicus-30 or --dem copernicus-90.");
    }
  }

  /** Returns whether an area's coordinates can be degrees. */
  static boolean isOnGlobe(ObserverArea area) {
    return new Envelope(-540, 540, -90, 90).covers(area.place());
  }

  /** Returns the squares within reach of any area. Each must have a finite radius. */
  Set<Square> squaresWithin(Stream<ObserverArea> areas) {
    boolean resampled = options.getGrid() == GridChoice.PROJECTED;
    Set<Square> squares = new TreeSet<>();
    Crs crs = Crs.wgs84();
    areas
        .filter(NamedDem::isOnGlobe)
        .forEach(
            area -> {
              double radius =
                  resampled
                      ? MAX_SCALE * area.radius() + 2 * Math.max(100, options.getCellSize())
                      : area.radius();
              GlobeReach reach = GlobeReach.of(area.place(), radius, crs);
              Envelope box = reach.box();
              // No tile's margin is wider than this.
              box.expandBy(0.05);
              for (Square square : Square.under(box)) {
                if (!squares.contains(square)
                    && reach.touches(
                        new DemTile(product, square, true).bounds(GlobeReach.MARGIN_CELLS))) {
                  squares.add(square);
                }
              }
            });
    if (squares.isEmpty()) {
      throw new BadInputException(
          "No place in the job has coordinates that can be degrees, which are those of --dem "
              + product.demName()
              + ". Give a longitude and a latitude, as in --observer 7.98E,46.56N, or name their CRS with --observer-crs.");
    }
    return squares;
  }

  /** Returns the DEM over some squares, and records the tiles that it opens as inputs. */
  Dem over(Collection<Square> squares, Access access) {
    List<DemTile> tiles =
        TileChoice.of(product, squares, each -> listOf(each, access), inputs.warnings());
    if (access == Access.OFFLINE) {
      tiles = tiles.stream().filter(tile -> tile.sea() || tile.cached().isFile()).toList();
      if (tiles.stream().allMatch(DemTile::sea)) {
        throw notCached();
      }
    }
    if (access == Access.THROUGH_CACHE) {
      TileCache.fetch(tiles.stream().filter(tile -> !tile.sea()).toList());
    }
    int threads =
        Concurrently.threadsFor(
            tiles.size(), access != Access.FROM_SERVER && access != Access.WITHOUT_DOWNLOADS);
    List<RasterHeader> headers = Concurrently.map(tiles, threads, tile -> headerOf(tile, access));

    List<FoundRaster> files = new ArrayList<>();
    for (int i = 0; i < tiles.size(); i++) {
      DemTile tile = tiles.get(i);
      RasterHeader header = headers.get(i);
      if (!tile.sea() && access != Access.ON_DEMAND) {
        inputs.files().record(header.source().label(), header.source().file());
      }
      if (tile.product() != product) {
        edgesOf(header).forEach(edge -> files.add(0, found(tile.product().demName(), edge)));
      }
      files.add(found(tile.product().demName(), header));
    }
    return Dem.of(options, files);
  }

  private Set<Square> listOf(Product listed, Access access) {
    return switch (access) {
      case FROM_SERVER -> TileList.fromServer(listed);
      case OFFLINE -> TileList.fromCache(listed).orElseThrow(this::notCached);
      default -> TileList.throughCache(listed);
    };
  }

  private BadInputException notCached() {
    return new BadInputException("The tiles of " + product.demName() + " are not on this machine.");
  }

  private RasterHeader headerOf(DemTile tile, Access access) {
    if (tile.sea() || access == Access.ON_DEMAND) {
      return tile.expectedHeader();
    }
    boolean remote =
        access == Access.FROM_SERVER
            || (access == Access.WITHOUT_DOWNLOADS && !tile.cached().isFile());
    Location file = remote ? tile.published() : tile.cached();
    if (!inputs.files().isFile(file)) {
      throw file.failure("read", new IOException("the list of tiles has it, but it is missing"));
    }
    try (RasterFile raster = RasterFile.open(file)) {
      RasterHeader header = raster.header();
      if (!tile.isCoveredBy(header)) {
        throw file.failure("use", new IOException("it does not cover " + tile.square()));
      }
      return header.placed(header.transform(), Crs.wgs84());
    }
  }

  /**
   * Returns copies of a tile of GLO-90 to lay under it, one cell further east and south. Its last
   * column and row end short of the first of a neighbour from GLO-30, which would leave a void.
   */
  private static List<RasterHeader> edgesOf(RasterHeader tile) {
    GeoTransform at = tile.transform();
    return Stream.of(new Cell(1, 0), new Cell(0, 1), new Cell(1, 1))
        .map(
            shift ->
                new GeoTransform(
                    at.x(shift.column(), 0),
                    at.xPerColumn(),
                    0,
                    at.y(0, shift.row()),
                    0,
                    at.yPerRow()))
        .map(shifted -> tile.placed(shifted, Crs.wgs84()))
        .toList();
  }

  private static FoundRaster found(String demName, RasterHeader header) {
    Contents contents = Contents.unopened(header.source(), "GTiff");
    return new FoundRaster(
        demName,
        new FoundDataset(contents, "", List.of(), true, false),
        header,
        RasterRole.of(header));
  }
}
