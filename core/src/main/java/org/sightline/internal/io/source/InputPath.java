package org.sightline.internal.io.source;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Location;

/**
 * An input path from the user, split into a file, folder or glob and an optional selector.
 *
 * @param base the file, folder or glob
 * @param matches the files and folders that {@code base} matches, if it is a glob
 * @param selector the text after the # of FILE#LAYER, or empty
 */
record InputPath(Location base, Optional<List<Location>> matches, String selector) {
  static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /**
   * Splits a path at its #, and expands it if it is a glob. A file or folder that exists is taken
   * literally, even if its name has a # or a wildcard in it.
   */
  static InputPath parse(String path, InputFiles inputs) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('#', end - 1)) {
      Location base = Location.of(path.substring(0, end));
      if (inputs.isFile(base) || !inputs.children(base).isEmpty()) {
        return new InputPath(base, Optional.empty(), selectorAfter(path, end));
      }
    }
    for (int end = path.length(); end > 0; end = path.lastIndexOf('#', end - 1)) {
      String glob = path.substring(0, end);
      List<Location> matches = WILDCARD.matcher(glob).find() ? expand(glob, inputs) : List.of();
      if (!matches.isEmpty()) {
        return new InputPath(Location.of(glob), Optional.of(matches), selectorAfter(path, end));
      }
    }
    Location base = Location.of(path);
    if (WILDCARD.matcher(path).find()) {
      return new InputPath(base, Optional.of(List.of()), "");
    }
    if (!base.isOnDisk() || !Files.isDirectory(Path.of(base.path()))) {
      inputs.require(base);
    }
    return new InputPath(base, Optional.empty(), "");
  }

  private static String selectorAfter(String path, int end) {
    return end < path.length() ? path.substring(end + 1) : "";
  }

  private static List<Location> expand(String glob, InputFiles inputs) {
    if (!Location.of(glob).hasFolders()) {
      throw new BadInputException(
          glob
              + " is a glob, but a web server's files cannot be listed. Give each file's URL, or that of a VRT.");
    }
    Matcher wildcard = WILDCARD.matcher(glob);
    int folderLength = glob.lastIndexOf('/', wildcard.find() ? wildcard.start() : 0);
    Location folder = Location.of(glob.substring(0, Math.max(1, folderLength)));
    String pattern = glob.substring(folderLength + 1);
    PathMatcher matcher = matcher(pattern, glob);
    boolean deep = pattern.contains("/") || pattern.contains("**");
    return (deep ? inputs.filesUnder(folder) : inputs.children(folder))
        .stream()
            .filter(
                file -> {
                  String relative = file.path().substring(folderLength + 1);
                  return matcher.matches(Path.of(relative)) && !isHidden(relative, pattern);
                })
            .toList();
  }

  /**
   * Returns whether a glob match contains a hidden file or folder that the pattern does not ask
   * for. Such matches are skipped, as in a shell, because runs keep unfinished layers and unpacked
   * inputs in hidden folders.
   */
  private static boolean isHidden(String relative, String pattern) {
    return ("/" + relative).contains("/.") && !("/" + pattern).contains("/.");
  }

  static PathMatcher matcher(String pattern, String given) {
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + pattern);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          given + " is neither a file nor a glob (" + e.getDescription() + "). Check the path.", e);
    }
  }
}
