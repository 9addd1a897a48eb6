package org.sightline.internal.engine.series;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.model.area.GivenAreas;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.model.terrain.GroundUnderVoids;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.Ledger;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/** Computes, for each tile, a digest of all the inputs and settings that can affect its cells. */
final class TileDigests {
  /** One file of a raster, and the cells whose values it can affect. */
  private record RasterPart(Window footprint, ByteString digest) {}

  private final PlanDraft draft;
  private final TileDependencies dependencies;
  private final Tiling tiling;
  private final Region region;
  private final Map<String, Fingerprint> files = new TreeMap<>();
  private final List<RasterPart> parts = new ArrayList<>();
  private final WindowIndex footprints;
  private final Map<Tile, List<Eye>> eyes = new HashMap<>();
  private final byte[] common;
  private final byte[] painting;
  private final List<Long> identifiers;
  // Input files within this many cells of the terrain that a tile reads can affect the tile.
  private final int margin;

  TileDigests(PlanDraft draft, Analysis analysis) {
    dependencies = analysis.computation().dependencies(draft.plan());
    this.draft = draft;
    tiling = draft.tiling();
    region = draft.region();
    Plan.Builder plan = draft.plan();
    margin = 1 + (TerrainReader.hasHeights(plan.getTerrain()) ? GroundUnderVoids.REACH : 0);
    plan.getInputsList()
        .forEach(file -> files.put(file.getPath(), Fingerprints.withoutStamp(file)));
    Map<String, Set<String>> readers = draft.inputs().files().pathsByReader();
    // Observers and raster files enter only the digests of the tiles that they can affect. All
    // other input files enter every tile's digest.
    Set<String> local =
        new HashSet<>(List.of(analysis.inputs().observers(draft.job()).rows().schema().owner()));
    // Zones are summed from the finished tiles, so they enter only the digest of the painting.
    local.addAll(zoneReaders());
    List<RasterPlan> rasters = new ArrayList<>(TerrainReader.rastersOf(plan.getTerrain()));
    rasters.addAll(dependencies.rasters());
    for (int position = 0; position < rasters.size(); position++) {
      for (RasterGroup group : rasters.get(position).getGroupsList()) {
        byte[] lattice = group.toBuilder().clearFiles().build().toByteArray();
        for (GroupMember file : group.getFilesList()) {
          local.add(file.getLabel());
          MessageDigest digest = digestOf(readers.getOrDefault(file.getLabel(), Set.of()));
          digest.update((position + " ").getBytes(UTF_8));
          digest.update(lattice);
          // Leave the path out of the digest: a file unpacked from an archive has a different path
          // in each run. Its label, the name shown to the user, stays the same.
          digest.update(file.toBuilder().clearPath().clearGdalName().build().toByteArray());
          Window footprint = RasterGroups.footprint(group, file, draft.grid());
          parts.add(new RasterPart(footprint, ByteString.copyFrom(digest.digest())));
        }
      }
    }
    footprints = new WindowIndex(parts.stream().map(RasterPart::footprint).toList());
    Set<String> global = new TreeSet<>();
    readers.forEach((reader, paths) -> global.addAll(local.contains(reader) ? Set.of() : paths));
    Job job = draft.job();
    MessageDigest digest = digestOf(global);
    if (!draft.inputs().files().isAllFingerprinted()) {
      digest.update(UUID.randomUUID().toString().getBytes(UTF_8));
    }
    Job.Builder settings = Checksums.resultSettings(job).toBuilder().clearObservers().clearZones();
    settings.getTerrainBuilder().clearDem();
    settings.getOutputBuilder().clearExports().clearKeepColumns();
    digest.update(settings.build().toByteArray());
    digest.update(draft.grid().description().toByteArray());
    if (job.getRegion().hasWest()) {
      // The sides of a box are in the observers' CRS, which the settings above leave out.
      digest.update(job.getObservers().getCrs().getBytes(UTF_8));
    }
    if (job.getTerrain().hasSeaLevel()) {
      digest.update(plan.getTerrain().getOutline().toByteArray());
      // The number of raster groups affects the result: voids are raised to sea level before
      // resampling if there is one group, and after resampling if there are several.
      digest.update((byte) (plan.getTerrain().getGround().getGroupsCount() == 1 ? 1 : 0));
    }
    digest.update(Build.digest().getBytes(UTF_8));
    common = digest.digest();
    identifiers = plan.getIdentifiersList();
    painting = paintingDigest(readers);
    draft.eyes().forEach(this::assign);
  }

  /** Returns a digest of what the painting of every tile depends on: the layers and the zones. */
  private byte[] paintingDigest(Map<String, Set<String>> readers) {
    Plan.Builder plan = draft.plan();
    Set<String> zoneFiles = new TreeSet<>();
    zoneReaders().forEach(reader -> zoneFiles.addAll(readers.getOrDefault(reader, Set.of())));
    MessageDigest digest = digestOf(zoneFiles);
    // A plan is only a container here, which keeps the parts apart.
    Plan.Builder parts =
        Plan.newBuilder().setOutput(plan.getOutput()).setDetails(plan.getDetails());
    plan.getLayersList().stream()
        .filter(layer -> layer.getScale() != Layer.Scale.CHANGE)
        .forEach(parts::addLayers);
    parts
        .getJobBuilder()
        .setZones(draft.job().getZones())
        .getObserversBuilder()
        .setCrs(draft.job().getObservers().getCrs());
    parts.getTerrainBuilder().setDemCrs(plan.getTerrain().getDemCrs());
    return digest.digest(parts.build().toByteArray());
  }

  /** Returns the names under which the files of the zones and of their weights are recorded. */
  private List<String> zoneReaders() {
    Stream<String> weights =
        draft.plan().getZones().getWeightsList().stream()
            .flatMap(raster -> raster.getGroupsList().stream())
            .flatMap(group -> group.getFilesList().stream())
            .map(GroupMember::getLabel);
    return Stream.concat(Stream.of(GivenAreas.ZONES), weights).toList();
  }

  private void assign(Eye eye) {
    Reach reach = new Reach(eye, draft.grid());
    for (Tile tile :
        Tile.allIn(tiling.tilesOver(Window.of(eye.getExtent()).intersection(tiling.output())))) {
      if (!reach.partOf(tiling.window(tile)).isEmpty()) {
        eyes.computeIfAbsent(tile, key -> new ArrayList<>()).add(eye);
      }
    }
  }

  /**
   * Returns a tile's digest and the observers whose range includes it. Returns empty if the job has
   * observers but the tile is out of range of them all, or if the tile is outside the region.
   */
  Optional<Ledger.Entry> entry(Tile tile) {
    List<Eye> reaching = eyes.getOrDefault(tile, List.of());
    Window window = tiling.window(tile);
    if ((reaching.isEmpty() && !draft.eyes().isEmpty()) || !region.touches(window)) {
      return Optional.empty();
    }
    Window terrain = dependencies.cellsRead().apply(window, reaching);
    MessageDigest digest = digestOf(List.of());
    digest.update(common);
    digest.update(window.toMessage().toByteArray());
    Ledger.Entry.Builder entry = Ledger.Entry.newBuilder().setTile(tile.key());
    for (Eye eye : reaching) {
      Eye.Builder unnamed = eye.toBuilder().clearIndex().clearNumber().clearId().clearKeptColumns();
      digest.update(unnamed.clearX().clearY().build().toByteArray());
      digest.update((byte) 0);
      entry.addEyes(eye.getIndex());
    }
    for (int position : footprints.touching(terrain.grown(margin))) {
      digest.update(parts.get(position).digest().toByteArray());
    }
    entry.setDigest(ByteString.copyFrom(digest.digest()));
    digest.update(painting);
    if (!identifiers.isEmpty()) {
      reaching.forEach(
          eye -> digest.update((identifiers.get(eye.getIndex()) + " ").getBytes(UTF_8)));
    }
    return Optional.of(entry.setPaintingDigest(ByteString.copyFrom(digest.digest())).build());
  }

  private MessageDigest digestOf(Collection<String> paths) {
    MessageDigest digest = Fingerprints.newDigest();
    for (String path : paths) {
      digest.update(files.getOrDefault(path, Fingerprint.getDefaultInstance()).toByteArray());
    }
    return digest;
  }
}
