package org.sightline.internal.analysis.ztv;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** Turbines of one size at the centres of a land's cells. */
record Farm(Land land, List<Cell> sites, double hub, double tip) {
  static Farm of(Land land, double hub, double tip, Cell... sites) {
    return new Farm(land, List.of(sites), hub, tip);
  }

  /** A job whose turbines are in a CSV of these lines. */
  static Trial trial(Land land, Path folder, String... lines) {
    Trial trial = new Trial(Kind.ZTV, land, folder);
    trial.job.getZtvBuilder().addTurbines(trial.file("turbines.csv", lines));
    return trial;
  }

  Trial trial(Path folder) {
    return trial(
        land,
        folder,
        Stream.concat(
                Stream.of("x,y,hub_height,tip_height"),
                sites.stream().map(site -> Places.of(land, site) + "," + hub + "," + tip))
            .toArray(String[]::new));
  }

  Trial trial(Screens screens, Path folder) {
    return trial(folder).with(job -> job.getTerrainBuilder().addSurface(screens.surface().path()));
  }

  /** The turbines whose point at this height a viewer of 2 m sees, by brute force. */
  List<Cell> seenFrom(Screens screens, double height, int column, int row) {
    return sites.stream()
        .filter(
            site -> screens.sees(screens.from(site, height, BruteForce.EARTH), column, row, 2) == 1)
        .toList();
  }
}
