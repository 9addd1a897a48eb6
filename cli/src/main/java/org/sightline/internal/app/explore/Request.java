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
 * What a page asks. A field that is missing or out of range is a {@link BadInputException}.
 *
 * @param route the method and what follows the token in the path, as in "GET /relief"
 * @param fields those of the query, or of a POST's body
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

  int whole(String name, int least, int most) {
    double number = number(name, new Range(least, most));
    if (number != Math.rint(number)) {
      throw new BadInputException("The " + name + " must be a whole number.");
    }
    return (int) number;
  }

  /** The cell of a window that the fields column and row name. */
  Cell cellIn(Window cells) {
    return new Cell(
        whole("column", cells.column(), cells.endColumn() - 1),
        whole("row", cells.row(), cells.endRow() - 1));
  }

  /** A field that has fields of its own. */
  Request part(String name) {
    return of(name, fields.get(name));
  }

  /** A field that is a list of such parts. */
  List<Request> parts(String name) {
    if (!(fields.get(name) instanceof JsonArray list)) {
      throw new BadInputException("The request lacks its " + name + ".");
    }
    return list.asList().stream().map(part -> of(name, part)).toList();
  }

  private Request of(String name, @Nullable JsonElement part) {
    if (!(part instanceof JsonObject object)) {
      throw new BadInputException("The request lacks its " + name + ".");
    }
    return new Request(route, object);
  }
}
