package org.sightline.internal.model.observer;

import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;

/** Moves each observer to the highest cell within a distance, measured between cell centres. */
final class Snapping {
  private static final int READING_PIECE = 1024;

  private Snapping() {}

  /** The highest cell found so far. Ties go to the nearest cell, then to the first in row order. */
  private static final class Summit {
    float elevation = Float.NEGATIVE_INFINITY;
    double square;
    int column;
    int row;

    void offer(float height, double away, int atColumn, int atRow) {
      boolean earlier = atRow < row || (atRow == row && atColumn < column);
      if (height > elevation
          || (height == elevation && (away < square || (away == square && earlier)))) {
        elevation = height;
        square = away;
        column = atColumn;
        row = atRow;
      }
    }
  }

  static void apply(List<PendingEye> all, double metres, TerrainReader bare) {
    PendingEye.forEachNeighbourhood(all, bare, members -> snap(all, members, metres, bare));
  }

  private static void snap(
      List<PendingEye> all, List<Integer> members, double metres, TerrainReader bare) {
    Grid grid = bare.grid();
    Eye.Builder radius = Eye.newBuilder().setRadius(metres).setAzimuthTo(360);
    List<Summit> summits = Stream.generate(Summit::new).limit(members.size()).toList();
    List<Eye> circles =
        members.stream()
            .map(i -> all.get(i).cell())
            .map(cell -> radius.setColumn(cell.column()).setRow(cell.row()).build())
            .toList();
    List<Window> boxes = circles.stream().map(circle -> Reach.box(circle, grid)).toList();
    Window box = boxes.stream().reduce(Window.EMPTY, Window::union).intersection(grid.bounds());
    for (Window piece : box.split(READING_PIECE)) {
      Field field = bare.ground(piece);
      for (int i = 0; i < members.size(); i++) {
        Window own = all.get(members.get(i)).cell();
        Reach reach = new Reach(circles.get(i), grid);
        search(field, own, boxes.get(i).intersection(piece), reach, summits.get(i));
      }
    }
    for (int i = 0; i < members.size(); i++) {
      Summit summit = summits.get(i);
      if (summit.square > 0) {
        all.get(members.get(i))
            .eye()
            .setColumn(summit.column)
            .setRow(summit.row)
            .setX(grid.x(summit.column + 0.5))
            .setY(grid.y(summit.row + 0.5));
      }
    }
  }

  private static void search(Field ground, Window own, Window near, Reach reach, Summit summit) {
    for (int row = near.row(); row < near.endRow(); row++) {
      for (int column = near.column(); column < near.endColumn(); column++) {
        double square = reach.squaredDistance(column - own.column(), row - own.row());
        if (square <= reach.outerSquare()) {
          summit.offer(ground.at(column, row), square, column, row);
        }
      }
    }
  }
}
