package org.sightline.internal.model.terrain;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.PlanningMemory;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.ShapeIndex;
import org.sightline.internal.wire.ShapeOrBuilder;

/** Stores shapes in one file (bucket) per square of cells, so workers read only nearby shapes. */
public final class ShapeBuckets {
  private static final int SIDE = 512;

  // A shape with more vertices, or that spans more buckets (squares of cells), is split up instead
  // of being copied whole into each bucket's file.
  private static final int MAX_WHOLE_VERTICES = 64;
  private static final int MAX_WHOLE_BUCKETS = 4;
  // The heap use of a shape, excluding its geometry and its rectangles of cells.
  private static final int BYTES_PER_SHAPE = 130;

  private final Grid grid;
  private final Window needed;
  private final PlanningMemory memory;
  private final String subject;
  private final String remedy;
  private final Map<Long, List<Shape>> buckets = new TreeMap<>();

  /**
   * Creates empty buckets, which will keep only the shapes that touch the {@code needed} cells. For
   * {@code subject} and {@code remedy}, see {@link PlanningMemory#reserve}.
   */
  public ShapeBuckets(
      Grid grid, Window needed, PlanningMemory memory, String subject, String remedy) {
    this.subject = subject;
    this.remedy = remedy;
    this.grid = grid;
    this.needed = needed.intersection(grid.bounds());
    this.memory = memory;
  }

  /**
   * Adds a shape whose geometry is in columns and rows.
   *
   * @param margin the distance in metres that the shape may extend beyond its geometry
   * @return whether the shape's bounding box, with the margin, intersects the grid
   */
  boolean add(Shape.Builder shape, Geometry geometry, double margin) {
    Window covered = cellsNear(geometry, margin);
    Window cells = covered.intersection(needed);
    if (cells.isEmpty()) {
      return covered.intersects(grid.bounds());
    }
    Window squares = cells.inSquaresOf(SIDE);
    boolean small =
        geometry.getNumPoints() <= MAX_WHOLE_VERTICES && squares.area() <= MAX_WHOLE_BUCKETS;
    if (!small && geometry instanceof Polygonal && !(geometry.getArea() < 1)) {
      addPieces(inBlocks(shape.build(), PolygonRuns.of(geometry, cells)));
    } else if (!small && geometry instanceof Puntal && geometry.getNumGeometries() > 1) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        Geometry stem = geometry.getGeometryN(i);
        addWhole(shape, stem, cellsNear(stem, margin).intersection(needed).inSquaresOf(SIDE));
      }
    } else {
      addWhole(shape.setShared(squares.area() > 1), geometry, squares);
    }
    return true;
  }

  private Window cellsNear(Geometry geometry, double margin) {
    Envelope box = geometry.getEnvelopeInternal();
    Window under = cellsUnder(box);
    double width = Math.min(grid.cellWidth(under.row()), grid.cellWidth(under.endRow() - 1));
    double height = Math.min(grid.cellHeight(under.row()), grid.cellHeight(under.endRow() - 1));
    box.expandBy(margin / width, margin / height);
    return cellsUnder(box);
  }

  private void addWhole(Shape.Builder shape, Geometry geometry, Window squares) {
    Shape whole = shape.setGeometry(ByteString.copyFrom(new WKBWriter().write(geometry))).build();
    Tile.allIn(squares).forEach(bucket -> keep(bucket, whole));
  }

  /**
   * Returns a shape as the rectangles of cells, called blocks, that it covers in each bucket.
   * Consecutive rows with the same columns make one block.
   */
  public static Map<Tile, Shape.Builder> inBlocks(Shape shape, List<Window> runs) {
    Map<Tile, Shape.Builder> pieces = new LinkedHashMap<>();
    for (Window run : runs) {
      boolean isWithinOne = run.column() % SIDE + run.width() <= SIDE;
      for (Window cells : isWithinOne ? List.of(run) : run.split(SIDE)) {
        Tile bucket = new Tile(cells.column() / SIDE, cells.row() / SIDE);
        Shape.Builder piece = pieces.computeIfAbsent(bucket, key -> shape.toBuilder());
        int last = piece.getBlocksCount() - 4;
        Window above = last < 0 ? Window.EMPTY : block(piece, last);
        if (above.column() == cells.column()
            && above.width() == cells.width()
            && above.endRow() == cells.row()) {
          piece.setBlocks(last + 3, above.height() + 1);
        } else {
          piece
              .addBlocks(cells.column())
              .addBlocks(cells.row())
              .addBlocks(cells.width())
              .addBlocks(1);
        }
      }
    }
    return pieces;
  }

  /**
   * Like {@link #inBlocks}, for single cells, each with the part of the shape's size that lies in
   * it.
   */
  public static Map<Tile, Shape.Builder> inCells(Shape shape, Map<Cell, Long> sizes) {
    Map<Tile, Shape.Builder> pieces = new LinkedHashMap<>();
    sizes.forEach(
        (cell, size) ->
            pieces
                .computeIfAbsent(
                    new Tile(cell.column() / SIDE, cell.row() / SIDE), key -> shape.toBuilder())
                .addAllBlocks(List.of(cell.column(), cell.row(), 1, 1))
                .addSizes(size));
    return pieces;
  }

  /** Adds the pieces of a shape that {@link #inBlocks} or {@link #inCells} returned. */
  public void addPieces(Map<Tile, Shape.Builder> pieces) {
    pieces.forEach((bucket, piece) -> keep(bucket, piece.build()));
  }

  /**
   * Returns one of the rectangles of cells that a shape covers. Its column, row, width and height
   * are the four integers from index {@code at} of the shape's {@code blocks} list.
   */
  public static Window block(ShapeOrBuilder shape, int at) {
    return new Window(
        shape.getBlocks(at),
        shape.getBlocks(at + 1),
        shape.getBlocks(at + 2),
        shape.getBlocks(at + 3));
  }

  private void keep(Tile bucket, Shape shape) {
    memory.reserve(
        BYTES_PER_SHAPE
            + shape.getGeometry().size()
            + 4.0 * shape.getBlocksCount()
            + 8.0 * shape.getSizesCount(),
        subject,
        remedy);
    buckets.computeIfAbsent(key(bucket), key -> new ArrayList<>()).add(shape);
  }

  public ShapeIndex store(Location folder) {
    Concurrently.forEach(
        List.copyOf(buckets.entrySet()),
        Concurrently.threadsFor(buckets.size(), folder.isOnDisk()),
        bucket -> folder.child(bucket.getKey().toString()).writeAll(bucket.getValue()));
    return ShapeIndex.newBuilder().setFolder(folder.path()).addAllBuckets(buckets.keySet()).build();
  }

  /**
   * Visits the stored shapes, or pieces of shapes, that may touch {@code window}. They are streamed
   * in no fixed order, and a point of a multipoint may be visited twice.
   */
  public static void forEach(ShapeIndex index, Window window, Consumer<Shape> visitor) {
    Set<Integer> visited = new HashSet<>();
    for (Tile bucket : Tile.allIn(window.inSquaresOf(SIDE))) {
      if (Collections.binarySearch(index.getBucketsList(), key(bucket)) >= 0) {
        Location.of(index.getFolder())
            .child(Long.toString(key(bucket)))
            .readEach(
                Shape.parser(),
                shape -> {
                  if (!shape.getShared() || visited.add(shape.getNumber())) {
                    visitor.accept(shape);
                  }
                });
      }
    }
  }

  /** Returns the squares of cells that contain any of the stored shapes. */
  public static List<Window> squares(ShapeIndex index) {
    return index.getBucketsList().stream()
        .map(key -> Window.ofCell(key.intValue(), (int) (key >> 32)).scaled(SIDE))
        .toList();
  }

  public static Geometry geometry(Shape shape) {
    return geometry(shape.getGeometry());
  }

  /** Parses WKB that the planner stored. */
  public static Geometry geometry(ByteString stored) {
    try {
      return new WKBReader().read(stored.toByteArray());
    } catch (ParseException e) {
      throw new IllegalStateException("A stored shape is damaged", e);
    }
  }

  static Window cellsUnder(Envelope box) {
    return box.isNull() || Double.isNaN(box.getArea())
        ? Window.EMPTY
        : Window.covering(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  private static long key(Tile bucket) {
    return (long) bucket.row() << 32 | (bucket.column() & 0xFFFFFFFFL);
  }
}
