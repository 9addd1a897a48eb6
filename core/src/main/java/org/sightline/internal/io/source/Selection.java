package org.sightline.internal.io.source;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.Contents;
import org.sightline.internal.io.gdal.Gdal;

/** Picks the members or layers that the part of a path after its # names. */
record Selection(InputPath given, Format format) {
  /**
   * Returns the datasets, or the layers of them, that the selector names.
   *
   * @param mustSelect whether it is an error if the selector names none
   */
  List<Found> pick(List<Found> all, boolean mustSelect) {
    String[] memberAndLayer = given.selector().split("#", 2);
    List<Found> selected = new ArrayList<>();
    Set<String> choices = new LinkedHashSet<>();
    for (Found found : all) {
      String member = memberOf(found);
      boolean isAsked = !member.isEmpty() && isMember(member, memberAndLayer[0]);
      if (isAsked && memberAndLayer.length == 1) {
        selected.add(found);
      } else {
        found
            .contents()
            .layerNamed(isAsked ? memberAndLayer[1] : given.selector())
            .map(layer -> layerOf(found, layer))
            .ifPresent(selected::add);
      }
      choices.addAll(member.isEmpty() ? found.contents().layers().keySet() : List.of(member));
    }
    if (selected.isEmpty() && mustSelect) {
      throw new BadInputException(
          given.base()
              + " has nothing called "
              + SavedText.quoted(given.selector())
              + (choices.isEmpty()
                  ? ". It has no layers, so leave that out."
                  : ". After the #, give one of " + SavedText.listed(choices) + "."));
    }
    return selected;
  }

  private Found layerOf(Found file, String layer) {
    Contents contents = file.contents();
    if (format == Format.RASTER) {
      Source source = file.source();
      Source part =
          new Source(
              source.file(), requireNonNull(contents.layers().get(layer)), source + "#" + layer);
      contents =
          Contents.of(part, true).orElseThrow(() -> Gdal.unreadable(part, format.noun(), true));
    }
    return new Found(contents, layer, file.stored(), file.named(), file.packed());
  }

  /**
   * Returns a dataset's path within the archive or folder that was given, or empty if it is in
   * none.
   */
  private String memberOf(Found found) {
    String label = found.source().label();
    String base = given.base().path();
    return label.startsWith(base + "#") || label.startsWith(base + "/")
        ? label.substring(base.length() + 1)
        : "";
  }

  /**
   * Whether a file in an archive is the one asked for: by its path, its name, or a glob of paths.
   */
  private static boolean isMember(String path, String asked) {
    return Stream.of(path, Location.stemOf(path))
            .anyMatch(form -> ("/" + form).endsWith("/" + asked))
        || path.startsWith(asked + "/")
        || (InputPath.WILDCARD.matcher(asked).find()
            && InputPath.matcher(asked, asked).matches(Path.of(path)));
  }
}
