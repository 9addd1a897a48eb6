package org.sightline.internal.app.cli;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.sightline.internal.app.explore.MapServer;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.remote.DownloadProgress;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "explore",
    customSynopsis = {"sightline explore --dem DEM [OPTIONS]", "       sightline explore RESULT"},
    description =
        "Open an interactive map, to compute viewsheds by clicking on a DEM or to inspect a result.",
    modelTransformer = ExploreCommand.WithOptionalDem.class,
    footer = {
      "%nThe command prints a URL to open in a browser on this machine, and runs until you press Ctrl-C.",
      "%nExamples:",
      "  sightline explore --dem dem.tif",
      "  sightline explore --dem srtm/ --sea-level 0 --observer-height 30",
      "  sightline explore --dem copernicus-30 --observer 7.98E,46.56N",
      "  sightline explore out"
    })
final class ExploreCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "RESULT",
      description = "The output folder of an earlier run, or of a series of runs.")
  Optional<String> result = Optional.empty();

  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final HeightFlags heights = new HeightFlags();

  @Option(
      names = "--observer",
      paramLabel = "X,Y",
      order = 2,
      converter = ObserverPoint.class,
      description =
          "Open the map with an observer at this position, in the DEM's CRS or as a longitude and latitude such as 7.98E,46.56N. May be repeated.")
  List<ObserverOptions.Point> points = new ArrayList<>();

  @Option(
      names = "--observer-crs",
      paramLabel = "CRS",
      order = 18,
      description = "The CRS of --observer. Give x or longitude first. Default: the DEM's CRS.")
  String crs = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 4,
      description =
          "The folder for viewsheds saved from the map, as DIR/view-1 and so on. Default: views.")
  String folder = "views";

  @Option(
      names = "--port",
      paramLabel = "N",
      order = 60,
      description = "The port to serve the map on. Default: any free port.")
  int port;

  @Option(names = "--verbose", order = 65, description = "Print stack traces.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 66,
      description = "Show this help.")
  boolean help;

  @Spec CommandSpec spec = CommandSpec.create();

  /** Makes {@code --dem} optional for this command. The analysis commands require it. */
  static final class WithOptionalDem implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      OptionSpec dem = command.findOption("--dem");
      return command.remove(dem).addOption(dem.toBuilder().required(false).build());
    }
  }

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Runnable stopWatching = DownloadProgress.watch((line, starting) -> err.println(line));
    try (MapServer server = start(note -> err.println("Warning: " + note))) {
      Thread closer = new Thread(server::close);
      Runtime.getRuntime().addShutdownHook(closer);
      spec.commandLine().getOut().println(server.address());
      err.println("Open that address in a browser. Press Ctrl-C to stop the server.");
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException e) {
        Runtime.getRuntime().removeShutdownHook(closer);
      }
    } finally {
      stopWatching.run();
    }
  }

  private MapServer start(Consumer<String> notes) {
    CommandLine command = spec.commandLine();
    if (!command.getUnmatchedArguments().isEmpty()) {
      throw new CommandLine.UnmatchedArgumentException(
          command, command.getUnmatchedArguments().subList(0, 1));
    }
    new Range(0, 0xFFFF).check("--port", port);
    RepeatedOptions.warnings(command.getParseResult()).forEach(notes);
    if (result.isPresent()) {
      for (OptionSpec option : command.getParseResult().matchedOptions()) {
        require(
            List.of("--port", "--verbose").contains(option.longestName()),
            option.longestName()
                + " has no meaning for a result that is already computed. Leave out the option or the result's folder.");
      }
      return MapServer.ofResult(Location.of(result.get()), port, notes);
    }
    require(!terrain.dem.isEmpty(), "There is nothing to show. Give --dem, or a result's folder.");
    require(!folder.isEmpty(), "--out is empty. Give a folder, or leave out the option.");
    Job.Builder job = Job.newBuilder();
    terrain.addTo(job);
    heights.addTo(job);
    require(
        crs.isEmpty() || !points.isEmpty(),
        "--observer-crs is the CRS of --observer. Give that too, or leave it out.");
    job.getObserversBuilder().addAllPoints(points).setCrs(crs);
    job.getOutputBuilder().setFolder(folder);
    return MapServer.ofTerrain(
        job.build(), System.getProperty("sightline.launcher", "sightline"), port, notes);
  }
}
