package org.sightline.internal.analysis.links;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.radio.Wave;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.tasks.EyeGroups;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Indexes;
import org.sightline.internal.wire.LinksPlan;
import org.sightline.internal.wire.LinksTask;
import org.sightline.internal.wire.Task;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** Counts a job's links, and divides them into tasks of neighbouring observers. */
final class LinksPlanner {
  // The maximum number of links in the output. The files for that many links take about 45 GB.
  private static final double MAX_LISTED = 1e8;
  private static final double MAX_TESTED = 1e9;
  private static final int TASKS_PER_WORKER = 8;
  private static final int MAX_EYES_PER_TASK = 4096;
  private static final int LINKS_PER_GROUP = 100_000;
  private static final int MAX_GROUPS = 2000;
  // The overhead of measuring a link, in units of the time to trace a line across one cell.
  private static final int WORK_PER_LINK = 40;

  // A worker's memory use for each observer, and for each point at which links can finish.
  private static final int BYTES_PER_OBSERVER = 300;
  private static final int BYTES_PER_END = 184;
  // If the map has more than this number of cells, and the job has at most FEW_LINKS links, the
  // report's shaded relief is sampled only along the links.
  private static final long MAX_CELLS_SAMPLED = 1 << 26;
  private static final int FEW_LINKS = 1000;

  private final PlanDraft draft;
  private final Ends ends;
  private final Pairing pairing;
  private final Optional<Map<Integer, Indexes>> named;
  private final Window box;
  // The estimated number of links of each observer, by observer index.
  private final double[] counts;
  private final double total;

  LinksPlanner(PlanDraft draft) {
    this.draft = draft;
    ends = Ends.of(draft);
    require(
        ends.far().size() > 1 || Ends.hasTargets(draft.job()),
        "A link needs two ends, but there is only one observer. Add another observer, or give --target or --targets.");
    pairing = new Pairing(ends, draft.grid());
    named =
        draft.job().getLinks().getPairsCount() > 0
            ? Optional.of(NamedPairs.read(draft, ends, pairing))
            : Optional.empty();
    box =
        EndIndex.boxAround(ends.far())
            .union(EndIndex.boxAround(draft.eyes().stream().map(End::of).toList()));
    counts =
        draft.eyes().stream()
            .mapToDouble(
                eye -> named.isPresent() ? namedEnds(eye).getValuesCount() : pairing.estimate(eye))
            .toArray();
    total = Arrays.stream(counts).sum();
  }

  private Indexes namedEnds(Eye eye) {
    return named.orElseThrow().getOrDefault(eye.getIndex(), Indexes.getDefaultInstance());
  }

  /** Checks the job's size, and adds the tiling, link counts and tasks to the draft plan. */
  void plan() {
    refuseTooMany();
    warnOfUnusedHeights();
    if (LinkMeter.waveOf(draft.job()).filter(wave -> !wave.hasDiffractionModel()).isPresent()) {
      draft.warn(
          "The model of diffraction ends at "
              + Numbers.readable(Wave.MAX_DIFFRACTED_GIGAHERTZ)
              + " GHz, so bullington_loss and diffraction_loss are empty, and --polarization has no effect. Losses from rain and atmospheric absorption are not computed.");
    }
    Window shown = mapExtent();
    LineJobs.plan(draft, shown);
    double crossings =
        draft.eyes().stream().mapToDouble(eye -> counts[eye.getIndex()] * workPerLink(eye)).sum();
    LinksPlan.Builder details =
        LinksPlan.newBuilder()
            .setGroups((int) Math.min(MAX_GROUPS, 1 + total / LINKS_PER_GROUP))
            .setFarEnds(ends.far().size())
            .setPairs(Math.round(total))
            .setCrossings(crossings)
            .setHasMargins(draft.job().getLinks().hasFrequency() && Budgets.plan(draft, ends));
    draft.plan().setDetails(details.build().toByteString());
    draft.furtherTasks().add(this::divide);
    boolean sparse = shown.area() > MAX_CELLS_SAMPLED && total <= FEW_LINKS;
    draft
        .furtherTasks()
        .add(budget -> LineJobs.reliefTasks(budget, sparse ? nearLinks() : tile -> true));
  }

  private void refuseTooMany() {
    boolean onlyVisible = draft.job().getLinks().getOnly() == LinksOptions.Only.VISIBLE;
    double limit = onlyVisible ? MAX_TESTED : MAX_LISTED;
    if (total > limit) {
      boolean limited = draft.eyes().stream().allMatch(eye -> Double.isFinite(eye.getRadius()));
      throw new BadInputException(
          "There are about "
              + Numbers.readable(Numbers.significant(total, 2))
              + " pairs, and the limit is "
              + Numbers.readable(limit)
              + (limited ? ". Give a smaller --radius" : ". Give a --radius")
              + (onlyVisible || total > MAX_TESTED
                  ? ", or split the job."
                  : ", or add --only visible."));
    }
    double bytes =
        (double) BYTES_PER_OBSERVER * draft.eyes().size()
            + (double) BYTES_PER_END * ends.far().size();
    String work = "Loading the observers and targets";
    draft.resources().requireRoom(work, 2 * bytes, "Split them among several jobs");
  }

  private void warnOfUnusedHeights() {
    TerrainOptions terrain = draft.job().getTerrain();
    if (!Ends.hasTargets(draft.job())
        && terrain.getTargetsStandOn() != StandOn.STAND_ON_DEFAULT
        && terrain.getTargetsStandOn() != terrain.getStandOn()) {
      draft.warn(
          "The second value of --stand-on has no effect, because both ends of each link are observers.");
    }
    if (draft.eyes().stream().anyMatch(eye -> eye.getTargetHeight() != 0)
        && ends.far().stream().noneMatch(End::lacksHeight)) {
      draft.warn(
          "--target-height and the observers' target_height field are ignored, because "
              + (Ends.hasTargets(draft.job())
                  ? "every target has its own height or elevation."
                  : "both ends of each link are observers, which use the observer height."));
    }
  }

  /** Returns the extent of the report's map: the bounding box of all link ends, plus a margin. */
  private Window mapExtent() {
    int side = Math.max(box.width(), box.height());
    int margin = side / 10 + 8;
    Window shown =
        box.grown(
                Math.max(margin, (side / 2 - box.width()) / 2),
                Math.max(margin, (side / 2 - box.height()) / 2))
            .intersection(draft.grid().bounds());
    return shown.isEmpty() ? draft.reach() : shown;
  }

  private Predicate<Window> nearLinks() {
    List<LineSegment> lines = new ArrayList<>();
    for (Eye eye : draft.eyes()) {
      int[] far =
          named.isPresent()
              ? namedEnds(eye).getValuesList().stream().mapToInt(Integer::intValue).toArray()
              : pairing.farEndsOf(eye, 0, ends.far().size());
      for (int to : far) {
        Cell cell = ends.far().get(to).cell();
        lines.add(new LineSegment(eye.getColumn(), eye.getRow(), cell.column(), cell.row()));
      }
    }
    return tile -> {
      Coordinate middle =
          new Coordinate(tile.column() + tile.width() / 2.0, tile.row() + tile.height() / 2.0);
      return lines.stream().anyMatch(line -> line.distance(middle) <= draft.tiling().size());
    };
  }

  /**
   * Divides the links into tasks of similar size. An observer with too many links for one task gets
   * several tasks, each for some of the points that it links to.
   */
  private List<Task> divide(TaskBudget budget) {
    List<Task> tasks = new ArrayList<>();
    double quota = Math.max(1, total / budget.wantedTasks(TASKS_PER_WORKER));
    List<Eye> group = new ArrayList<>();
    double links = 0;
    int all = ends.far().size();
    for (Eye eye : EyeGroups.byNearness(draft.eyes())) {
      double own = counts[eye.getIndex()];
      long parts = Math.round(own / quota);
      if (parts > 1) {
        long first = ends.isNetwork() ? eye.getIndex() : 0;
        for (long part = 0; part < parts; part++) {
          int firstEnd = (int) (first + (all - first) * part / parts);
          int endOfEnds = (int) (first + (all - first) * (part + 1) / parts);
          tasks.add(task(List.of(eye), firstEnd, endOfEnds, own / (double) parts));
        }
      } else if (own > 0 || ends.isNetwork()) {
        // When observers link to each other, one with no other observer in its own range may still
        // be within another observer's range, so it needs a task too.
        group.add(eye);
        links += own;
      }
      if (links >= quota || group.size() == MAX_EYES_PER_TASK) {
        tasks.add(task(group, 0, all, links));
        group.clear();
        links = 0;
      }
    }
    if (!group.isEmpty()) {
      tasks.add(task(group, 0, all, links));
    }
    return tasks;
  }

  private Task task(List<Eye> eyes, int firstEnd, int endOfEnds, double links) {
    LinksTask.Builder details =
        LinksTask.newBuilder().setFirstEnd(firstEnd).setEndOfEnds(endOfEnds);
    if (named.isPresent()) {
      for (Eye eye : eyes) {
        Indexes.Builder own = details.addNamedBuilder();
        namedEnds(eye).getValuesList().stream()
            .filter(to -> to >= firstEnd && to < endOfEnds)
            .forEach(own::addValues);
      }
    }
    return Task.newBuilder()
        .addAllEyes(eyes)
        .setDetails(details.build().toByteString())
        .setWork((long) (Math.max(1, links) * workPerLink(eyes.get(0))))
        .build();
  }

  private double workPerLink(Eye eye) {
    double radius = eye.getRadius() / draft.grid().typicalCellWidth();
    return WORK_PER_LINK + Math.min(radius, (box.width() + box.height()) / 3.0);
  }
}
