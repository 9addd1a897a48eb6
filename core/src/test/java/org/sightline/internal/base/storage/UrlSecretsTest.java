package org.sightline.internal.base.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlSecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "https://a.test/s3/dem.tif?X-Amz-Algorithm=A&X-Amz-Signature=SECRET https://a.test/s3/dem.tif",
        "https://a.test/azure/dem.tif?sv=1&se=2&sp=r&skoid=3&sig=SECRET https://a.test/azure/dem.tif",
        "https://a.test/layer/all.gpkg?access_token=SECRET#roads https://a.test/layer/all.gpkg#roads",
        "https://me:SECRET@a.test/login/dem.tif https://a.test/login/dem.tif"
      })
  void whatOnlyGrantsAccessLeavesNoTraceInThePath(String url, String path) {
    assertThat(Location.of(url).path()).isEqualTo(path);
    assertThat(UrlSecrets.reveal(path)).isEqualTo(url);
    assertThat(Location.of(path).path()).isEqualTo(path);
  }

  @Test
  void queriesThatChooseDifferentFilesGiveDifferentPathsThatHideThem() {
    Random random = new Random(1);
    Map<String, String> urlsByPath = new HashMap<>();
    for (int i = 0; i < 300; i++) {
      String file =
          List.of("get?token=", "get.php?api_key=", "dem.tif?versionId=", "wcs/?").get(i % 4);
      String url = "https://b.test/" + file + "SECRET" + random.nextLong();
      assertThat(urlsByPath.put(Location.of(url).path(), url)).isNull();
    }

    urlsByPath.forEach(
        (path, url) -> {
          assertThat(path).doesNotContain("SECRET", "?");
          assertThat(UrlSecrets.urlToRequest(path)).isEqualTo(url);
        });
  }

  @Test
  void secretServesItsNeighboursAndNoOtherOwnersFolderOrServer() {
    Location.of("https://c.test/mine/tiles/all.vrt?sig=SECRET");

    assertThat(UrlSecrets.urlToRequest("https://c.test/mine/more/1.tif"))
        .isEqualTo("https://c.test/mine/more/1.tif?sig=SECRET");
    for (String other :
        List.of(
            "https://c.test/mine2/1.tif",
            "https://c.test.org/mine/1.tif",
            "http://c.test/mine/1.tif",
            "https://c.test:8/mine/1.tif")) {
      assertThat(UrlSecrets.urlToRequest(other)).isEqualTo(other);
    }
  }

  @Test
  void pathFromAnotherProcessIsNotRequestedWithoutItsQuery() {
    assertThatThrownBy(() -> UrlSecrets.urlToRequest("https://query-0123abcd@d.test/get"))
        .hasMessageContaining("Give the whole URL");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "/vsicurl/https://e.test/a.tif?sig=SECRET https://e.test/a.tif",
        "/vsizip//vsicurl/https://e.test/a.zip/b.tif https://e.test/a.zip#b.tif",
        "GPKG:https://e.test:8/a.gpkg?sig=SECRET:ground GPKG:https://e.test:8/a.gpkg:ground",
        "NETCDF:\"/vsicurl/https://e.test/a.nc?sig=SECRET\":z NETCDF:\"https://e.test/a.nc\":z"
      })
  void gdalsNamesOfRemoteFilesBecomeUrls(String given, String resolved) {
    assertThat(GdalName.resolve(given, Location.of("/"))).isEqualTo(resolved);
    assertThat(GdalName.withSecret(resolved).contains("SECRET"))
        .isEqualTo(given.contains("SECRET"));
  }
}
