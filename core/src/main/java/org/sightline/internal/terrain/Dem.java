package org.sightline.internal.terrain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.gdal.Crs;
import org.sightline.internal.gdal.GeoTransform;
import org.sightline.internal.gdal.RasterHeader;
import org.sightline.internal.grid.Window;
import org.sightline.internal.raster.FoundRaster;
import org.sightline.internal.raster.HeightUnits;
import org.sightline.internal.raster.RasterSearch;
import org.sightline.internal.raster.Sheets;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.text.Numbers;
import org.sightline.internal.wire.Sheet;
import org.sightline.proto.TerrainOptions;

/**
 * An elevation model's files, before an analysis grid is chosen.
 *
 * @param sheets with the one that sets the CRS last, and so on top
 * @param footprints the boxes in that CRS that the files cover
 * @param metresPerHeightUnit of the first file
 */
public record Dem(
    String name, List<Sheet> sheets, List<Envelope> footprints, double metresPerHeightUnit) {
  public static Dem open(TerrainOptions options, Inputs inputs) {
    OptionalInt band = options.hasBand() ? OptionalInt.of(options.getBand()) : OptionalInt.empty();
    List<FoundRaster> tiles = new RasterSearch(inputs).terrain(options.getDemList(), band);
    List<RasterHeader> headers =
        withCrs(tiles.stream().map(FoundRaster::header).toList(), options, inputs);
    List<Sheet> sheets =
        new ArrayList<>(
            Sheets.of(
                headers,
                header -> HeightUnits.ofDem(header, options.getZUnit()),
                options.hasNodata() ? List.of(options.getNodata()) : List.of()));
    // Projected files come out on top, and among those the finest.
    sheets.sort(
        Comparator.comparing((Sheet sheet) -> sheet.getFullTurn() == 0)
            .thenComparing(sheet -> -Numbers.significant(cellArea(sheet), 2)));
    if (sheets.size() > 1) {
      inputs.note(
          "The DEM's files lie on "
              + sheets.size()
              + " different grids. That of "
              + sheets.get(sheets.size() - 1).getFiles(0).getLabel()
              + " leads, and the others fill in around it.");
    }
    Sheet leading = sheets.get(sheets.size() - 1);
    List<Envelope> footprints = new ArrayList<>();
    for (int i = 0; i < tiles.size(); i++) {
      footprints.addAll(footprintsOf(headers.get(i), tiles.get(i).filledCells(), leading));
    }
    return new Dem(
        options.getDem(0),
        sheets,
        footprints,
        HeightUnits.ofDem(headers.get(0), options.getZUnit()));
  }

  private static List<Envelope> footprintsOf(
      RasterHeader header, List<Window> filled, Sheet leading) {
    Sheet own =
        Sheet.newBuilder()
            .setCrs(header.crs().map(Crs::wkt).orElse(""))
            .addAllGeoTransform(header.transform().coefficients())
            .build();
    List<Envelope> boxes = new ArrayList<>();
    for (Window cells : filled) {
      Envelope box = Sheets.bounds(own, cells, Crs.ofOptional(leading.getCrs()));
      if (!box.isNull()) {
        box.translate(
            Sheets.turnsToward(leading.getMiddleLongitude(), box.centre().x, leading.getFullTurn()),
            0);
        boxes.add(box);
      }
    }
    return boxes;
  }

  private static double cellArea(Sheet sheet) {
    return Math.abs(GeoTransform.of(sheet.getGeoTransformList()).determinant());
  }

  /** Files without a CRS take that of the others, or the one that --crs names. */
  private static List<RasterHeader> withCrs(
      List<RasterHeader> headers, TerrainOptions options, Inputs inputs) {
    Optional<Crs> assumed = headers.stream().flatMap(header -> header.crs().stream()).findFirst();
    if (assumed.isEmpty() && !options.getCrs().isEmpty()) {
      assumed = Optional.of(Crs.ofOption("--crs", options.getCrs()));
    }
    List<RasterHeader> lacking = headers.stream().filter(h -> h.crs().isEmpty()).toList();
    if (!lacking.isEmpty()) {
      RasterHeader first = lacking.get(0);
      String subject =
          first.source() + (lacking.size() > 1 ? " and others have" : " has") + " no CRS. ";
      inputs.note(
          subject
              + assumed
                  .map(crs -> "It is taken to be " + crs.name() + ".")
                  .orElse("Its units are taken to be metres." + degreesHint(first.transform())));
    }
    Optional<Crs> fallback = assumed;
    return headers.stream().map(h -> h.crs().isEmpty() ? h.withCrs(fallback) : h).toList();
  }

  private static String degreesHint(GeoTransform transform) {
    boolean likely =
        Math.abs(transform.xPerColumn()) < 0.02
            && Math.abs(transform.originX()) <= 360
            && Math.abs(transform.originY()) <= 91;
    return likely ? " They look like degrees: if so, add --crs EPSG:4326." : "";
  }

  Sheet leading() {
    return sheets.get(sheets.size() - 1);
  }

  /** Whether its heights, or its x and y, are in feet. */
  public boolean hasFeet() {
    return HeightUnits.isFoot(metresPerHeightUnit)
        || crs()
            .filter(crs -> !crs.isGeographic() && HeightUnits.isFoot(crs.metresPerUnit()))
            .isPresent();
  }

  /** True unless its CRS is on a body of another size. */
  public boolean isOnEarth() {
    return crs().map(Crs::isOnEarth).orElse(true);
  }

  /** The CRS that observers are given in, unless they say otherwise. */
  public Optional<Crs> crs() {
    return Crs.ofOptional(leading().getCrs());
  }
}
