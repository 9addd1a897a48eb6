package org.sightline.internal.io.gpkg;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.gdal.VectorOutput.AttributeType;
import org.sightline.internal.io.gdal.VectorOutput.FeatureSink;
import org.sightline.internal.io.gdal.VectorOutput.GeometryType;
import org.sightline.internal.io.gdal.VectorOutput.Table;

/** Passes the features of a small layer to GDAL. */
record GdalRows(Table table, FeatureSink sink) implements RowSink {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  @Override
  public void add(double[] xyz, String[] texts, double[] numbers) {
    Coordinate[] vertices = new Coordinate[xyz.length / 3];
    for (int i = 0; i < vertices.length; i++) {
      vertices[i] = new Coordinate(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
    }
    List<Object> values = new ArrayList<>(table.attributes().size());
    int text = 0;
    int number = 0;
    for (Attribute attribute : table.attributes()) {
      values.add(attribute.type() == AttributeType.TEXT ? texts[text++] : numbers[number++]);
    }
    sink.add(
        table.geometryType() == GeometryType.POINTS_3D
            ? GEOMETRIES.createPoint(vertices[0])
            : GEOMETRIES.createLineString(vertices),
        values);
  }
}
