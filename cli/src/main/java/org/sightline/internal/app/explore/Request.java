package org.sightline.internal.app.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Range;

/**
 * An HTTP request from the map page. The accessors throw {@link BadInputException} if a required
 * field is missing or out of range.
 *
 * @param route the HTTP method and the URL's path after its secret token, as in "GET /relief"
 * @param fields the query parameters, or the JSON body of a POST
 */
record Request(String route, JsonObject fields) {
  Optional<String> text(String name) {
    return Optional.ofNullable(fields.get(name))
        .filter(field -> !field.isJsonNull())
        .map(field -> field.isJsonPrimitive() ? field.getAsString() : "");
  }

  double number(String name, Range range) {
    double number;
    try {
      number = Double.parseDouble(text(name).orElse(""));
    } catch (NumberFormatException e) {
      throw new BadInputException("The " + name + " must be a number.", e);
    }
    range.check("The " + name, number);
    return number;
  }

  int integer(String name, int min, int max) {
    double number = number(name, new Range(min, max));
    if (number != Math.rint(number)) {
      throw new BadInputException("The " + name + " must be a whole number.");
    }
    return (int) number;
  }

  /** Returns the cell in the fields "column" and "row", which must be inside {@code cells}. */
  Cell cellIn(Window cells) {
    return new Cell(
        integer("column", cells.column(), cells.endColumn() - 1),
        integer("row", cells.row(), cells.endRow() - 1));
  }

  /** Returns the nested JSON object in the field {@code name}. */
  Request part(String name) {
    return of(name, fields.get(name));
  }

  /** Returns the nested JSON objects in the array field {@code name}. */
  List<Request> parts(String name) {
    if (!(fields.get(name) instanceof JsonArray list)) {
      throw new BadInputException("The request has no valid field '" + name + "'.");
    }
    return list.asList().stream().map(part -> of(name, part)).toList();
  }

  private Request of(String name, @Nullable JsonElement part) {
    if (!(part instanceof JsonObject object)) {
      throw new BadInputException("The request has no valid field '" + name + "'.");
    }
    return new Request(route, object);
  }
}
