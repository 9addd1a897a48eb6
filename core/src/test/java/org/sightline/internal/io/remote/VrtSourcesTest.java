package org.sightline.internal.io.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VrtSourcesTest {
  private static Optional<String> rewritten(String name) {
    String xml = "<SourceFilename relativeToVRT=\"0\">" + name + "</SourceFilename>";
    return VrtSources.rewrite(xml.getBytes(UTF_8)).map(text -> text.replaceAll("<[^>]*>", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/vsicurl/https://f.test/a&amp;b.tif?sig=SECRET&amp;se=1|/vsigs/_https/f.test/a&amp;b.tif",
        "/vsizip//vsicurl/http://f.test/a.zip/b.tif|/vsizip//vsigs/_http/f.test/a.zip/b.tif",
        "NETCDF:\"/vsicurl/https://f.test/a.nc\":z|NETCDF:\"/vsigs/_https/f.test/a.nc\":z"
      })
  void remoteSourceGoesThroughTheRelay(String name, String relayed) {
    assertThat(rewritten(name)).contains(relayed);
  }

  /** The class path of this module's tests has no client for S3. */
  @ParameterizedTest
  @ValueSource(strings = {"/vsis3/bucket/a.tif", "/vsiaz/container/a.tif", "/data/a.tif"})
  void sourceWithoutAClientIsLeftToGdal(String name) {
    assertThat(rewritten(name)).isEmpty();
  }

  @Test
  void sourceIsLeftToAGdalThatWasSetUpToSignIn() {
    System.setProperty("GDAL_HTTP_USERPWD", "me:password");
    try {
      assertThat(rewritten("/vsicurl/https://f.test/a.tif")).isEmpty();
    } finally {
      System.clearProperty("GDAL_HTTP_USERPWD");
    }
  }
}
