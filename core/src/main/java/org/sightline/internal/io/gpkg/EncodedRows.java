package org.sightline.internal.io.gpkg;

import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.io.gdal.GeoPackageSkeleton.Totals;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.gdal.VectorOutput.AttributeType;
import org.sightline.internal.io.gdal.VectorOutput.GeometryType;
import org.sightline.internal.io.gdal.VectorOutput.Table;

/** Encodes a layer's features as the rows of the table that GDAL has created for it. */
final class EncodedRows implements RowSink {
  private final Table table;
  private final AttributeType[] types;
  private final GeometryBlobs blobs;
  private final RecordEncoder record;
  private final TableTree tree;
  private final Envelope extent = new Envelope();

  EncodedRows(Table table, int srsId, PageSequence pages) {
    this.table = table;
    types = table.attributes().stream().map(Attribute::type).toArray(AttributeType[]::new);
    blobs = new GeometryBlobs(srsId);
    // GDAL puts the feature id and the geometry before the attributes.
    record = new RecordEncoder(2 + types.length);
    tree = new TableTree(pages);
  }

  @Override
  public void add(double[] xyz, String[] texts, double[] numbers) {
    // The feature id is the row id, so SQLite stores null in its column.
    record.addNull();
    if (table.geometryType() == GeometryType.POINTS_3D) {
      blobs.addPoint(xyz, record);
    } else {
      blobs.addLine(xyz, record);
    }
    int text = 0;
    int number = 0;
    for (AttributeType type : types) {
      if (type == AttributeType.TEXT) {
        record.addText(texts[text++]);
      } else {
        addNumber(type, numbers[number++]);
      }
    }
    record.finishInto(tree);
    for (int i = 0; i < xyz.length; i += 3) {
      extent.expandToInclude(xyz[i], xyz[i + 1]);
    }
  }

  private void addNumber(AttributeType type, double value) {
    if (Double.isNaN(value)) {
      record.addNull();
    } else if (type == AttributeType.WHOLE_NUMBERS) {
      record.addInteger((int) value);
    } else {
      record.addReal(value);
    }
  }

  Totals totals() {
    return new Totals(table.name(), tree.rows(), extent);
  }

  /** Appends the table's remaining pages, except for its root, which it returns. */
  Page finish() {
    return tree.finish();
  }
}
