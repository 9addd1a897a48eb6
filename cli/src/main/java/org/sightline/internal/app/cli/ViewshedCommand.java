package org.sightline.internal.app.cli;

import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "viewshed",
    customSynopsis = "sightline viewshed --dem DEM OBSERVERS --out DIR [OPTIONS]",
    description = "Count the observers that see each cell.",
    footer = {
      "%nOptional layers for --layers: height-needed, elevation-needed, possibly-visible, air-column, observer-sets, exposure.",
      "%nExamples:",
      "  sightline viewshed --dem dem.tif --observer 495005,3095005 --observer-height 10 --out out",
      "  sightline viewshed --dem srtm/ --grid dem --sea-level 0 --observer 7.43,43.76 --out out",
      "  sightline viewshed --dem tiles/ --observers masts.csv --radius 30000 --layers height-needed --out out",
      "  sightline viewshed --dem dem.tif --observers masts.csv --region county.gpkg --zones districts.gpkg --out out",
      "  sightline viewshed --dem dtm.tif --surface dsm.tif --stand-on ground,surface --observers homes.csv --values green.tif --out out"
    })
final class ViewshedCommand extends ObserverCommand {
  @Mixin final AreaFlags areas = new AreaFlags();

  @Option(
      names = "--values",
      paramLabel = "RASTER",
      order = 10,
      description =
          "Add to observers.csv the sum and the mean of this raster over the cells that each observer sees.")
  Optional<String> values = Optional.empty();

  @Option(
      names = "--classes",
      paramLabel = "RASTER",
      order = 11,
      description =
          "Write to classes.csv the area of each class of this raster that each observer sees.")
  Optional<String> classes = Optional.empty();

  @Option(
      names = "--decay",
      paramLabel = "none|inverse-square|METRES",
      order = 12,
      description =
          "How the exposure layer and --values weight cells by distance. A number is the distance at which the weight is one half. Default: none.")
  Optional<String> decay = Optional.empty();

  @Option(
      names = "--per-observer",
      order = 33,
      description = "Also write each observer's own viewshed, in the folder observers.")
  boolean perObserver;

  @Override
  Job.Builder describe() {
    Job.Builder job = newJob(Kind.VIEWSHED);
    areas.addTo(job);
    job.getOutputBuilder().setPerObserver(perObserver);
    values.ifPresent(path -> job.getViewshedBuilder().setValues(path));
    classes.ifPresent(path -> job.getViewshedBuilder().setClasses(path));
    decay.ifPresent(kind -> job.getViewshedBuilder().setDecay(kind));
    return job;
  }
}
