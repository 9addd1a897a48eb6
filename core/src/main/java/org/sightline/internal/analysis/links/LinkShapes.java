package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.gdal.VectorOutput.AttributeType;
import org.sightline.internal.io.gdal.VectorOutput.GeometryType;
import org.sightline.internal.io.gdal.VectorOutput.Table;
import org.sightline.internal.io.gpkg.GeoPackageOutput;
import org.sightline.internal.io.gpkg.GeoPackageOutput.Layer;
import org.sightline.internal.io.gpkg.RowSink;
import org.sightline.internal.spi.analysis.Results;

/** Writes links as 3D lines, and the obstructions of hidden links as 3D points, to a GeoPackage. */
final class LinkShapes {
  private final Ends ends;
  private final Grid grid;
  private final List<LinkColumn> columns;
  // These arrays are reused for every link.
  private final String[] names = new String[2];
  private final double[] line = new double[6];
  private final double[] numbers;
  private final double[] obstruction = new double[3];
  private final double[] obstructionDistance = new double[1];
  private int namedObserver = -1;

  private LinkShapes(Ends ends, Grid grid, List<LinkColumn> columns) {
    this.ends = ends;
    this.grid = grid;
    this.columns = columns;
    numbers = new double[columns.size()];
  }

  static void write(Results results, Location file) {
    List<LinkColumn> columns = LinkColumn.shownFor(results.scene().plan());
    ListedLinks listed = ListedLinks.of(results);
    LinkShapes shapes = new LinkShapes(listed.ends(), results.scene().grid(), columns);
    long hidden = ListedLinks.hidden(results);
    long all = ListedLinks.visible(results) + hidden;
    List<Attribute> distance = attributes(List.of(LinkColumn.OBSTRUCTION_DISTANCE));
    GeoPackageOutput.write(
        file,
        Crs.ofGrid(shapes.grid),
        List.of(
            new Layer(new Table("links", GeometryType.LINES_3D, attributes(columns), all), 2 * all),
            new Layer(new Table("obstructions", GeometryType.POINTS_3D, distance, hidden), hidden)),
        layers -> listed.forEach((from, to, values) -> shapes.add(from, to, values, layers)));
  }

  private static List<Attribute> attributes(List<LinkColumn> columns) {
    List<Attribute> attributes = new ArrayList<>();
    attributes.add(new Attribute("from", AttributeType.TEXT));
    attributes.add(new Attribute("to", AttributeType.TEXT));
    for (LinkColumn column : columns) {
      boolean flag = column == LinkColumn.VISIBLE || column == LinkColumn.OVER_VOIDS;
      attributes.add(
          new Attribute(
              column.header(), flag ? AttributeType.WHOLE_NUMBERS : AttributeType.REAL_NUMBERS));
    }
    return attributes;
  }

  private void add(int from, int to, LinkValues values, List<RowSink> layers) {
    if (from != namedObserver) {
      names[0] = ends.fromName(from);
      namedObserver = from;
    }
    names[1] = ends.farNames().get(to);
    Link link = ends.link(from, to);
    setVertex(0, link.from().place(grid));
    setVertex(1, link.to().place(grid));
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = rounded(values, columns.get(i));
    }
    layers.get(0).add(line, names, numbers);
    if (!values.isVisible()) {
      obstruction[0] = rounded(values, LinkColumn.OBSTRUCTION_X);
      obstruction[1] = rounded(values, LinkColumn.OBSTRUCTION_Y);
      obstruction[2] = rounded(values, LinkColumn.OBSTRUCTION_ELEVATION);
      obstructionDistance[0] = rounded(values, LinkColumn.OBSTRUCTION_DISTANCE);
      layers.get(1).add(obstruction, names, obstructionDistance);
    }
  }

  private void setVertex(int vertex, Coordinate place) {
    line[3 * vertex] = place.getX();
    line[3 * vertex + 1] = place.getY();
    line[3 * vertex + 2] = place.getZ();
  }

  private double rounded(LinkValues values, LinkColumn column) {
    return Numbers.round(values.get(column), column.decimals(grid));
  }
}
