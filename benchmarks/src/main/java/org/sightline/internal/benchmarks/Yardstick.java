package org.sightline.internal.benchmarks;

import java.util.List;

/** Runs gdal_viewshed as the baseline for the timings of single viewsheds. */
record Yardstick(Bench bench, GdalPeer gdal) {
  /** The heights of the viewshed that {@link #measure} times. */
  static final Heights HEIGHTS = new Heights(10, 0);

  static Yardstick installed(Bench bench) {
    return new Yardstick(bench, GdalPeer.installed(bench));
  }

  /** Times GDAL's approximate viewshed, written as a compressed GeoTIFF. */
  Timing viewshed(String dem, String observer, Heights heights) {
    String[] place = observer.split(",", -1);
    return gdal.run(
        "gdal_viewshed",
        "-q -oz {} -tz {} -cc 0.85714 -co COMPRESS=DEFLATE -ox {} -oy {} {} {}",
        heights.eye(),
        heights.target(),
        place[0],
        place[1],
        dem,
        bench.path("gdal.tif"));
  }

  /** Times the conversion of the last viewshed to a COG. */
  Timing cog() {
    return gdal.run(
        "gdal_translate",
        "-q -of COG -co COMPRESS=DEFLATE -co NUM_THREADS=2 -co RESAMPLING=NEAREST {} {}",
        bench.path("gdal.tif"),
        bench.path("gdal-cog.tif"));
  }

  /**
   * Times GDAL's viewshed of 16,000 x 16,000 cells plus its COG conversion. Performance goals are
   * stated as multiples of this time.
   */
  Timing measure() {
    String dem = bench.largeMountains();
    return Bench.best(List.of(() -> viewshed(dem, Bench.EVEREST_OBSERVER, HEIGHTS).plus(cog())))
        .get(0);
  }
}
