package org.sightline.internal.io.raster;

import java.util.List;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.gdal.VirtualFile;
import org.sightline.internal.io.source.FoundDataset;

/**
 * A raster that was found under one of the user's paths.
 *
 * @param path the path as the user gave it, which may match other rasters too
 */
public record FoundRaster(String path, FoundDataset found, RasterHeader header, RasterRole role) {
  public FoundRaster withHeader(RasterHeader other) {
    return new FoundRaster(path, found, other, role);
  }

  /**
   * Returns the windows in which the raster may have values: the windows of its sources if it is a
   * VRT mosaic, and otherwise the whole raster.
   */
  public List<Window> filledCells() {
    List<Window> places = found.contents().virtual().map(VirtualFile::places).orElse(List.of());
    return places.isEmpty() ? List.of(header.cells()) : places.stream().distinct().toList();
  }

  @Override
  public String toString() {
    return header.source().label();
  }
}
