package org.sightline.internal.app.demo;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** Generates a valley with a tower, masts, turbines, a road and woods, and a job per analysis. */
public final class Demo {

  private static final double CELL_SIZE = 30;
  private static final double TREE_LINE = 1150;

  private final DemoFolder folder;
  private final int width;
  private final int height;
  private final Landscape landscape;
  private final Grid grid;
  private final Field ground;
  // The masts' cells, keyed by part in a 4 x 3 division of the terrain. Each is its part's highest.
  private final Map<Cell, Cell> masts = new LinkedHashMap<>();

  /**
   * Generates the terrain in memory, without writing any files.
   *
   * @param width the terrain's width in cells. Its height is two thirds of the width.
   */
  public Demo(Path folder, long seed, int width) {
    this.width = width;
    this.height = 2 * width / 3;
    this.folder = new DemoFolder(Location.of(folder.toString()));
    landscape = new Landscape(seed, CELL_SIZE);
    grid = landscape.grid(width, height);
    ground = landscape.elevations(grid.bounds());
    for (Cell part : Cell.allIn(new Window(0, 0, 4, 3))) {
      Window cells =
          new Window(part.column() * width / 4, part.row() * height / 3, width / 4, height / 3);
      masts.put(part, highest(cells.grown(-width / 20)));
    }
  }

  /** Writes the inputs, and returns the jobs. */
  public List<Job> prepare() {
    List<Job> jobs = jobs();
    String line = road().stream().map(cell -> x(cell) + " " + y(cell)).collect(joining(", "));
    folder.writeInputs(
        Map.of(
            "road.csv", text("id,wkt\nroad,\"LINESTRING (" + line + ")\"\n"),
            "masts.csv", text(masts()),
            "turbines.csv", text(turbines()),
            "surface.tif", raster((column, row) -> ground.at(column, row) + canopy(column, row)),
            "dem.tif", raster(ground::at),
            "canopy.tif", raster(this::canopy),
            "permeability.tif", raster(this::permeability)),
        jobs);
    return jobs;
  }

  /** Returns the masts as CSV: one on the highest cell of each of twelve parts of the terrain. */
  private String masts() {
    StringBuilder table = new StringBuilder("id,x,y,height\n");
    masts.forEach(
        (part, top) -> {
          table.append((char) ('A' + part.column())).append(part.row() + 1);
          table.append(',').append(Numbers.place(x(top), y(top))).append(",25\n");
        });
    return table.toString();
  }

  /** Returns the turbines as CSV: two farms of six, each on its plot's highest cell. */
  private String turbines() {
    StringBuilder table = new StringBuilder("farm,x,y,hub_height,rotor_diameter\n");
    int plot = Math.max(1, width / 36);
    for (int farm = 0; farm < 2; farm++) {
      for (Cell place : Cell.allIn(new Window(0, 0, 3, 2))) {
        int column = (3 + 3 * farm) * width / 10 + place.column() * plot;
        int row = (3 + 3 * farm) * height / 10 + place.row() * plot;
        Cell top = highest(new Window(column, row, plot, plot).grown(-plot / 5));
        table.append(farm == 0 ? "West," : "East,");
        table.append(Numbers.place(x(top), y(top))).append(",120,150\n");
      }
    }
    return table.toString();
  }

  private double permeability(double column, double row) {
    return Math.rint(50 + 45 * landscape.smooth(column / 14 + 90, row / 14));
  }

  private List<Job> jobs() {
    Window middle = new Window(width / 4, height / 4, width / 2, height / 2);
    Job.Builder viewshed = job(Kind.VIEWSHED, highest(middle));
    viewshed.getSightBuilder().setObserverHeight(20);
    viewshed.getOutputBuilder().addLayers("height-needed");
    Job.Builder survey = job(Kind.SURVEY);
    survey.getObserversBuilder().addFiles(input("road.csv")).setSpacing(250);
    survey.getSightBuilder().setRadius(radius());
    // Put the observer on a tower on the valley floor, where much of the view passes through woods.
    Job.Builder permeability = job(Kind.PERMEABILITY, lowest(middle.intersection(inland())));
    permeability.getSightBuilder().setObserverHeight(40).setRadius(radius());
    permeability
        .getPermeabilityBuilder()
        .setCanopy(input("canopy.tif"))
        .setRaster(input("permeability.tif"));
    Job.Builder total = job(Kind.TOTAL);
    total.getOutputBuilder().addLayers("openness");
    Job.Builder links = job(Kind.LINKS);
    links.getObserversBuilder().addFiles(input("masts.csv"));
    links.getTerrainBuilder().setBuildings(input("canopy.tif"));
    links.getLinksBuilder().setFrequency(433);
    Job.Builder horizon = job(Kind.HORIZON, lowest(middle), highest(middle));
    Job.Builder ztv = job(Kind.ZTV);
    ztv.getZtvBuilder().addTurbines(input("turbines.csv"));
    ztv.getTerrainBuilder().addSurface(input("surface.tif"));
    ztv.getOutputBuilder().addLayers("vertical-angle");
    Job.Builder site = job(Kind.SITE);
    site.getSiteBuilder().setCount(6).setCandidates(width / 3);
    site.getSightBuilder().setObserverHeight(25);
    return Stream.of(viewshed, survey, permeability, total, links, horizon, ztv, site)
        .map(Job.Builder::build)
        .toList();
  }

  /** Returns the survey and permeability jobs' radius in metres: 4 km at the default size. */
  private double radius() {
    return Math.rint(4000.0 * width / 720);
  }

  /** Returns the cells that are at least {@link #radius} from the terrain's edge. */
  private Window inland() {
    return grid.bounds().grown(-(int) Math.ceil(radius() / CELL_SIZE));
  }

  private Job.Builder job(Kind kind, Cell... observers) {
    Job.Builder job = Job.newBuilder().setAnalysis(kind);
    job.getTerrainBuilder().addDem(input("dem.tif"));
    job.getOutputBuilder().setFolder(folder.result(kind).path()).setOverwrite(true);
    for (Cell cell : observers) {
      job.getObserversBuilder().addPointsBuilder().setX(x(cell)).setY(y(cell));
    }
    return job;
  }

  /**
   * Returns the road's vertices from west to east. Each is the lowest cell of its column within six
   * rows of the previous vertex, so the road follows low ground.
   */
  private List<Cell> road() {
    List<Cell> cells = new ArrayList<>();
    Window belt = inland();
    Window ahead = new Window(belt.column(), belt.row(), 1, belt.height());
    for (int column = belt.column(); column < belt.endColumn(); column += 6) {
      Cell next = lowest(ahead.intersection(belt));
      cells.add(next);
      ahead = new Window(column + 6, next.row() - 6, 1, 13);
    }
    return cells;
  }

  private Cell lowest(Window window) {
    return Collections.min(Cell.allIn(window), byElevation());
  }

  private Cell highest(Window window) {
    return Collections.max(Cell.allIn(window), byElevation());
  }

  private Comparator<Cell> byElevation() {
    return Comparator.comparingDouble(cell -> ground.at(cell.column(), cell.row()));
  }

  private double canopy(int column, int row) {
    double density =
        landscape.smooth(column / 22.0 + 40, row / 22.0)
            + 0.5 * landscape.smooth(column / 5.0, row / 5.0 + 70);
    boolean wooded = density > 0.15 && ground.at(column, row) < TREE_LINE;
    // Leave a clearing at each mast, so that the mast is not placed on top of the trees.
    return wooded && !masts.containsValue(new Cell(column, row)) ? 12 + 10 * density : 0;
  }

  private static Consumer<Path> text(String content) {
    return file -> Location.of(file.toString()).write(content);
  }

  private Consumer<Path> raster(ToDoubleBiFunction<Integer, Integer> value) {
    return file -> GeoTiffs.write(file, grid, window -> fieldOf(window, value));
  }

  private static Field fieldOf(Window window, ToDoubleBiFunction<Integer, Integer> value) {
    Field field = Field.filled(window, 0);
    for (Cell cell : Cell.allIn(window)) {
      field.set(cell.column(), cell.row(), (float) value.applyAsDouble(cell.column(), cell.row()));
    }
    return field;
  }

  private String input(String name) {
    return folder.input(name).path();
  }

  private double x(Cell cell) {
    return grid.x(cell.column() + 0.5);
  }

  private double y(Cell cell) {
    return grid.y(cell.row() + 0.5);
  }
}
