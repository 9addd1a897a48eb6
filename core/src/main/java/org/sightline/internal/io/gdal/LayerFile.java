package org.sightline.internal.io.gdal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.List;
import java.util.Vector;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gdal.gdal.Band;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.WarpOptions;
import org.gdal.gdal.gdal;
import org.gdal.ogr.Feature;
import org.gdal.ogr.FieldDefn;
import org.gdal.ogr.Geometry;
import org.gdal.ogr.Layer;
import org.gdal.ogr.ogr;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.Numbers;

/** A completed result raster, which GDAL can polygonize or warp for exports. */
@SuppressWarnings("JdkObsolete") // GDAL takes its options as a Vector.
public record LayerFile(Location file) {
  /**
   * Converts each 4-connected region of equal cells to a polygon, and passes the polygon's rings
   * and the cells' value to {@code visitor}. Cells with value 0 are skipped. The outer ring comes
   * before the holes, and rings are read lazily. A ring may touch itself.
   */
  public void polygonize(BiConsumer<List<Coordinate[]>, Integer> visitor) {
    VectorOutput.withScratch(
        file,
        scratch -> {
          Layer polygons =
              scratch.CreateLayer(
                  "cells", null, ogr.wkbPolygon, new Vector<>(List.of("SPATIAL_INDEX=NO")));
          polygons.CreateField(new FieldDefn("value", ogr.OFTInteger));
          scratch.StartTransaction();
          withDataset(
              dataset -> {
                Band band = dataset.GetRasterBand(1);
                return VectorOutput.checkedStatus(gdal.Polygonize(band, band, polygons, 0));
              });
          VectorOutput.checkedStatus(scratch.CommitTransaction());
          for (Feature next; (next = polygons.GetNextFeature()) != null; ) {
            visitor.accept(ringsOf(next.GetGeometryRef()), next.GetFieldAsInteger(0));
            next.delete();
          }
        });
  }

  /** Returns a native polygon's rings, read lazily, since many holes might not fit the heap. */
  private static List<Coordinate[]> ringsOf(Geometry polygon) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return polygon.GetGeometryCount();
      }

      @Override
      public Coordinate[] get(int ring) {
        return Stream.of(polygon.GetGeometryRef(ring).GetPoints(2))
            .map(point -> new Coordinate(point[0], point[1]))
            .toArray(Coordinate[]::new);
      }
    };
  }

  /**
   * Warps the layer by nearest neighbour to an image that covers {@code box}, in WGS 84 longitudes
   * and latitudes. Pixels that are nodata or outside the layer are NaN.
   */
  public Field inDegrees(Crs layerCrs, Envelope box, int width, int height) {
    Vector<String> options = new Vector<>(List.of("-s_srs", layerCrs.wkt()));
    options.addAll(List.of("-t_srs", "EPSG:4326", "-r", "near", "-et", "0.02", "-ovr", "NONE"));
    options.addAll(List.of("-of", "MEM", "-ot", "Float32", "-dstnodata", "nan"));
    options.addAll(List.of("-ts", String.valueOf(width), String.valueOf(height), "-te"));
    Stream.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())
        .forEach(edge -> options.add(Numbers.plain(edge)));
    return withDataset(
        dataset -> {
          Dataset warped = gdal.Warp("", new Dataset[] {dataset}, new WarpOptions(options));
          if (warped == null) {
            throw Gdal.writeFailure("a picture of " + file.name());
          }
          try {
            Field pixels = Field.unset(new Window(0, 0, width, height));
            if (warped.GetRasterBand(1).ReadRaster(0, 0, width, height, pixels.values()) != 0) {
              throw Gdal.writeFailure("an export of " + file.name());
            }
            return pixels;
          } finally {
            warped.delete();
          }
        });
  }

  private <T> T withDataset(Function<Dataset, T> calls) {
    return GdalAccess.to(
        file,
        () -> {
          Dataset dataset = Gdal.open(Source.of(file), true);
          try {
            return requireNonNull(calls.apply(dataset));
          } finally {
            dataset.delete();
          }
        });
  }
}
