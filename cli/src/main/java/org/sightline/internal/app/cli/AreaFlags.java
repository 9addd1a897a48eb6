package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.RegionOptions;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options for a region and for zones, which every analysis that writes rasters has. */
final class AreaFlags {
  // One side of a box: a number, or an angle such as 7.9E or 46:30:00N. Other text is a path.
  private static final Pattern COORDINATE =
      Pattern.compile("(?i)[\\s+-]*[NSEW]?\\s*[\\d.][\\d\\s.:°'\"′″e+-]*[NSEW]?\\s*");

  @Option(
      names = "--region",
      paramLabel = "FILE|W,S,E,N",
      order = 30,
      description =
          "Map and measure only this area: polygons, or a box in the CRS of --observer. Terrain and observers outside it still count.")
  List<String> region = new ArrayList<>();

  @Option(
      names = "--zones",
      paramLabel = "FILE",
      order = 31,
      description =
          "Write to zones.csv how much of each polygon, line or point in this file is visible. May be repeated.")
  List<String> zones = new ArrayList<>();

  @Option(
      names = "--zone-weights",
      paramLabel = "RASTER",
      order = 32,
      description =
          "An amount in each cell, such as population, to add up over each zone and over its visible part.")
  List<String> weights = new ArrayList<>();

  void addTo(Job.Builder job) {
    for (String text : region) {
      List<String> sides = List.of(text.split(",", -1));
      if (sides.size() > 1 && sides.stream().allMatch(COORDINATE.asMatchPredicate())) {
        Checks.require(
            region.size() == 1,
            "--region takes only one box, and no file beside it. Give several areas as polygons in a file.");
        job.setRegion(box(text, sides));
      } else {
        job.getRegionBuilder().addFiles(text);
      }
    }
    if (zones.size() + weights.size() > 0) {
      job.getZonesBuilder().addAllFiles(zones).addAllWeights(weights);
    }
  }

  private static RegionOptions box(String text, List<String> sides) {
    String problem =
        "--region "
            + SavedText.quoted(text)
            + " is not a box. Give WEST,SOUTH,EAST,NORTH, with points for decimals.";
    Checks.require(sides.size() == 4, problem);
    try {
      ObserverOptions.Point first = new ObserverPoint().convert(sides.get(0) + "," + sides.get(1));
      ObserverOptions.Point last = new ObserverPoint().convert(sides.get(2) + "," + sides.get(3));
      return RegionOptions.newBuilder()
          .setWest(first.getX())
          .setSouth(first.getY())
          .setEast(last.getX())
          .setNorth(last.getY())
          .setDegrees(first.getDegrees() || last.getDegrees())
          .build();
    } catch (CommandLine.TypeConversionException e) {
      throw new BadInputException(problem, e);
    }
  }
}
