package org.sightline.internal.io.gpkg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.gdal.VectorOutput.AttributeType;
import org.sightline.internal.io.gdal.VectorOutput.GeometryType;
import org.sightline.internal.io.gdal.VectorOutput.Table;
import org.sightline.internal.io.gpkg.GeoPackageOutput.Layer;
import org.sightline.internal.testing.Tools;

/** Holds streamed GeoPackages to those that GDAL writes, as SQLite and GDAL read them. */
class GeoPackageOutputTest {
  private static final Optional<Crs> UTM = Optional.of(Crs.of("EPSG:32645"));
  private static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute("from", AttributeType.TEXT),
          new Attribute("whole", AttributeType.WHOLE_NUMBERS),
          new Attribute("to", AttributeType.TEXT),
          new Attribute("real", AttributeType.REAL_NUMBERS));
  private static final Layer LINES = large("lines", GeometryType.LINES_3D, ATTRIBUTES);
  private static final Layer POINTS = large("points", GeometryType.POINTS_3D, ATTRIBUTES);
  private static final Layer FEW_POINTS =
      new Layer(new Table("points", GeometryType.POINTS_3D, ATTRIBUTES, 500), 500);
  // With the smallest pages, a few rows make a deep tree.
  private static final int SMALL_PAGE = 512;

  @TempDir Path folder;
  private final List<Path> files = new ArrayList<>();

  private static Layer large(String name, GeometryType type, List<Attribute> attributes) {
    return new Layer(new Table(name, type, attributes, Long.MAX_VALUE), 0);
  }

  private Location nextFile() {
    files.add(folder.resolve(files.size() + ".gpkg"));
    return Location.of(files.get(files.size() - 1).toString());
  }

  /** Writes the features once as they are streamed, and once through GDAL alone. */
  private void writeBothWays(
      Optional<Crs> crs, List<Layer> layers, int pageSize, Consumer<List<RowSink>> writer) {
    new GeoPackageOutput(layers, writer, pageSize).writeTo(nextFile(), crs);
    List<Table> tables = layers.stream().map(Layer::table).toList();
    VectorOutput.write(
        nextFile(),
        crs,
        tables,
        sinks -> {
          List<RowSink> rows = new ArrayList<>();
          tables.forEach(table -> rows.add(new GdalRows(table, sinks.get(rows.size()))));
          writer.accept(rows);
        });
  }

  private Stream<String> check(String command) {
    return Tools.checkGeoPackages(command, files.toArray()).lines();
  }

  private static void add(RowSink sink, int vertices, String text, double number, Random random) {
    sink.add(
        random.doubles(3L * vertices, -1e6, 1e6).toArray(),
        new String[] {text, "b"},
        new double[] {number, number});
  }

  private static Consumer<List<RowSink>> randomRows(long seed, int count, int maxLength) {
    return sinks -> {
      Random random = new Random(seed);
      for (int i = 0; i < count; i++) {
        String text = "é".repeat(random.nextInt(3)) + "x".repeat(random.nextInt(maxLength));
        add(sinks.get(0), 2 + random.nextInt(4), text, random.nextGaussian() * 300, random);
        if (random.nextBoolean()) {
          add(sinks.get(1), 1, text, i, random);
        }
      }
    };
  }

  @Test
  void everyKindOfValueReadsBackAsGdalWritesItInAnyCrs() {
    List<Double> numbers =
        new ArrayList<>(
            List.of(Double.NaN, 0.0, 0.1, 2.5, Double.MIN_VALUE, 1e300, Double.POSITIVE_INFINITY));
    for (int bits : new int[] {0, 7, 8, 15, 16, 23, 24, 31, 32, 47, 53, 63}) {
      Stream.of(-1, 0, 1).forEach(step -> numbers.add(Math.pow(2, bits) + step));
    }
    List<String> texts = List.of("", "7", "007", "it's", "Höhe", "山", "a\uD83D\uDCE1b", "a\nb");
    Optional<Crs> custom = Optional.of(Crs.of("+proj=aeqd +lat_0=10 +lon_0=20 +datum=WGS84"));
    for (Optional<Crs> crs : List.of(UTM, custom, Optional.<Crs>empty())) {
      writeBothWays(
          crs,
          List.of(LINES, POINTS),
          4096,
          sinks -> {
            Random random = new Random(1);
            for (int i = 0; i < numbers.size(); i++) {
              add(sinks.get(0), 2 + i, texts.get(i % texts.size()), numbers.get(i), random);
              add(sinks.get(1), 1, texts.get(i % texts.size()), -numbers.get(i), random);
            }
          });
    }

    assertThat(check("same")).hasSize(6).allMatch(line -> line.endsWith("rows=" + numbers.size()));
  }

  @Test
  void recordsOfEveryLengthAroundTheEndsOfPagesSurvive() {
    for (int pageSize : new int[] {SMALL_PAGE, 4096}) {
      writeBothWays(
          UTM,
          List.of(POINTS),
          pageSize,
          sinks -> {
            Random random = new Random(2);
            // The other values take about 50 bytes, so these lengths span every change of layout.
            for (int pages = 1; pages <= 3; pages++) {
              for (int length = pages * pageSize - 130; length < pages * pageSize; length++) {
                add(sinks.get(0), 1, letters(length, random), 1, random);
              }
            }
            for (int length = 0; length < 2 * SMALL_PAGE; length++) {
              add(sinks.get(0), 1, letters(length, random), 1, random);
            }
          });
    }

    assertThat(check("same"))
        .containsExactly("points depth=3 rows=1414", "points depth=3 rows=1414");
  }

  private static String letters(int length, Random random) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 'a', 'z').forEach(text::appendCodePoint);
    return text.toString();
  }

  @Test
  void aTreeIsValidOnBothSidesOfEachChangeOfDepth() {
    // Each row fills a leaf. A root has up to 36 children, and a page that has a successor has 35.
    // The empty layer is last, because GDAL creates a table only when it gets its first row.
    int[] counts = {1, 2, 36, 37, 38, 71, 72, 1261, 1262, 1263, 0};
    int[] depths = {1, 2, 2, 3, 3, 3, 3, 3, 4, 4, 1};
    List<Layer> layers = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      layers.add(large("layer" + i, GeometryType.POINTS_3D, ATTRIBUTES));
      expected.add("layer" + i + " depth=" + depths[i] + " rows=" + counts[i]);
    }
    writeBothWays(
        UTM,
        layers,
        SMALL_PAGE,
        sinks -> {
          Random random = new Random(3);
          for (int i = 0; i < counts.length; i++) {
            for (int row = 0; row < counts[i]; row++) {
              add(sinks.get(i), 1, "x".repeat(300), row, random);
            }
          }
        });

    assertThat(check("same")).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void randomRowsOfInterleavedLayersReadBackAsGdalWritesThem() {
    Random random = new Random(4);
    for (int seed = 0; seed < 8; seed++) {
      int pageSize = SMALL_PAGE << (seed % 4);
      // Every other file has a small layer, which GDAL writes with a spatial index.
      List<Layer> layers = List.of(LINES, seed % 2 == 0 ? POINTS : FEW_POINTS);
      int count = 1 + random.nextInt(2 << seed);
      writeBothWays(
          UTM, layers, pageSize, randomRows(seed, count, 1 + random.nextInt(3 * pageSize)));
    }

    assertThat(check("same")).hasSize(16);
  }

  @Test
  void aRootThatIsALeafMayHaveOverflowPagesAndARecordMayHaveALongHeader() {
    List<Layer> layers = new ArrayList<>(List.of(LINES));
    for (int columns = 123; columns <= 127; columns++) {
      List<Attribute> attributes = new ArrayList<>();
      while (attributes.size() < columns) {
        attributes.add(new Attribute("c" + attributes.size(), AttributeType.REAL_NUMBERS));
      }
      layers.add(large("wide" + columns, GeometryType.POINTS_3D, attributes));
    }
    writeBothWays(
        UTM,
        layers,
        4096,
        sinks -> {
          Random random = new Random(5);
          add(sinks.get(0), 36_001, "skyline", 0, random);
          for (RowSink sink : sinks.subList(1, sinks.size())) {
            sink.add(new double[] {1, 2, 3}, new String[0], random.doubles(127).toArray());
          }
        });

    assertThat(check("same")).hasSize(6).allMatch(line -> line.endsWith("depth=1 rows=1"));
  }

  @Test
  void aUserCanAddIndexesAndChangeRows() {
    new GeoPackageOutput(List.of(LINES, POINTS), randomRows(6, 200, 900), SMALL_PAGE)
        .writeTo(nextFile(), UTM);

    assertThat(check("edit")).anyMatch(line -> line.matches("lines .* rows=100"));
  }

  @Test
  void theSameFeaturesGiveTheSameBytes() {
    GeoPackageOutput.write(nextFile(), UTM, List.of(LINES, FEW_POINTS), randomRows(7, 300, 5000));
    GeoPackageOutput.write(nextFile(), UTM, List.of(LINES, FEW_POINTS), randomRows(7, 300, 5000));

    assertThat(files.get(1)).hasSameBinaryContentAs(files.get(0));
  }

  @Test
  void aSmallFileIsExactlyWhatGdalWrites() {
    GeoPackageOutput.write(
        nextFile(),
        UTM,
        List.of(FEW_POINTS),
        sinks ->
            sinks.get(0).add(new double[] {1, 2, 3}, new String[] {"a", "b"}, new double[] {4, 5}));
    VectorOutput.write(
        nextFile(),
        UTM,
        List.of(FEW_POINTS.table()),
        sinks ->
            sinks
                .get(0)
                .add(
                    new GeometryFactory().createPoint(new Coordinate(1, 2, 3)),
                    List.of("a", 4.0, "b", 5.0)));

    assertThat(files.get(0)).hasSameBinaryContentAs(files.get(1));
  }

  @Test
  void aLayerOfFewFeaturesAndVeryManyVerticesIsStreamedWithoutAnIndex() {
    Table table = new Table("lines", GeometryType.LINES_3D, ATTRIBUTES, 1000);
    GeoPackageOutput.write(
        nextFile(), UTM, List.of(new Layer(table, 10_000_001), POINTS), randomRows(8, 30, 9));
    GeoPackageOutput.write(nextFile(), UTM, List.of(LINES, POINTS), randomRows(8, 30, 9));

    assertThat(files.get(0)).hasSameBinaryContentAs(files.get(1));
    assertThat(new Layer(table, 10_000_000).isLarge()).isFalse();
  }

  @Test
  void featuresThatChangeBetweenThePassesLeaveNoFile() {
    AtomicInteger passes = new AtomicInteger();
    Consumer<List<RowSink>> unsteady =
        sinks -> add(sinks.get(0), 1, "pass " + passes.incrementAndGet(), 0, new Random(9));

    assertThatThrownBy(() -> GeoPackageOutput.write(nextFile(), UTM, List.of(POINTS), unsteady))
        .hasMessageContaining("features changed");
    assertThat(folder).isEmptyDirectory();
  }
}
