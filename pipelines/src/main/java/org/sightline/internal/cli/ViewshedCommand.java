package org.sightline.internal.cli;

import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sightline viewshed}. */
@Command(
    name = "viewshed",
    customSynopsis = "sightline viewshed --dem DEM OBSERVERS --out DIR [OPTIONS]",
    description = "Count the observers that see each cell.",
    footer = {
      "%nFurther layers: height-needed, elevation-needed, possibly-visible, air-column, observer-sets.",
      "%nExamples:",
      "  sightline viewshed --dem dem.tif --observer 495005,3095005 --observer-height 10 --out out",
      "  sightline viewshed --dem srtm/ --grid dem --sea-level 0 --observer 7.43,43.76 --out out",
      "  sightline viewshed --dem tiles/ --observers masts.csv --radius 30000 --layers height-needed --out out"
    })
final class ViewshedCommand extends JobCommand {
  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final ObserverFlags observers = new ObserverFlags();

  @Override
  Job.Builder describe() {
    return withObservers(Kind.VIEWSHED, terrain, observers);
  }
}
