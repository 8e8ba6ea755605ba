package org.hoverglean.formats.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hoverglean.BadInputException;
import org.hoverglean.geo.LatLon;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrsTest {
  private static final String UTM =
      """
      PROJCS["Zone 32",GEOGCS["Own",DATUM["Own",SPHEROID["GRS_1980",6378137,298.257222101]],
      PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
      PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",9],
      PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]]
      """;
  private static final LatLon ORIGIN = new LatLon(0, 9);

  @ParameterizedTest(name = "EPSG:{0}")
  @CsvFileSource(resources = "grids.tsv", delimiter = '\t')
  void aGridAgreesWithProjByItsWktAndByItsCode(
      int code, double metres, double x, double y, double lon, double lat, String wkt) {
    LatLon byWkt = Crs.ofWkt(wkt).position(x, y);

    assertThat(byWkt.distanceTo(new LatLon(lat, lon))).isLessThan(metres);
    assertThat(Crs.named("EPSG:" + code).position(x, y).distanceTo(byWkt)).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "epsg:32632",
        "urn:ogc:def:crs:EPSG::32632",
        "urn:ogc:def:crs:EPSG:6.6:32632",
        "http://www.opengis.net/def/crs/EPSG/0/32632"
      })
  void aCodeHasSeveralSpellings(String name) {
    assertThat(Crs.named(name).position(500_000, 0)).isEqualTo(ORIGIN);
  }

  @Test
  void heightsBesideTheSystemAndWkt2WithACodeAreRead() {
    for (String wkt :
        new String[] {
          UTM + ",VERTCS[\"DVR90\",UNIT[\"Foot\",0.3048]]",
          "COMPD_CS[\"Both\"," + UTM + "]",
          "PROJCRS[\"Zone 32\",BASEGEOGCRS[\"WGS 84\",ID[\"EPSG\",4326]],ID[\"EPSG\",32632]]"
        }) {
      assertThat(Crs.ofWkt(wkt).position(500_000, 0)).isEqualTo(ORIGIN);
    }
  }

  @Test
  void aShiftInTheFileIsUsed() {
    String lifted = UTM.replace("222101]", "222101],TOWGS84[0,0,100,0,0,0,0]");

    assertThat(Crs.ofWkt(lifted).position(500_000, 0).distanceTo(ORIGIN)).isBetween(99.9, 100.1);
  }

  @ParameterizedTest
  @CsvSource({
    "6378137, 6378388, datum of \"Own\" to WGS 84 is unknown",
    "Transverse_Mercator, Polyconic, \"Polyconic\" is not one",
    "UNIT, UNIT[UNIT, cut short",
    "0.9996, many, is missing a number",
    "0.0174532925199433, 0.0174532925199E33, more than a turn",
    "0.9996, 1e-12, scale factor",
    "298.257222101, 2.9, not the earth",
    "GEOGCS, LOCAL_CS, neither a GEOGCS"
  })
  void whatCannotBePlacedIsRefused(String good, String bad, String words) {
    assertThatThrownBy(() -> Crs.ofWkt(UTM.replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aPointFarOffItsGridIsRefused() {
    assertThatThrownBy(() -> Crs.ofWkt(UTM).position(32_500_000, 6_000_000))
        .hasMessageContaining("outside the coordinate system \"Zone 32\"");
    assertThatThrownBy(() -> Crs.named("EPSG:3857").position(1e300, 0))
        .hasMessageContaining("outside the coordinate system");
  }
}
