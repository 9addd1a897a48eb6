package org.sightline.internal.app.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import org.sightline.internal.base.storage.Store;
import org.sightline.internal.output.report.Picture;

/** An HTTP response. {@code cacheable} says whether the browser may cache it. */
record Reply(int status, String type, boolean cacheable, Store.Content content) {
  static Reply page(Store.Content html) {
    return new Reply(200, "text/html; charset=utf-8", false, html);
  }

  static Reply json(JsonElement json) {
    return new Reply(
        200, "application/json", false, out -> out.write(json.toString().getBytes(UTF_8)));
  }

  static Reply tile(Picture picture) {
    return new Reply(200, "image/png", true, out -> out.write(picture.toPng()));
  }

  static Reply error(int status, String reason) {
    return new Reply(
        status, "text/plain; charset=utf-8", false, out -> out.write(reason.getBytes(UTF_8)));
  }
}
