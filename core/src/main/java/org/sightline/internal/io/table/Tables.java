package org.sightline.internal.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.locationtech.jts.geom.Geometry;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Contents;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorFile;
import org.sightline.internal.io.source.DatasetKind;
import org.sightline.internal.io.source.FoundDataset;
import org.sightline.internal.io.source.InputSearch;

/** Reads the rows of all tables under a path: CSV files, spreadsheets and vector layers. */
public record Tables(Inputs inputs, FieldOptions options) {
  /** Receives each row, with its geometry if its layer has a geometry column. */
  interface Visitor {
    void visit(Row row, Optional<StoredGeometry> stored);
  }

  /**
   * A row's geometry as a vector layer stores it, with the layer's name and CRS. {@code
   * isCrsImplied} is true if that CRS may be only the file format's default, as for GeoJSON.
   */
  record StoredGeometry(
      String layer, Optional<Geometry> geometry, Optional<Crs> crs, boolean isCrsImplied) {}

  /** Visits each row in order. An invalid row causes a {@link BadInputException}. */
  public void read(String path, Schema schema, Consumer<Row> visitor) {
    read(path, schema, visitor, inputs.warnings().onInvalid(false));
  }

  /**
   * Visits each row in order. The error for an invalid row, including one that {@code visitor}
   * rejects, is passed to {@code invalid}.
   */
  public void read(
      String path, Schema schema, Consumer<Row> visitor, Consumer<BadInputException> invalid) {
    read(path, schema, (row, stored) -> visitor.accept(row), invalid);
  }

  /** Returns whether a path leads to a CSV file, or to any table that GDAL reads. */
  public boolean hasAny(String path) {
    return search().findAny(path).stream()
        .anyMatch(
            found ->
                isSurelyTable(found)
                    || (found.named()
                        && found.source().name().matches("(?is).*\\.(txt|dat)|[^.]*")));
  }

  private InputSearch search() {
    return new InputSearch(DatasetKind.TABLE, inputs, Tables::isSurelyTable);
  }

  /**
   * Returns whether a file is certainly a table. A text file counts only if its name ends in .csv,
   * .tsv or .psv, because any other text file may be a readme.
   */
  private static boolean isSurelyTable(FoundDataset found) {
    return !isText(found) || found.source().name().matches("(?is).*\\.[ctp]sv");
  }

  private static boolean isText(FoundDataset found) {
    return found.contents().driver().equals(Contents.TEXT);
  }

  /** Visits each row with its geometry, and passes each invalid row's error to {@code invalid}. */
  void read(String path, Schema schema, Visitor visitor, Consumer<BadInputException> invalid) {
    Reading reading = new Reading(schema, visitor, invalid);
    List<FoundDataset> all = search().find(path);
    Map<String, FoundDataset> loose = new HashMap<>();
    all.stream()
        .filter(found -> !found.packed())
        .forEach(found -> loose.put(found.unpackedName(), found));
    Map<String, FoundDataset> shapefiles = new HashMap<>();
    all.stream()
        .filter(found -> found.source().name().matches("(?is).*\\.shp"))
        .forEach(found -> shapefiles.put(stem(found), found));
    for (FoundDataset found : all) {
      FoundDataset original =
          found.packed() && loose.containsKey(found.unpackedName())
              ? loose.get(found.unpackedName())
              : isText(found) ? shapefiles.get(stem(found)) : null;
      if (original != null) {
        Warnings warnings = inputs.warnings();
        warnings.add(
            found.source()
                + " is left out as a copy of "
                + original.source()
                + ". To use it too, give its path explicitly.");
      } else {
        found.recordFiles(schema.owner(), inputs.files());
        try {
          reading.read(found);
        } finally {
          inputs.warnings().finishRows();
        }
      }
    }
    reading.finish(path);
  }

  private static String stem(FoundDataset found) {
    return Location.stemOf(found.source().label());
  }

  /** Reads the tables of one path, and remembers those that could not be used. */
  private final class Reading {
    private final Schema schema;
    private final Visitor visitor;
    private final Consumer<BadInputException> invalid;
    // A message for each table that lacks the required columns.
    private final List<String> unusable = new ArrayList<>();
    private boolean anyRead;

    Reading(Schema schema, Visitor visitor, Consumer<BadInputException> invalid) {
      this.schema = schema;
      this.visitor = visitor;
      this.invalid = invalid;
    }

    void read(FoundDataset found) {
      if (!isText(found)) {
        VectorFile.read(found.source(), found.layer(), this::readLayers);
        return;
      }
      String name = found.source().label();
      String text;
      try {
        text = inputs.text(found.source(), CsvFile.MAX_BYTES);
      } catch (BadInputException e) {
        if (found.named() || isSurelyTable(found)) {
          throw e;
        }
        return;
      }
      Optional<PlainTable> table = CsvFile.of(text, header -> columns(name, header));
      table.ifPresent(this::readPlain);
      if (table.isEmpty() && (found.named() || isSurelyTable(found))) {
        unusable.add(
            text.isBlank() ? name + " is empty" : lacksColumns(name, CsvFile.likelyHeader(text)));
      }
    }

    private Columns columns(String table, List<String> header) {
      return new Columns(table, header, schema, options);
    }

    private String lacksColumns(String table, List<String> header) {
      List<String> names = header.stream().filter(name -> !name.isBlank()).toList();
      return table
          + " has no header row with the columns that are needed (it has "
          + SavedText.listed(names)
          + ")";
    }

    private void readPlain(PlainTable table) {
      anyRead = true;
      table.columns.recordUse();
      table.forEach(inputs.warnings(), row -> attempt(row, Optional.empty()), invalid);
    }

    private void readLayers(List<VectorFile.OpenLayer> layers) {
      boolean hasShapes = layers.stream().anyMatch(VectorFile.OpenLayer::hasGeometry);
      for (VectorFile.OpenLayer layer : layers) {
        if (layer.isSheet()) {
          readSheet(layer);
          continue;
        }
        Columns columns = columns(layer.name(), layer.fields());
        boolean complete = columns.neededFields().isPresent();
        boolean placed = schema.needs().equals(Schema.PLACES);
        if (placed ? layer.hasGeometry() || (complete && !hasShapes) : complete) {
          readLayer(layer, columns);
        } else if (complete) {
          Warnings warnings = inputs.warnings();
          warnings.add(
              layer.name()
                  + " has no geometry, and is left out. To use its coordinate columns, select it as FILE#LAYER.");
        } else if (!placed || !hasShapes) {
          unusable.add(lacksColumns(layer.name(), layer.fields()));
        }
      }
    }

    private void readSheet(VectorFile.OpenLayer sheet) {
      List<List<String>> rows = new ArrayList<>();
      sheet.forEach(entry -> rows.add(entry.values()));
      Optional<PlainTable> table = Worksheet.of(rows, header -> columns(sheet.name(), header));
      table.ifPresent(this::readPlain);
      if (table.isEmpty()) {
        List<String> header =
            PlainTable.likelyHeader(rows.stream().limit(PlainTable.HEADER_GUESS_ROWS).toList());
        if (!header.isEmpty()) {
          unusable.add(lacksColumns(sheet.name(), header));
        }
      }
    }

    private void readLayer(VectorFile.OpenLayer layer, Columns columns) {
      anyRead = true;
      columns.recordUse();
      Optional<Crs> crs = layer.crs();
      boolean hasGeometry = layer.hasGeometry();
      if (layer.fields().contains("geoidheight")) {
        // This is a GPX layer, whose "ele" field repeats each point's Z coordinate. An unused Z
        // gets its own warning, so do not also warn that the GPX height fields are unused.
        List.of("ele", "geoidheight").forEach(columns::dropWarning);
      }
      DecimalMarks ofText = columns.statedMarks().orElseGet(() -> marksOfText(layer, columns));
      IntFunction<DecimalMarks> marks =
          index -> layer.holdsText(index) ? ofText : DecimalMarks.POINT;
      layer.forEach(
          entry -> {
            columns.warnOfFilledColumns(entry.values(), inputs.warnings());
            Row row = new Row(entry.place(), columns, entry.values(), marks, inputs.warnings());
            StoredGeometry stored =
                new StoredGeometry(layer.name(), entry.geometry(), crs, layer.impliesCrs());
            attempt(row, hasGeometry ? Optional.of(stored) : Optional.empty());
          });
    }

    /** Infers the decimal marks of a layer's text fields, which may hold hand-typed numbers. */
    private DecimalMarks marksOfText(VectorFile.OpenLayer layer, Columns columns) {
      DecimalMarks.Evidence evidence = new DecimalMarks.Evidence();
      if (columns.hasNumberIn(layer::holdsText)) {
        layer.forEachText(evidence::add);
      }
      return evidence.marks('\t');
    }

    private void attempt(Row row, Optional<StoredGeometry> stored) {
      try {
        visitor.visit(row, stored);
      } catch (BadInputException e) {
        invalid.accept(e);
      }
    }

    void finish(String path) {
      if (!anyRead) {
        throw new BadInputException(
            unusable.stream().findFirst().orElse(path + " has no table")
                + ". Name the columns "
                + schema.needed()
                + ", or say which they are, as in --field "
                + schema.needs().get(0).get(0)
                + "=COLUMN. In a CSV, separate them by commas, semicolons or tabs.");
      }
      unusable.forEach(problem -> inputs.warnings().add(problem + ", and is left out."));
    }
  }
}
