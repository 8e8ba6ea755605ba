package org.hoverglean.formats.mission;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.gis.BoundaryReader;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.radio.LoraRegion;
import org.hoverglean.radio.Territory;

/** A first mission file, with comments, whose guesses suit the field well enough to plan. */
public final class MissionTemplate {
  private static final LatLon EXAMPLE_CENTRE = new LatLon(47.397742, 8.545594);
  private static final int EXAMPLE_SIDE_M = 200;
  private static final double SENSORS_PER_HECTARE = 5;
  private static final int MIN_SENSORS = 30;
  private static final int MAX_SENSORS = 300;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");

  private MissionTemplate() {}

  /** For a square at the home of PX4's simulator. */
  public static String example() {
    Field field = Field.square(EXAMPLE_CENTRE, EXAMPLE_SIDE_M);
    String keys =
        format(
            "  square: {side: %d m, lat: %.6f, lon: %.6f}\n"
                + "  # boundary: field.kml   # instead of the square: see docs/map-files.md",
            EXAMPLE_SIDE_M, EXAMPLE_CENTRE.lat(), EXAMPLE_CENTRE.lon());
    return fill(field, fieldKeys(field, keys), Optional.empty(), Optional.of(EXAMPLE_CENTRE));
  }

  /** For a field from a file at {@code path}, and no register. */
  public static String of(
      BoundaryReader.Boundary boundary,
      String path,
      Optional<String> feature,
      Optional<String> crs) {
    return of(SiteFiles.of(boundary), Optional.of(path), feature, Optional.empty(), crs);
  }

  /**
   * For a field, a register or both. The obstacles in the field's file become keep-out zones.
   *
   * @param boundary the path from the mission's folder to the field's file
   * @param register and to the sensors'
   * @param crs the system of files that name none
   */
  public static String of(
      SiteFiles site,
      Optional<String> boundary,
      Optional<String> feature,
      Optional<String> register,
      Optional<String> crs) {
    String chosen = feature.map(choice -> "\n  feature: " + scalar(choice)).orElse("");
    String keys =
        boundary
            .map(path -> fieldKeys(site.field(), "  boundary: " + scalar(path) + chosen))
            .orElse(
                """
                # With a sensor list, a field is needed only for a map.
                # field:
                #   boundary: field.kml\
                """);
    if (crs.isPresent()) {
      keys +=
          "\n\n# For files that do not name their own coordinate system.\ncrs: "
              + scalar(crs.get());
    }
    if (site.boundary().filter(read -> !read.obstacles().isEmpty()).isPresent()) {
      keys +=
          "\n\n"
              + "# The exclusions and obstacles that the same file marks.\n"
              + "keep_out:\n"
              + "  zones:\n"
              + "    - "
              + scalar(boundary.orElseThrow());
    }
    String text = fill(site.field(), keys, register, Optional.empty());
    return site.sensors().stream().anyMatch(sensor -> sensor.device().isPresent())
        ? forLorawan(text, Territory.at(site.field().frame().origin()))
        : text;
  }

  /** Turns a mission with a sensor list into one for loggers, whose records are downloaded. */
  public static String forLoggers(String text) {
    return text.replaceFirst("(?m)^  # loss:", resource("template-loggers.yaml") + "$0")
        .replaceFirst("# hear this share of the sensors", "# download this share of the loggers")
        .replaceFirst(
            "(?m)^  packet:.*",
            "  wake_up: 1 s            # lets the loggers' radios sleep between visits");
  }

  /** In place of the settings of our own protocol. */
  private static String forLorawan(String text, Territory territory) {
    LoraRegion region =
        territory
            .usualRegion()
            .filter(usual -> usual != LoraRegion.EU433)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "hoverglean knows no LoRaWAN region for " + territory.name() + ".",
                        "Write the mission as docs/lorawan.md shows, with the region on the"
                            + " sensors' labels."));
    return text.replaceFirst(
            "(?ms)^# The drone listens as it flies.*?^  packet:[^\\n]*\\n",
            resource("template-lorawan.yaml").replace("${region}", region.name()))
        .replaceFirst(
            "(?m)^  # loss:",
            "  keys: keys.csv          # dev_eui, join_eui and app_key; only real sensors need it\n"
                + "$0")
        .replaceFirst("sensors: 100 %", "sensors: 90 % ");
  }

  /**
   * With a guess at the battery, so that a long flight is split. Waiting for LoRaWAN sensors takes
   * a large one.
   */
  static String withBattery(String text, SiteFiles site) {
    boolean lorawan = site.sensors().stream().anyMatch(sensor -> sensor.device().isPresent());
    return text.replaceFirst(
        "(?m)^  # endurance: \\d+ min  ", "  endurance: " + (lorawan ? 40 : 25) + " min    ");
  }

  private static String fieldKeys(Field field, String keys) {
    return format("# %.2f ha.\nfield:\n%s", field.areaM2() / 1e4, keys);
  }

  private static String fill(
      Field field, String siteKeys, Optional<String> register, Optional<LatLon> dock) {
    LatLon corner = dock.orElseGet(() -> field.frame().toLatLon(field.hullCorners().get(0)));
    Map<String, String> values =
        Map.of(
            "site", siteKeys,
            "off", dock.isPresent() ? "" : "# ",
            "dock", format("{lat: %.6f, lon: %.6f}", corner.lat(), corner.lon()),
            "sensors", register.map(path -> "  register: " + scalar(path)).orElse(count(field)),
            "share", format("%-15s", register.isPresent() ? "100 %" : "90 %"),
            "radio", radio(Territory.at(field.frame().origin())).stripTrailing());
    // In one pass, since a file's name may look like a placeholder.
    return PLACEHOLDER
        .matcher(resource("template.yaml"))
        .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(values.get(found.group(1)))));
  }

  private static String count(Field field) {
    long count = 10 * Math.round(field.areaM2() / 1e4 * SENSORS_PER_HECTARE / 10);
    return format(
        "  count: %-16d # or density: 5 /ha, or register: sensors.csv with id, lat and lon",
        Math.max(MIN_SENSORS, Math.min(MAX_SENSORS, count)));
  }

  private static String radio(Territory territory) {
    LoraRegion region = territory.usualRegion().orElse(null);
    if (region == null) {
      return resource("template-no-region.yaml").replace("${place}", territory.name());
    }
    int kilohertz = region.advisedBandwidthHz() / 1000;
    return resource("template-lora.yaml")
        .replace("${region}", region.name())
        .replace(
            "${frequency}",
            territory
                .advisedMegahertz()
                .map(
                    mhz ->
                        format(
                            "\n  frequency: %-12s # %s; set the sensors alike",
                            Text.number(mhz) + " MHz",
                            territory.part().isPresent()
                                ? "only a part of the band is free there"
                                : "the band with the longest duty cycle"))
                .orElse(""))
        .replace(
            "${bandwidth}",
            kilohertz
                + " kHz"
                + (region.expectsHopping(region.advisedBandwidthHz() / 2)
                    ? "      # a narrower channel would have to hop; set the sensors alike"
                    : ""));
  }

  private static String resource(String name) {
    return TextFiles.resource(MissionTemplate.class, name);
  }

  /** In quotes, unless YAML is sure to read it as it stands. */
  static String scalar(String text) {
    if (text.matches("[\\w./][-\\w./]*")) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              boolean safe =
                  Character.isLetter(c) || (c >= ' ' && c <= '~' && c != '"' && c != '\\');
              quoted.append(safe ? Character.toString(c) : format("\\U%08X", c));
            });
    return quoted + "\"";
  }
}
