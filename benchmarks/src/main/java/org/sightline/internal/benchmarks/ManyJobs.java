package org.sightline.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.testing.Land;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** Runs many jobs, each on a DEM at a new location, and prints the memory growth per job. */
public final class ManyJobs {
  private static final int WARMING_JOBS = 150;

  private ManyJobs() {}

  /** Runs the jobs. The arguments are a working folder and the number of jobs. */
  public static void main(String[] arguments) throws IOException {
    int jobs = Integer.parseInt(arguments[1]);
    long before = 0;
    for (int i = 0; i < WARMING_JOBS + jobs; i++) {
      before = i == WARMING_JOBS ? residentKilobytes() : before;
      run(Path.of(arguments[0]), 0.1 * i);
    }
    System.out.println(
        Numbers.rounded((double) (residentKilobytes() - before) / jobs, 0)
            + " KB more for each job");
  }

  private static void run(Path folder, double longitude) {
    GridDescription.Builder at = Land.grid(20, 20, 0.001, 0.001).description().toBuilder();
    Grid grid = new Grid(at.setWest(longitude).setNorth(45).setCrs(Crs.wgs84().wkt()).build());
    Land land = Land.write(folder.resolve("dem.tif"), grid, (column, row) -> column);
    Job.Builder job = Job.newBuilder().setAnalysis(Kind.VIEWSHED);
    job.getTerrainBuilder().addDem(land.path());
    job.getObserversBuilder().addPointsBuilder().setX(land.x(10)).setY(land.y(10));
    job.getOutputBuilder().setFolder(folder.resolve("out").toString()).setOverwrite(true);
    Sightline.run(job.build());
  }

  private static long residentKilobytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmRSS"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }
}
