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
      description =
          "An observer's position, in the DEM's CRS or as a longitude and latitude such as 15:00:18E,45:09:00N. May be repeated.")
  List<ObserverOptions.Point> points = new ArrayList<>();

  @Option(
      names = "--observers",
      paramLabel = "FILE",
      order = 3,
      description =
          "A file of observers: a CSV, a spreadsheet, or any vector file of points, lines or polygons. May be repeated.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--observer-grid",
      paramLabel = "METRES",
      order = 3,
      description = "Place a grid of observers with this spacing over the whole DEM.")
  Optional<Double> grid = Optional.empty();

  @Option(
      names = "--observer-crs",
      paramLabel = "CRS",
      order = 18,
      description =
          "The CRS of observers whose source declares no CRS. Give x or longitude first. Default: the DEM's CRS.")
  String crs = "";

  @Option(
      names = "--spacing",
      paramLabel = "METRES",
      order = 19,
      description =
          "The distance between observers along lines, and around and inside polygons. Default: 100.")
  Optional<Double> spacing = Optional.empty();

  @Option(
      names = "--join-lines",
      order = 19,
      description = "Treat lines whose ends meet as one line when spacing observers along them.")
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
      description =
          "Read the observers' Z coordinates, or a GPX track's 'ele' values, as absolute elevations or as heights above the ground.")
  Optional<UseZ> useZ = Optional.empty();

  @Option(
      names = "--observer-elevation",
      paramLabel = "METRES",
      order = 21,
      description = "The absolute elevation of the observer's eye, instead of --observer-height.")
  Optional<Double> elevation = Optional.empty();

  @Option(
      names = "--min-radius",
      paramLabel = "METRES",
      order = 24,
      description =
          "Leave out cells nearer than this distance. They still block the view. Default: 0.")
  double minRadius;

  @Option(
      names = "--azimuth",
      paramLabel = "A,B",
      order = 25,
      description = "Limit the view to the azimuths from A clockwise to B, in degrees from north.")
  Optional<Pair> azimuth = Optional.empty();

  @Option(
      names = "--north",
      paramLabel = "grid|true",
      order = 25,
      description =
          "Measure azimuths from grid north or true north. Default: grid, but true for links, horizon and site.")
  Optional<North> north = Optional.empty();

  @Option(
      names = "--pitch",
      paramLabel = "LO,HI",
      order = 26,
      description =
          "Limit the view to the vertical angles from LO to HI, in degrees. Up is positive.")
  Optional<Pair> pitch = Optional.empty();

  @Option(
      names = "--method",
      paramLabel = "exact|xdraw|wang",
      order = 29,
      description =
          "The viewshed algorithm. xdraw is an approximation, and wang gives the same result as exact but is slower. Default: exact.")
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
