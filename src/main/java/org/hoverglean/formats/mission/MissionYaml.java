package org.hoverglean.formats.mission;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.gis.GeoJson;
import org.hoverglean.mission.Mission;

/** Writes a mission as YAML for people to edit. A long boundary or a register goes beside it. */
public final class MissionYaml {
  private static final int MOST_CORNERS_IN_PLACE = 12;

  private MissionYaml() {}

  public static void write(Mission mission, List<String> comments, Path file) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.yaml$", "");
    Json.Fields fields = Json.object("format", MissionFile.FORMAT);
    MissionJson.of(mission).entries().forEach(fields::with);
    if (mission.field().shape().getNumPoints() > MOST_CORNERS_IN_PLACE) {
      TextFiles.write(
          file.resolveSibling(stem + ".geojson"),
          Json.write(GeoJson.geometry(mission.field()).with("format", MissionFile.FORMAT)));
      fields.with("field", Json.object("boundary", stem + ".geojson"));
    }
    if (!mission.sensors().register().isEmpty()) {
      RegisterWriter.writeCsv(mission.sensors(), file.resolveSibling(stem + ".csv"));
      fields.with(
          "sensors", MissionJson.withCommonKeys(Json.object("register", stem + ".csv"), mission));
    }
    StringBuilder yaml = new StringBuilder();
    comments.forEach(line -> yaml.append(("# " + Text.printable(line)).strip()).append('\n'));
    fields.entries().forEach((key, value) -> yaml.append(key).append(':').append(block(value)));
    TextFiles.write(file, yaml.toString());
  }

  private static String block(Object value) {
    if (value instanceof Json.Fields fields) {
      return "\n  " + lines(fields, "\n  ") + "\n";
    }
    if (value instanceof List<?> list && !list.isEmpty()) {
      return list.stream()
          .map(item -> "\n  - " + lines((Json.Fields) item, "\n    "))
          .collect(Collectors.joining("", "", "\n"));
    }
    return " " + flow(value) + "\n";
  }

  private static String lines(Json.Fields fields, String between) {
    return fields.entries().entrySet().stream()
        .map(entry -> entry.getKey() + ": " + flow(entry.getValue()))
        .collect(Collectors.joining(between));
  }

  private static String flow(Object value) {
    if (value instanceof Json.Fields fields) {
      return "{" + lines(fields, ", ") + "}";
    }
    if (value instanceof List<?> list) {
      return list.stream().map(MissionYaml::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Double number ? Json.number(number) : quotedIfNeeded(value.toString());
  }

  private static String quotedIfNeeded(String text) {
    return text.matches("(-?\\w|/)([\\w./% -]*[\\w%])?") && !text.equalsIgnoreCase("null")
        ? text
        : "'" + text.replace("'", "''") + "'";
  }
}
