package org.sightline.internal.io.gpkg;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoPackageSkeleton;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.io.gdal.VectorOutput.FeatureSink;
import org.sightline.internal.io.gdal.VectorOutput.GeometryType;
import org.sightline.internal.io.gdal.VectorOutput.Table;

/**
 * Writes a GeoPackage of any size, with memory and temporary files that do not grow with it. The
 * same features always produce a byte-identical file.
 *
 * <p>Large layers are not written with a library, because GDAL and SQLite need the whole file on a
 * disk, where they can go back and change its pages. A result can be far larger than a worker's
 * disk, and a bucket takes an object only from front to back.
 *
 * <p>The start of the file has the page count, the extents and the roots of the tables, which
 * depend on all the rows. So a first pass encodes the rows only to find those, and a second pass
 * encodes them again into the file.
 */
public final class GeoPackageOutput {
  private static final int PAGE_SIZE = 4096;
  // The coordinates of this many vertices take 240 MB, which any worker's disk can hold.
  private static final long MAX_VERTICES_ON_DISK = 10_000_000;

  private final List<Layer> layers;
  private final Consumer<List<RowSink>> writer;
  private final int pageSize;

  /** Creates a writer of pages of {@code pageSize} bytes, a power of two from 512 to 32,768. */
  GeoPackageOutput(List<Layer> layers, Consumer<List<RowSink>> writer, int pageSize) {
    this.layers = layers;
    this.writer = writer;
    this.pageSize = pageSize;
  }

  /**
   * A layer of 3D points or 3D lines. If it has many features or many vertices, it is streamed into
   * the file and gets no spatial index.
   *
   * @param maxVertices an estimate of the maximum number of vertices in all its features
   */
  public record Layer(Table table, long maxVertices) {
    public Layer {
      if (table.geometryType() != GeometryType.POINTS_3D
          && table.geometryType() != GeometryType.LINES_3D) {
        throw new IllegalArgumentException(
            "A layer must have 3D points or 3D lines, not " + table.geometryType());
      }
    }

    boolean isLarge() {
      return !table.hasIndex() || maxVertices > MAX_VERTICES_ON_DISK;
    }
  }

  /**
   * Writes a GeoPackage. If no layer is large, GDAL writes all of it.
   *
   * @param writer a callback that adds the features, given a sink for each layer. It may be called
   *     several times, and must add the same features in the same order each time.
   */
  public static void write(
      Location file, Optional<Crs> crs, List<Layer> layers, Consumer<List<RowSink>> writer) {
    new GeoPackageOutput(layers, writer, PAGE_SIZE).writeTo(file, crs);
  }

  void writeTo(Location file, Optional<Crs> crs) {
    List<Table> tables =
        layers.stream()
            .map(layer -> layer.isLarge() ? layer.table().withoutIndex() : layer.table())
            .toList();
    if (layers.stream().noneMatch(Layer::isLarge)) {
      VectorOutput.write(file, crs, tables, sinks -> writer.accept(throughGdal(sinks)));
      return;
    }
    try (GeoPackageSkeleton skeleton = new GeoPackageSkeleton(file.name(), pageSize)) {
      EncodingPass first = skeleton.create(crs, tables, this::measure);
      Map<Integer, Page> roots = new HashMap<>();
      skeleton
          .declare(first.totals())
          .forEach((name, number) -> roots.put(number, requireNonNull(first.roots().get(name))));
      file.write(out -> stream(skeleton.path(), first, roots, out));
    }
  }

  private List<RowSink> throughGdal(List<FeatureSink> sinks) {
    return IntStream.range(0, layers.size())
        .<RowSink>mapToObj(i -> new GdalRows(layers.get(i).table(), sinks.get(i)))
        .toList();
  }

  /** Runs the first pass, which discards its pages, and puts the small layers into the skeleton. */
  private EncodingPass measure(List<FeatureSink> sinks, int srsId) {
    PageSequence discarded = new PageSequence(pageSize, page -> {});
    return EncodingPass.run(layers, writer, srsId, discarded, throughGdal(sinks)::get);
  }

  /** Runs the second pass, which writes the whole file. */
  private void stream(Path skeleton, EncodingPass first, Map<Integer, Page> roots, OutputStream out)
      throws IOException {
    DatabaseFile database =
        new DatabaseFile(out, pageSize, Math.toIntExact(Files.size(skeleton) / pageSize));
    try (InputStream in = Files.newInputStream(skeleton)) {
      database.copySkeleton(in, roots, first.appendedPages());
    }
    PageSequence pages = new PageSequence(pageSize, page -> append(page, database));
    RowSink ignored = (xyz, texts, numbers) -> {};
    try {
      if (!EncodingPass.run(layers, writer, first.srsId(), pages, i -> ignored).matches(first)) {
        throw new IllegalStateException("A GeoPackage's features changed while it was written.");
      }
    } catch (OutputFailure failure) {
      throw failure.reason;
    }
  }

  private static void append(Page page, DatabaseFile database) {
    try {
      database.append(page);
    } catch (IOException e) {
      throw new OutputFailure(e);
    }
  }

  /**
   * Carries a write error out through the callback. It has its own type so that it is not confused
   * with an error in reading the features, which names another file.
   */
  private static final class OutputFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final IOException reason;

    OutputFailure(IOException reason) {
      super(reason);
      this.reason = reason;
    }
  }
}
