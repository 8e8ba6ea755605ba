package org.hoverglean.formats.mission;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.geo.LatLon;

/**
 * Changes to a register that are not saved yet. It holds nothing of the file itself, whose other
 * columns may be secret.
 *
 * @param file the register, as the mission names it; while that names another, they do not apply
 * @param from the file that it starts from, as the mission would name it: the register itself,
 *     another of which it is a copy, or nothing for a new one
 * @param stamp of that file, when the first change was made
 */
public record RegisterDraft(String file, String from, String stamp, List<SensorChange> changes) {
  private static final int MAX_CELL = 300;

  /**
   * What becomes of one row.
   *
   * @param sensor the row's key; a new row's begins with a plus
   * @param position where it now lies
   * @param values by the names in {@link RegisterSheet#EDITABLE}
   */
  public record SensorChange(
      String sensor, boolean removed, Optional<LatLon> position, Map<String, String> values) {
    boolean isNew() {
      return sensor.startsWith("+");
    }
  }

  public static RegisterDraft parse(String json) {
    ParsedNode root = Json.parse(json, "The changes to the sensor list", /* lastWins= */ false);
    return new RegisterDraft(
        root.get("file").text(),
        root.get("from").text(),
        root.get("stamp").text(),
        root.get("changes").items().stream().map(RegisterDraft::change).toList());
  }

  private static SensorChange change(ParsedNode node) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : RegisterSheet.EDITABLE) {
      node.find(name).ifPresent(value -> values.put(name, Text.printable(value.text())));
    }
    if (values.values().stream().anyMatch(value -> value.length() > MAX_CELL)) {
      throw new BadInputException(
          "A sensor's value is over " + MAX_CELL + " characters long.", "Shorten it.");
    }
    SensorChange change =
        new SensorChange(
            node.get("sensor").text(), node.find("removed").isPresent(), Optional.empty(), values);
    return node.find("lat").isPresent() || change.isNew()
        ? new SensorChange(
            change.sensor, change.removed, Optional.of(node.position().rounded()), values)
        : change;
  }
}
