package org.sightline.internal.series;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sightline.internal.analysis.Draft;
import org.sightline.internal.grid.Tile;
import org.sightline.internal.grid.Tiling;
import org.sightline.internal.grid.Window;
import org.sightline.internal.observer.Reach;
import org.sightline.internal.raster.Sheets;
import org.sightline.internal.total.RayModel;
import org.sightline.internal.viewshed.ViewshedPlanner;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Ledger;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.Sheet;
import org.sightline.internal.wire.SheetFile;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** For each tile, a digest of all that can affect its cells. */
final class TileDigests {
  private record Source(Window footprint, ByteString digest) {}

  private final Draft draft;
  private final Tiling tiling;
  private final Map<String, Fingerprint> files = new TreeMap<>();
  private final List<Source> sources = new ArrayList<>();
  private final Map<Tile, List<Eye>> eyes = new HashMap<>();
  private final byte[] common;

  TileDigests(Draft draft) {
    this.draft = draft;
    tiling = draft.tiling();
    Plan.Builder plan = draft.plan();
    plan.getInputsList().forEach(file -> files.put(file.getPath(), Checksums.content(file)));
    Set<String> global = new TreeSet<>(files.keySet());
    draft
        .job()
        .getObservers()
        .getFilesList()
        .forEach(path -> global.removeAll(draft.inputs().withCompanions(path)));
    for (RasterPlan raster :
        List.of(
            plan.getTerrain().getGround(),
            plan.getTerrain().getBuildings(),
            plan.getVegetation().getCanopy(),
            plan.getVegetation().getPermeability(),
            plan.getMaskRaster())) {
      for (Sheet sheet : raster.getSheetsList()) {
        for (SheetFile file : sheet.getFilesList()) {
          List<String> paths = draft.inputs().withCompanions(file.getPath());
          paths.forEach(global::remove);
          MessageDigest digest = digestOf(paths);
          digest.update(sheet.toBuilder().clearFiles().addFiles(file).build().toByteArray());
          sources.add(
              new Source(
                  Sheets.footprint(sheet, file, draft.grid()),
                  ByteString.copyFrom(digest.digest())));
        }
      }
    }
    // Shapes come from files that may serve as observers too.
    Job job = draft.job();
    for (String path :
        List.of(
            job.getTerrain().getBuildings(),
            job.getTerrain().getTrees(),
            job.getPermeability().getPlants())) {
      if (job.getObservers().getFilesList().contains(path)) {
        global.addAll(draft.inputs().withCompanions(path));
      }
    }
    MessageDigest digest = digestOf(global);
    Job.Builder settings = Checksums.essence(job).toBuilder().clearObservers();
    settings.getTerrainBuilder().clearDem();
    digest.update(settings.build().toByteArray());
    digest.update(draft.grid().description().toByteArray());
    digest.update(Build.digest().getBytes(UTF_8));
    common = digest.digest();
    draft.eyes().forEach(this::assign);
  }

  private void assign(Eye eye) {
    Reach reach = new Reach(eye, draft.grid());
    for (Tile tile : Tile.allIn(tiling.tilesOver(Window.of(eye.getExtent())))) {
      if (!reach.partOf(tiling.window(tile)).isEmpty()) {
        eyes.computeIfAbsent(tile, key -> new ArrayList<>()).add(eye);
      }
    }
  }

  /** Empty for a tile that no eye reaches. */
  Optional<Ledger.Entry> entry(Tile tile) {
    List<Eye> reaching = eyes.getOrDefault(tile, List.of());
    boolean total = draft.job().getAnalysis() == Kind.TOTAL;
    if (reaching.isEmpty() && !total) {
      return Optional.empty();
    }
    Window window = tiling.window(tile);
    Window terrain = total ? RayModel.of(draft.job(), draft.grid()).around(window) : window;
    MessageDigest digest = digestOf(List.of());
    digest.update(common);
    digest.update(window.toMessage().toByteArray());
    Ledger.Entry.Builder entry = Ledger.Entry.newBuilder().setTile(tile.key());
    for (Eye eye : reaching) {
      // What hides a cell lies between it and the eye, but its skyline lies anywhere.
      terrain =
          terrain.union(
              draft.wants(ViewshedPlanner.AIR_COLUMN)
                  ? Window.of(eye.getExtent())
                  : Window.ofCell(eye.getColumn(), eye.getRow()));
      digest.update(
          eye.toBuilder()
              .clearIndex()
              .clearNumber()
              .clearId()
              .clearX()
              .clearY()
              .build()
              .toByteArray());
      digest.update((byte) 0);
      entry.addEyes(eye.getIndex());
    }
    for (Source source : sources) {
      if (source.footprint().intersects(terrain.grown(1))) {
        digest.update(source.digest().toByteArray());
      }
    }
    return Optional.of(entry.setDigest(ByteString.copyFrom(digest.digest())).build());
  }

  private MessageDigest digestOf(Collection<String> paths) {
    MessageDigest digest = Checksums.newDigest();
    for (String path : paths) {
      digest.update(files.getOrDefault(path, Fingerprint.getDefaultInstance()).toByteArray());
    }
    return digest;
  }
}
