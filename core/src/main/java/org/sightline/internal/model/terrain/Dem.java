package org.sightline.internal.model.terrain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.raster.FoundRaster;
import org.sightline.internal.io.raster.HeightUnits;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.io.raster.RasterSearch;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.proto.TerrainOptions;

/**
 * An elevation model's files, before an analysis grid is chosen.
 *
 * @param groups the files, grouped by aligned cells. The last is the leading group: it sets the
 *     CRS, and takes precedence where groups overlap.
 * @param metresPerHeightUnit the unit of the first file's heights
 */
public record Dem(
    TerrainOptions options,
    List<FoundRaster> files,
    List<RasterGroup> groups,
    double metresPerHeightUnit) {

  /** Opens a DEM's files. For a DEM by name, returns only its {@link NamedDem#placeholder}. */
  public static Dem open(TerrainOptions options, Inputs inputs) {
    Optional<Product> named = Product.of(options);
    if (named.isPresent()) {
      return NamedDem.placeholder(named.get(), options);
    }
    options.getDemList().forEach(NamedDem::refuseMisspelling);
    OptionalInt band = options.hasBand() ? OptionalInt.of(options.getBand()) : OptionalInt.empty();
    List<FoundRaster> files = new RasterSearch(inputs).terrain(options.getDemList(), band);
    return of(options, withCrs(files, options, inputs.warnings()));
  }

  static Dem of(TerrainOptions options, List<FoundRaster> files) {
    List<RasterGroup> groups =
        new ArrayList<>(
            RasterGroups.of(
                files.stream().map(FoundRaster::header).toList(),
                header -> HeightUnits.ofDem(header, options.getZUnit()),
                options.hasNodata() ? List.of(options.getNodata()) : List.of()));
    // Sort so that the last group, which takes precedence, is the finest one, preferably projected.
    groups.sort(
        Comparator.comparing((RasterGroup group) -> group.getFullTurn() == 0)
            .thenComparing(group -> -Numbers.significant(cellArea(group), 2)));
    return new Dem(
        options, files, groups, HeightUnits.ofDem(files.get(0).header(), options.getZUnit()));
  }

  /** Returns a DEM of only the given indexes in {@link #files}. There must be at least one. */
  Dem withOnlyFiles(BitSet positions) {
    return positions.cardinality() == files.size()
        ? this
        : of(options, positions.stream().mapToObj(files::get).toList());
  }

  /** Returns the DEM's name in messages: the first path that the user gave for it. */
  public String name() {
    return options.getDem(0);
  }

  /** Returns whether this is the Copernicus DEM, given by name. */
  public boolean isNamed() {
    return Product.of(options).isPresent();
  }

  /** Warns which files take precedence, if the DEM's files are not all aligned with each other. */
  void warnOfMixedGrids(Warnings warnings) {
    if (isNamed()) {
      if (files.stream()
              .filter(file -> file.path().equals(name()))
              .map(file -> file.header().width())
              .distinct()
              .count()
          > 1) {
        warnings.add(
            "The cells of the Copernicus DEM get wider at 50, 60, 70, 80 and 85 degrees of latitude, and the terrain crosses one of these. The wider cells are interpolated onto the narrower ones.");
      }
    } else if (groups.size() > 1) {
      warnings.add(
          "The DEM's files lie on "
              + groups.size()
              + " different grids. The grid of "
              + leading().getFiles(0).getLabel()
              + " takes precedence, and the other files are used where it has no data.");
    }
  }

  /** Returns the boxes that the files cover, in the DEM's CRS. */
  List<Envelope> footprints() {
    return files.stream()
        .flatMap(file -> file.filledCells().stream().map(cells -> boxOf(file.header(), cells)))
        .filter(box -> !box.isNull())
        .toList();
  }

  /** Returns the bounding box, in the DEM's CRS, of a window of cells in one file. */
  Envelope boxOf(RasterHeader header, Window cells) {
    RasterGroup own =
        RasterGroup.newBuilder()
            .setCrs(header.crs().map(Crs::wkt).orElse(""))
            .addAllGeoTransform(header.transform().coefficients())
            .build();
    Envelope box = RasterGroups.bounds(own, cells, crs());
    if (!box.isNull()) {
      double middle = leading().getMiddleLongitude();
      box.translate(Longitudes.turnsToward(middle, box.centre().x, leading().getFullTurn()), 0);
    }
    return box;
  }

  /** Returns the box around all files, in the given CRS. */
  public Envelope bounds(Optional<Crs> crs) {
    Envelope all = new Envelope();
    for (RasterGroup group : groups) {
      all.expandToInclude(RasterGroups.bounds(group, RasterGroups.extent(group), crs));
    }
    return all;
  }

  /** Returns the box around all files, in the cells of the group of files that takes precedence. */
  Window extent() {
    Window all = RasterGroups.extent(leading());
    for (RasterGroup group : groups.subList(0, groups.size() - 1)) {
      Envelope box = RasterGroups.bounds(group, RasterGroups.extent(group), crs());
      all = all.union(transform().cellsIn(box));
    }
    return all;
  }

  /** Returns the transform to the DEM's CRS from the cells of the files that take precedence. */
  GeoTransform transform() {
    return GeoTransform.of(leading());
  }

  private static double cellArea(RasterGroup group) {
    return Math.abs(GeoTransform.of(group).determinant());
  }

  /** Warns of files that lack a CRS, and gives them another file's CRS, or else that of --crs. */
  private static List<FoundRaster> withCrs(
      List<FoundRaster> files, TerrainOptions options, Warnings warnings) {
    List<RasterHeader> headers = files.stream().map(FoundRaster::header).toList();
    Optional<Crs> assumed = headers.stream().flatMap(header -> header.crs().stream()).findFirst();
    if (assumed.isEmpty() && !options.getCrs().isEmpty()) {
      assumed = Optional.of(Crs.ofOption("--crs", options.getCrs()));
    }
    List<RasterHeader> lacking = headers.stream().filter(h -> h.crs().isEmpty()).toList();
    if (!lacking.isEmpty()) {
      RasterHeader first = lacking.get(0);
      String subject =
          first.source() + (lacking.size() > 1 ? " and others have" : " has") + " no CRS. ";
      String hint =
          looksLikeDegrees(first.transform())
              ? " They look like degrees: if so, add --crs EPSG:4326."
              : "";
      Optional<String> taken = assumed.map(crs -> "It is taken to be " + crs.name() + ".");
      warnings.add(subject + taken.orElse("Its units are taken to be metres." + hint));
    }
    RasterHeader leading = headers.get(0);
    if (looksLikeDegrees(leading.transform())
        && leading.crs().filter(crs -> !crs.isGeographic() && !crs.isProjected()).isPresent()) {
      warnings.add(
          leading.source()
              + " has a CRS that is neither geographic nor projected, so its units are taken to be lengths. They"
              + " look like degrees: if so, set its CRS with gdal_edit.py -a_srs EPSG:4326.");
    }
    Optional<Crs> fallback = assumed;
    return files.stream()
        .map(file -> file.withHeader(file.header().withDefaultCrs(fallback)))
        .toList();
  }

  private static boolean looksLikeDegrees(GeoTransform transform) {
    return Math.abs(transform.xPerColumn()) < 0.02
        && Math.abs(transform.originX()) <= 360
        && Math.abs(transform.originY()) <= 91;
  }

  RasterGroup leading() {
    return groups.get(groups.size() - 1);
  }

  /** Returns whether the DEM's rows and columns follow parallels and meridians. */
  boolean followsGraticule() {
    return leading().getFullTurn() > 0 && transform().isNorthUp();
  }

  /** Returns whether the DEM's heights or horizontal coordinates are in feet. */
  public boolean hasFeet() {
    return HeightUnits.isFoot(metresPerHeightUnit)
        || crs()
            .filter(crs -> !crs.isGeographic() && HeightUnits.isFoot(crs.metresPerUnit()))
            .isPresent();
  }

  /** Returns true unless the DEM's CRS is for another body, such as the Moon or Mars. */
  public boolean isOnEarth() {
    return crs().map(Crs::isOnEarth).orElse(true);
  }

  /** Returns the CRS of the first file, if that CRS declares a vertical datum. */
  public Optional<Crs> crsWithHeights() {
    // The heights of the Copernicus DEM are above EGM2008, though its files do not say so.
    return isNamed()
        ? Optional.of(Crs.of("EPSG:4326+3855"))
        : files.get(0).header().crs().filter(crs -> crs.verticalDatum().isPresent());
  }

  /** Returns the DEM's CRS, if it has one. Observers are in it unless they name another. */
  public Optional<Crs> crs() {
    return Crs.ofOptional(leading().getCrs());
  }
}
