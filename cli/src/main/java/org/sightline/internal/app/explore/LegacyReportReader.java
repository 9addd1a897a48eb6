package org.sightline.internal.app.explore;

import java.util.Optional;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.output.report.ReportData;

/**
 * Extracts the report data from report.html, for results of earlier releases, which stored it
 * nowhere else. Only the JSON is read, so none of that page's scripts ever runs.
 */
final class LegacyReportReader {
  private static final String START = "<script id=\"data\" type=\"application/json\">";

  private LegacyReportReader() {}

  /** Returns the data in the folder's report.html, or empty if that is missing or damaged. */
  static Optional<ReportData> read(Location folder) {
    String page = folder.child(ResultFolder.REPORT).readTextIfPresent().orElse("");
    int start = page.indexOf(START);
    int end = page.indexOf("</script>", start);
    return start < 0 || end < 0
        ? Optional.empty()
        : ReportData.parse(page.substring(start + START.length(), end));
  }
}
