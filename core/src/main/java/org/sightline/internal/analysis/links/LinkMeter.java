package org.sightline.internal.analysis.links;

import java.util.Optional;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.io.gdal.Compass;
import org.sightline.internal.kernel.radio.FresnelRaises;
import org.sightline.internal.kernel.radio.Propagation;
import org.sightline.internal.kernel.radio.RadioPath;
import org.sightline.internal.kernel.radio.Wave;
import org.sightline.internal.kernel.trace.Profile;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.TerrainOptions;

/** Computes the visibility, clearance and radio losses of one link at a time. Not thread-safe. */
final class LinkMeter {
  private static final int MAX_SAMPLES = 12;
  private static final int STEPS_PER_SAMPLE = 32;
  // A link is first tested at the distance where the previous hidden link was blocked. This many
  // cells are sampled before and after that point.
  private static final double PROBE_CELLS = 3;
  // A quick sample proves a link hidden only if the surface is this many metres above the line of
  // sight, which is more than any rounding error.
  private static final double ROUNDING_MARGIN = 0.01;
  private static final double MILLIMETRES_PER_METRE = 1000;

  private final Job job;
  private final Grid grid;
  private final double curvature;
  private final int columns;
  private final boolean hasMargins;
  private final Tracer tracer;
  private final Profile profile = new Profile();
  private final Optional<Wave> wave;
  // The distance in metres from the start of the previous hidden link to its obstruction.
  private double lastBlocked = Double.POSITIVE_INFINITY;

  LinkMeter(Scene scene, Tracer tracer) {
    job = scene.job();
    grid = scene.grid();
    curvature = scene.curvature();
    columns = LinkColumn.count(job);
    hasMargins = Budgets.giveMargins(scene.plan());
    this.tracer = tracer;
    wave = waveOf(job);
  }

  static Optional<Wave> waveOf(Job job) {
    LinksOptions options = job.getLinks();
    boolean vertical = options.getPolarization() == LinksOptions.Polarization.VERTICAL;
    return options.hasFrequency()
        ? Optional.of(new Wave(options.getFrequency() / 1000, vertical))
        : Optional.empty();
  }

  /** Measures a link. {@code compass} defines north at the link's start, for the azimuth. */
  LinkValues measure(Link link, Compass compass) {
    double length = link.length(grid);
    if (wave.isEmpty()) {
      return values(link, length, follow(link, length, false), compass);
    }
    // The radio model needs the whole terrain profile, so the tracer skips no crossings here.
    tracer.fill(link.first().cell(), link.second().cell(), profile);
    Clearance clearance = new Clearance(link, length, curvature, false);
    profile.reportTo(clearance);
    if (clearance.isOverVoid()) {
      profile.removeVoids();
    }
    LinkValues values = values(link, length, clearance, compass);
    addRadio(link, length, wave.get(), values);
    return values;
  }

  /** Measures a link if it is visible. Otherwise stops at any obstruction and returns empty. */
  Optional<LinkValues> measureIfVisible(Link link, Compass compass) {
    double length = link.length(grid);
    if (isHiddenByLastObstruction(link, length)) {
      return Optional.empty();
    }
    Clearance clearance = follow(link, length, true);
    if (clearance.obstruction().isPresent()) {
      lastBlocked = length * link.fractionFromStart(clearance.obstruction().get().along());
      return Optional.empty();
    }
    return Optional.of(
            wave.isEmpty() ? values(link, length, clearance, compass) : measure(link, compass))
        .filter(LinkValues::isVisible);
  }

  /** Returns whether a quick sample, {@link #lastBlocked} metres along, proves the link hidden. */
  private boolean isHiddenByLastObstruction(Link link, double length) {
    if (lastBlocked >= length) {
      return false;
    }
    Clearance probe = new Clearance(link, length, curvature, false);
    double along = link.fractionFromStart(lastBlocked / length);
    tracer.sample(link.first().cell(), link.second().cell(), along, PROBE_CELLS, probe);
    return probe.minClearance() < -ROUNDING_MARGIN;
  }

  private Clearance follow(Link link, double length, boolean stopsIfBlocked) {
    Clearance clearance = new Clearance(link, length, curvature, stopsIfBlocked);
    Cell first = link.first().cell();
    Cell second = link.second().cell();
    // A few samples first approximate the profile's highest points, so that the full trace can skip
    // the slopes below them. The samples are densest near the shorter mast, where the line is
    // closest to the ground.
    int samples = Math.min(MAX_SAMPLES, first.stepsTo(second) / STEPS_PER_SAMPLE);
    for (int i = 1; i < samples; i++) {
      tracer.sample(first, second, (double) (i * i) / (samples * samples), 0.6, clearance);
    }
    tracer.between(first, second, clearance);
    return clearance;
  }

  private LinkValues values(Link link, double length, Clearance clearance, Compass compass) {
    boolean visible = clearance.obstruction().isEmpty();
    // The sign of the clearance must agree with the visible flag, even when the line passes within
    // a millimetre of the surface.
    double least =
        visible
            ? Math.max(0, clearance.minClearance())
            : Math.min(-1 / MILLIMETRES_PER_METRE, clearance.minClearance());
    LinkValues values =
        new LinkValues(columns)
            .set(LinkColumn.OVER_VOIDS, clearance.isOverVoid() ? 1 : 0)
            .set(LinkColumn.DISTANCE, length)
            .set(LinkColumn.VISIBLE, visible ? 1 : 0)
            .set(LinkColumn.CLEARANCE, least)
            .set(LinkColumn.FROM_HEIGHT_NEEDED, roundedUp(clearance.fromHeightNeeded(link)))
            .set(LinkColumn.TO_HEIGHT_NEEDED, roundedUp(clearance.toHeightNeeded(link)));
    if (length > 0) {
      addDirection(link, length, compass, values);
    }
    addGivenWay(link, compass, values);
    if (!visible) {
      Clearance.Obstruction at = clearance.obstruction().orElseThrow();
      values
          .set(LinkColumn.OBSTRUCTION_DISTANCE, length * link.fractionFromStart(at.along()))
          .set(LinkColumn.OBSTRUCTION_X, grid.x(at.column() + 0.5))
          .set(LinkColumn.OBSTRUCTION_Y, grid.y(at.row() + 0.5))
          .set(LinkColumn.OBSTRUCTION_ELEVATION, at.elevation());
    }
    return values;
  }

  /** Rounds a required height up to whole millimetres, so that the written value still suffices. */
  private static double roundedUp(double metres) {
    return Math.ceil(metres * MILLIMETRES_PER_METRE - 1e-7) / MILLIMETRES_PER_METRE;
  }

  private void addDirection(Link link, double length, Compass compass, LinkValues values) {
    Cell from = link.from().cell();
    Cell to = link.to().cell();
    Offsets.Vector way =
        grid.offsetsFrom(from.row()).leaving(to.column() - from.column(), to.row() - from.row());
    double rise = link.to().elevation() - link.from().elevation() - curvature * length * length;
    values
        .set(LinkColumn.AZIMUTH, azimuthOf(way, compass))
        .set(LinkColumn.PITCH, Math.toDegrees(StrictMath.atan(rise / length)));
  }

  private void addGivenWay(Link link, Compass compass, LinkValues values) {
    Link.AsGiven given = link.asGiven(grid);
    values.set(LinkColumn.GIVEN_DISTANCE, given.length());
    if (given.length() >= 1 / MILLIMETRES_PER_METRE) {
      values.set(LinkColumn.GIVEN_AZIMUTH, azimuthOf(given.way(), compass));
    }
  }

  /** Returns a vector's azimuth in degrees, or 0 if it would be rounded to 360 when written. */
  private static double azimuthOf(Offsets.Vector way, Compass compass) {
    double azimuth = compass.azimuthOf(way.east(), way.north());
    return azimuth < 359.99995 ? azimuth : 0;
  }

  private void addRadio(Link link, double length, Wave radioWave, LinkValues values) {
    RadioPath path =
        new RadioPath(profile, length, antenna(link.first()), antenna(link.second()), curvature);
    TerrainOptions terrain = job.getTerrain();
    double sea = terrain.hasSeaLevel() ? path.shareOverSea(terrain.getSeaLevel()) : 0;
    Propagation found = Propagation.of(path, radioWave, job.getLinks().getFresnel(), sea);
    values
        .set(LinkColumn.FRESNEL_RATIO, found.fresnelRatio())
        .set(LinkColumn.FRESNEL_HEIGHT_NEEDED, roundedUp(found.fresnelHeightNeeded()))
        .set(LinkColumn.FREE_SPACE_LOSS, found.freeSpaceLoss())
        .set(LinkColumn.BULLINGTON_LOSS, found.bullingtonLoss())
        .set(LinkColumn.DIFFRACTION_LOSS, found.diffractionLoss());
    RadioPath.Heights raises = FresnelRaises.of(path, job.getLinks().getFresnel(), radioWave);
    boolean backward = link.isFollowedBackward();
    values
        .set(
            LinkColumn.FROM_FRESNEL_HEIGHT_NEEDED,
            mastFor(
                link.from(),
                backward ? raises.second() : raises.first(),
                values.get(LinkColumn.FROM_HEIGHT_NEEDED)))
        .set(
            LinkColumn.TO_FRESNEL_HEIGHT_NEEDED,
            mastFor(
                link.to(),
                backward ? raises.first() : raises.second(),
                values.get(LinkColumn.TO_HEIGHT_NEEDED)));
    if (hasMargins) {
      values.set(LinkColumn.MARGIN, Budgets.margin(link, found, job.getLinks()));
    }
  }

  /**
   * Returns an end's height above its footing once it is raised. That is at least the height {@code
   * forSight} that the line of sight needs, and NaN if that is.
   */
  private static double mastFor(End end, double raise, double forSight) {
    return Math.max(forSight, roundedUp(end.elevation() - end.footing() + raise));
  }

  private RadioPath.Antenna antenna(End end) {
    return new RadioPath.Antenna(end.elevation(), tracer.groundAt(end.cell()));
  }
}
