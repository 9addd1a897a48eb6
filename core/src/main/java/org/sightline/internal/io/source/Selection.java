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

/** Selects the archive members or layers named by the selector, the text after a path's #. */
record Selection(InputPath given, DatasetKind format) {
  /** Returns the selected datasets or layers. Throws if there are none and {@code mustSelect}. */
  List<FoundDataset> pick(List<FoundDataset> all, boolean mustSelect) {
    String[] memberAndLayer = given.selector().split("#", 2);
    List<FoundDataset> selected = new ArrayList<>();
    Set<String> choices = new LinkedHashSet<>();
    for (FoundDataset found : all) {
      String member = memberOf(found);
      boolean isAsked = !member.isEmpty() && isMember(member, memberAndLayer[0]);
      if (isAsked && memberAndLayer.length == 1) {
        selected.add(found);
      } else {
        String name = isAsked ? memberAndLayer[1] : given.selector();
        found.contents().layerNamed(name).ifPresent(layer -> selected.add(layerOf(found, layer)));
      }
      choices.addAll(member.isEmpty() ? found.contents().layers().keySet() : List.of(member));
    }
    if (selected.isEmpty() && mustSelect) {
      throw new BadInputException(
          given.base()
              + " has no layer or file called "
              + SavedText.quoted(given.selector())
              + (choices.isEmpty()
                  ? ". It has no layers, so remove the # and the name after it."
                  : ". After the #, give one of " + SavedText.listed(choices) + "."));
    }
    return selected;
  }

  private FoundDataset layerOf(FoundDataset file, String layer) {
    Contents contents = file.contents();
    if (format == DatasetKind.RASTER) {
      Source source = file.source();
      Source part =
          new Source(
              source.file(), requireNonNull(contents.layers().get(layer)), source + "#" + layer);
      contents =
          Contents.of(part, true).orElseThrow(() -> Gdal.unreadable(part, format.noun(), true));
    }
    return new FoundDataset(contents, layer, file.stored(), file.named(), file.packed());
  }

  /** Returns a dataset's path in the archive or folder that the user gave, or "" if outside it. */
  private String memberOf(FoundDataset found) {
    String label = found.source().label();
    String base = given.base().path();
    return label.startsWith(base + "#") || label.startsWith(base + "/")
        ? label.substring(base.length() + 1)
        : "";
  }

  /** Returns whether {@code asked} names an archive member by path, name, parent folder or glob. */
  private static boolean isMember(String path, String asked) {
    return Stream.of(path, Location.stemOf(path))
            .anyMatch(form -> ("/" + form).endsWith("/" + asked))
        || path.startsWith(asked + "/")
        || (InputPath.WILDCARD.matcher(asked).find()
            && InputPath.matcher(asked, asked).matches(Path.of(path)));
  }
}
