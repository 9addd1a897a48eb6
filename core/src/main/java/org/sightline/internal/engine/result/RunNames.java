package org.sightline.internal.engine.result;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;

/** Creates and parses the names of runs, which sort by start time. */
public final class RunNames {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern NAME = Pattern.compile("\\d{8}T\\d{6}\\.\\d{3}Z-[0-9a-f]{8}");
  private static final Duration MAX_RUN_DURATION = Duration.ofDays(7);

  private RunNames() {}

  /** Returns a new name: the start time in UTC, and a random suffix that makes it unique. */
  public static String of(Instant started) {
    return STAMP.format(started) + "-" + HexFormat.of().toHexDigits(new Random().nextInt());
  }

  public static boolean isRunName(String name) {
    return NAME.matcher(name).matches();
  }

  /** Returns whether the run is over a week old, and so assumed dead unless known to be alive. */
  public static boolean isOverdue(String name) {
    return name.compareTo(STAMP.format(Instant.now().minus(MAX_RUN_DURATION))) < 0;
  }

  /**
   * Returns the start time of the named run, formatted as "2026-03-01 04:00:12 UTC". A folder that
   * the user has renamed is called by its name.
   */
  public static String dateOf(String name) {
    if (!isRunName(name)) {
      return name;
    }
    return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
        .format(STAMP.parse(name.substring(0, name.indexOf('-'))));
  }
}
