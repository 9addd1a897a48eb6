package org.sightline.internal.app.explore;

import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.sightline.Observer;
import org.sightline.internal.app.memory.Answer;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.engine.job.JobPaths;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.output.report.Legend;
import org.sightline.internal.output.report.MapPage;
import org.sightline.internal.output.report.PageData;
import org.sightline.internal.output.report.Palette;
import org.sightline.internal.output.report.Picture;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;
import org.sightline.proto.SightOptions;
import org.sightline.proto.Statistics;

/** The interactive map of a DEM, which computes viewsheds as the user places observers. */
final class LiveMap implements RequestHandler {
  static final String RESOURCES = "/org/sightline/internal/app/explore/";
  private static final MapPage PAGE =
      new MapPage(RESOURCES + "live.html", List.of(RESOURCES + "live.js"), true);

  // The maximum initial radius, in cells, on a DEM that is too large to cache. A click in a new
  // area must read every cell within the radius, so a larger one would be slow.
  private static final int MAX_INITIAL_RADIUS = 4000;
  private static final int WARM_UP_PIXELS = 600;

  private final Job job;
  private final String program;
  private final OpenTerrain terrain;
  private final Grid grid;
  private final StartingPlace start;
  private final ReliefTiles relief;
  private final LiveViews views;
  private final SavedViews saved;
  private final WarmUp warmUp;
  private final ExecutorService sweeper = Executors.newSingleThreadExecutor();

  private LiveMap(Job given, String program, OpenTerrain terrain) {
    start = StartingPlace.of(given, terrain);
    // The observers of a saved view come from the page, in the DEM's CRS.
    job =
        given.toBuilder()
            .setObservers(given.getObservers().toBuilder().clearPoints().clearCrs())
            .build();
    this.program = program;
    this.terrain = terrain;
    grid = terrain.grid();
    relief = new ReliefTiles(terrain, start.shown());
    views = new LiveViews(terrain, HeapShare.LIVE_VIEWS.bytes(), sweeper);
    saved = new SavedViews(Location.of(job.getOutput().getFolder()));
    warmUp = new WarmUp(terrain, start.shown(), this::renderForWarmUp);
    sweeper.execute(warmUp);
  }

  static LiveMap open(Job given, String program, Consumer<String> notes) {
    JobDefaults.complete(given.getSight());
    Job.Builder job = JobPaths.resolve(given, Location.of("")).toBuilder();
    if (Product.of(job.getTerrain()).isPresent() && !job.getSight().hasRadius()) {
      job.getSightBuilder().setRadius(StartingPlace.DEFAULT_RADIUS);
    }
    OpenTerrain terrain = StartingPlace.openTerrain(job.build());
    try {
      // This map does not resample a DEM that is in degrees. The job that saves a viewshed must ask
      // for the same explicitly, because the viewshed command resamples such a DEM by default.
      if (terrain.grid().isInDegrees()) {
        GridChooser.preferOwnCells(job.getTerrainBuilder());
      }
      terrain.notes().forEach(notes);
      return new LiveMap(job.build(), program, terrain);
    } catch (RuntimeException e) {
      terrain.close();
      throw e;
    }
  }

  @Override
  public Optional<Reply> answer(Request request) {
    return Optional.ofNullable(
        switch (request.route()) {
          case "GET /" -> Reply.page(PAGE.with(pageData()));
          case "GET /relief" -> Reply.tile(relief.paint(request));
          case "GET /values" -> Reply.json(values(request.cellIn(grid.bounds())));
          case "POST /view" -> Reply.json(view(request));
          case "POST /profile" -> Reply.json(profile(request));
          case "POST /save" -> Reply.json(save(request));
          default -> null;
        });
  }

  private JsonObject pageData() {
    JsonObject data = PageData.of("explore", job, grid, 1);
    SightOptions sight = JobDefaults.complete(job.getSight());
    Window all = grid.bounds();
    double cell = Math.min(grid.typicalCellWidth(), grid.typicalCellHeight());
    data.addProperty("observerHeight", sight.getObserverHeight());
    data.addProperty("targetHeight", sight.getTargetHeight());
    long cached = terrain.surface().maxCells();
    if (sight.hasRadius()) {
      data.addProperty("radius", sight.getRadius());
    } else if (all.area() > cached) {
      // Limit the radius, since a viewshed larger than the terrain cache would reread the DEM's
      // files on each click.
      double cells = Math.min(MAX_INITIAL_RADIUS, 0.4 * Math.sqrt((double) cached));
      data.addProperty("radius", Numbers.significant(cells * cell, 2));
    }
    data.add("start", start.toJson());
    data.addProperty("downloads", downloads());
    data.add("credits", PageData.texts(terrain.credits()));
    data.addProperty("maxObservers", ViewSettings.MAX_OBSERVERS);
    List<String> notes = new ArrayList<>(terrain.notes());
    if (!JobPaths.secretsOf(job).isEmpty()) {
      notes.add(
          "The command that this page offers lacks the query or password of a URL, which may be secret. Add it before you run the command.");
    }
    data.add("notes", PageData.texts(notes));
    return data;
  }

  /** Returns whether the terrain is downloaded as it is read. */
  private boolean downloads() {
    return Product.of(job.getTerrain()).isPresent();
  }

  private JsonObject values(Cell cell) {
    JsonObject values = new JsonObject();
    values.addProperty("elevation", relief.elevationAt(cell));
    return values;
  }

  private JsonObject view(Request request) {
    warmUp.stop();
    ViewSettings settings = ViewSettings.of(request, terrain, job.getSight());
    require(
        settings.sight().hasRadius() || !downloads(),
        "This DEM covers the globe, so a viewshed needs a radius.");
    Samples screen = Samples.ofScreen(request.part("screen"), grid.bounds());
    LiveViews.RequestId turn =
        new LiveViews.RequestId(
            request.text("page").orElse(""), request.integer("serial", 0, Integer.MAX_VALUE));
    return describe(views.of(settings, turn), settings, screen);
  }

  private void renderForWarmUp(Answer<SeenCells> answer) {
    Window all = start.shown();
    int stride = Math.max(all.width(), all.height()) / WARM_UP_PIXELS + 1;
    ViewSettings settings = new ViewSettings(List.of(Observer.at(0, 0)), job.getSight());
    describe(List.of(answer), settings, new Samples(all.sampled(stride), stride));
  }

  private JsonObject describe(
      List<Answer<SeenCells>> answers, ViewSettings settings, Samples screen) {
    List<SeenCells> seen = answers.stream().map(Answer::value).toList();
    Legend legend = legendFor(seen.size());
    double area = SeenCells.visibleArea(seen, grid);

    JsonObject view = PageData.layer(legend);
    view.addProperty("picture", paint(seen, screen, new Palette(legend)).toDataUrl());
    view.addProperty("area", area);
    view.addProperty("areaText", Figures.format(area, Figures.SQUARE_METRES));
    view.addProperty("command", CommandText.of(program, settings.toJob(job, saved.next().path())));
    view.add(
        "notes",
        PageData.texts(
            answers.stream().flatMap(one -> one.warnings().stream()).distinct().toList()));
    return view;
  }

  private static Legend legendFor(int observers) {
    Layer counts =
        Layers.views("visibility", "Observers that see the cell", "observers", observers)
            .toBuilder()
            .setStatistics(Statistics.newBuilder().setMaximum(observers))
            .build();
    return Legend.of(counts, new float[0]);
  }

  private static Picture paint(List<SeenCells> views, Samples screen, Palette palette) {
    Window pixels = screen.pixels();
    byte[] counts = new byte[pixels.cells()];
    views.forEach(view -> view.count(pixels, screen.stride(), counts));
    // Each byte is now 0 for nodata, or else 1 plus the number of observers that see the cell. The
    // palette numbers its colours in the same way, so the bytes serve as palette indexes.
    return palette.picture(pixels.width(), counts);
  }

  private JsonObject profile(Request request) {
    ViewSettings settings = ViewSettings.of(request, terrain, job.getSight());
    Cell target = request.part("target").cellIn(grid.bounds());
    return TargetProfile.of(terrain, settings.observers().get(0), settings.sight(), target);
  }

  private JsonObject save(Request request) {
    ViewSettings settings = ViewSettings.of(request, terrain, job.getSight());
    // If the DEM's files have changed, the saved result would differ from the view on screen.
    terrain.requireUnchanged();
    JobRun run = saved.save(folder -> settings.toJob(job, folder.path()));
    JsonObject reply = new JsonObject();
    reply.addProperty("folder", run.folder().path());
    GridDescription savedGrid = run.manifest().getGrid();
    if (grid.isInDegrees()
        && Math.abs(savedGrid.getCellWidth() / grid.description().getCellWidth() - 1) > 0.01) {
      reply.addProperty(
          "remark",
          "The saved result has the DEM's own cells at this place, and this map has cells of another width, so some cells differ.");
    } else if (!savedGrid.getCrs().equals(grid.description().getCrs())) {
      reply.addProperty(
          "remark",
          "The saved result uses a projection centred on its observers, and this map uses one"
              + " centred on the DEM, so some cells differ. Give --crs to use one grid for both.");
    }
    return reply;
  }

  @Override
  public void close() {
    warmUp.stop();
    views.close();
    MapServer.finish(sweeper);
    terrain.close();
  }
}
