package org.sightline.internal.engine.result;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;

/** The names of runs, which sort by the time at which they started. */
public final class RunNames {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern NAME = Pattern.compile("\\d{8}T\\d{6}\\.\\d{3}Z-[0-9a-f]{8}");
  private static final Duration LONGEST_RUN = Duration.ofDays(7);

  private RunNames() {}

  /** Returns a new name: the start time in UTC, and a random suffix that makes it unique. */
  public static String of(Instant started) {
    return STAMP.format(started) + "-" + HexFormat.of().toHexDigits(new Random().nextInt());
  }

  /** Whether a name has the form of a run's. */
  public static boolean isOne(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * Whether the run started so long ago that it is taken to have died, if nothing says otherwise.
   */
  public static boolean isOverdue(String name) {
    return name.compareTo(STAMP.format(Instant.now().minus(LONGEST_RUN))) < 0;
  }

  /** When the run of this name started, as in "2026-03-01 04:00:12 UTC". */
  public static String dateOf(String name) {
    return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
        .format(STAMP.parse(name.substring(0, name.indexOf('-'))));
  }
}
