package org.sightline.internal.io.copernicus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.remote.DownloadProgress;

/**
 * Reads a product's {@code tileList.txt}. A square that the list lacks is taken for sea, so a list
 * that may be incomplete is an error.
 */
public final class TileList {
  private static final String NAME = "tileList.txt";

  private TileList() {}

  /** Returns the squares that have a tile, from the cache, which is filled if necessary. */
  public static Set<Square> throughCache(Product product) {
    return fromCache(product)
        .orElseGet(
            () -> {
              String text = download(product);
              Set<Square> squares = parse(product, text);
              // The gzip format has a checksum, which shows if the copy is damaged later.
              TileCache.writing(
                  () ->
                      cacheFile(product)
                          .write(
                              out -> {
                                GZIPOutputStream packed = new GZIPOutputStream(out);
                                packed.write(text.getBytes(UTF_8));
                                packed.finish();
                              }));
              return squares;
            });
  }

  /** Returns the squares that have a tile, if the cache has an undamaged list. */
  public static Optional<Set<Square>> fromCache(Product product) {
    try {
      return Optional.of(
          parse(
              product,
              new String(
                  cacheFile(product).read(in -> new GZIPInputStream(in).readAllBytes()), UTF_8)));
    } catch (UncheckedIOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** Returns the squares that have a tile, without using the cache. */
  public static Set<Square> fromServer(Product product) {
    return parse(product, download(product));
  }

  private static Location cacheFile(Product product) {
    return TileCache.folderOf(product).child(NAME + ".gz");
  }

  private static String download(Product product) {
    Location list = product.published(NAME);
    Location copy = Location.of(TemporaryFiles.newPath(".txt").toString());
    DownloadProgress progress =
        DownloadProgress.start("the list of the tiles of " + product.title(), 1);
    try {
      TileCache.download(list, Path.of(copy.path()), progress);
      return new String(copy.read(), UTF_8);
    } finally {
      copy.delete();
    }
  }

  private static Set<Square> parse(Product product, String text) {
    Set<Square> squares = new HashSet<>();
    for (String line : text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList()) {
      squares.add(
          Square.inName(line)
              .filter(square -> line.contains(product.tilePrefix()))
              .orElseThrow(
                  () ->
                      notAList(
                          product,
                          SavedText.quoted(line)
                              + " is not the name of a tile of "
                              + product.title())));
    }
    if (squares.isEmpty()) {
      throw notAList(product, "it is empty");
    }
    return squares;
  }

  private static UncheckedIOException notAList(Product product, String reason) {
    return product.published(NAME).failure("use", new IOException(reason));
  }
}
