package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.ObserverOptions.UseZ;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.SightOptions.North;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the analyses that have observers. */
final class ObserverFlags {
  @Mixin final HeightFlags heights = new HeightFlags();

  @Option(
      names = "--observer",
      paramLabel = "X,Y",
      order = 2,
      converter = ObserverPoint.class,
      description = "An observer, in the DEM's CRS or as in 15:00:18E,45:09:00N. May be repeated.")
  List<ObserverOptions.Point> points = new ArrayList<>();

  @Option(
      names = "--observers",
      paramLabel = "FILE",
      order = 3,
      description = "A CSV, a workbook, or any vector file of points or lines. May be repeated.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--observer-grid",
      paramLabel = "METRES",
      order = 3,
      description = "Observers at this spacing over the whole DEM.")
  Optional<Double> grid = Optional.empty();

  @Option(
      names = "--observer-crs",
      paramLabel = "CRS",
      order = 18,
      description = "The CRS of observers that name none, with x or longitude first.")
  String crs = "";

  @Option(
      names = "--spacing",
      paramLabel = "METRES",
      order = 19,
      description = "The distance between observers along lines. Default: 100.")
  Optional<Double> spacing = Optional.empty();

  @Option(
      names = "--join-lines",
      order = 19,
      description = "Carry the spacing on across lines whose ends meet.")
  boolean joinLines;

  @Option(
      names = "--snap",
      paramLabel = "METRES",
      order = 19,
      description = "Move each observer to the highest cell within this distance.")
  Optional<Double> snap = Optional.empty();

  @Option(
      names = "--use-z",
      paramLabel = "elevation|height",
      order = 21,
      description = "Take the observers' Z coordinates, or a GPX track's ele, as that.")
  Optional<UseZ> useZ = Optional.empty();

  @Option(
      names = "--observer-elevation",
      paramLabel = "METRES",
      order = 21,
      description = "The eye's absolute elevation, instead of a height.")
  Optional<Double> elevation = Optional.empty();

  @Option(
      names = "--min-radius",
      paramLabel = "METRES",
      order = 24,
      description = "Nearer cells are left out, but still block. Default: 0.")
  double minRadius;

  @Option(
      names = "--azimuth",
      paramLabel = "A,B",
      order = 25,
      description = "From A clockwise to B, in degrees from north.")
  Optional<Pair> azimuth = Optional.empty();

  @Option(
      names = "--north",
      paramLabel = "grid|true",
      order = 25,
      description =
          "What azimuths are measured from. Default: grid, or true for links, horizon and site.")
  Optional<North> north = Optional.empty();

  @Option(
      names = "--pitch",
      paramLabel = "LO,HI",
      order = 26,
      description = "The lowest and highest angle to look at. Up is positive.")
  Optional<Pair> pitch = Optional.empty();

  @Option(
      names = "--method",
      paramLabel = "exact|xdraw|wang",
      order = 29,
      description = "xdraw approximates, and wang equals exact. Default: exact.")
  Optional<Method> method = Optional.empty();

  void addTo(Job.Builder job) {
    heights.addTo(job);
    ObserverOptions.Builder observers = job.getObserversBuilder().addAllFiles(files).setCrs(crs);
    observers.addAllPoints(points).setJoinLines(joinLines);
    grid.ifPresent(observers::setGrid);
    snap.ifPresent(observers::setSnap);
    useZ.ifPresent(observers::setUseZ);
    spacing.ifPresent(observers::setSpacing);
    SightOptions.Builder sight = job.getSightBuilder().setMinRadius(minRadius);
    elevation.ifPresent(sight::setObserverElevation);
    azimuth.ifPresent(limits -> sight.setAzimuthFrom(limits.first()).setAzimuthTo(limits.second()));
    pitch.ifPresent(limits -> sight.setPitchFrom(limits.first()).setPitchTo(limits.second()));
    method.ifPresent(sight::setMethod);
    north.ifPresent(sight::setNorth);
  }
}
