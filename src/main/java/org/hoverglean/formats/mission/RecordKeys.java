package org.hoverglean.formats.mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoverglean.Text.format;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.Measurand;
import org.hoverglean.mission.Sensors;

/** The {@code records} and {@code keys} under a mission's {@code sensors}, both ways. */
final class RecordKeys {
  private static final double DAY_SECONDS = 86_400;
  static final double USUAL_WAITING_SECONDS = 14 * DAY_SECONDS;
  private static final int RESOLUTION_DIGITS = 4;

  private RecordKeys() {}

  static Sensors read(
      ParsedNode node, Sensors sensors, MissionFiles files, Optional<LorawanKeys> lorawan) {
    Optional<Logging> records =
        lorawan.map(LorawanKeys::logging).or(() -> node.find("records").map(RecordKeys::logging));

    return sensors.with(records, node.find("keys").map(keys -> keyFile(keys, files)));
  }

  private static String keyFile(ParsedNode keys, MissionFiles files) {
    String name = keys.text();
    if (name.isEmpty() || name.matches("(0[xX])?\\p{XDigit}{32}")) {
      throw keys.error(
          "sensors.keys is the name of a file, because a plan must contain no secret.",
          "Make one with hoverglean keys, and give its name.");
    }
    return keys.blame(() -> files.unvetted(name)).toAbsolutePath().normalize().toString();
  }

  private static Logging logging(ParsedNode node) {
    node.allow("every", "waiting", "values");
    List<ParsedNode> listed = node.get("values").items();
    if (listed.isEmpty() || listed.size() > Logging.MAX_VALUES) {
      throw node.get("values")
          .error(
              format(
                  "A record has %d values; the range is 1 to %d.",
                  listed.size(), Logging.MAX_VALUES),
              "List what each sensor measures.");
    }
    Set<String> names = new HashSet<>();
    Logging logging =
        new Logging(
            node.get("every").quantity(Quantity.TIME, 1, 30 * DAY_SECONDS),
            waitingSeconds(node),
            listed.stream().map(value -> value(value, names)).toList());
    if (logging.usualBacklog() > Logging.MAX_BACKLOG) {
      throw node.nearest("waiting")
          .error(
              format(
                  "That is %d records in each sensor; the limit is %d.",
                  logging.usualBacklog(), Logging.MAX_BACKLOG),
              "Check every and waiting, and their units.");
    }
    return logging;
  }

  static double waitingSeconds(ParsedNode records) {
    return records
        .optional("waiting", Quantity.TIME, 1, 3650 * DAY_SECONDS)
        .orElse(USUAL_WAITING_SECONDS);
  }

  private static Measurand value(ParsedNode node, Set<String> names) {
    node.allow("name", "unit", "resolution");
    String name = text(node.get("name"), Measurand.MAX_NAME_BYTES);
    if (name.isEmpty() || !names.add(name)) {
      throw node.get("name")
          .error(
              name.isEmpty()
                  ? "A value's name is empty."
                  : "Two values are named " + Text.quote(name) + ".",
              "Give each a name of its own.");
    }
    Measurand value =
        new Measurand(
            name,
            node.find("unit")
                .filter(unit -> !unit.isEmpty())
                .map(unit -> text(unit, Measurand.MAX_UNIT_BYTES))
                .orElse(""),
            node.get("resolution").number(1e-6, 10_000));
    if (value.step().precision() > RESOLUTION_DIGITS) {
      throw node.get("resolution")
          .error(
              format("A resolution has at most %d significant digits.", RESOLUTION_DIGITS),
              "Give one such as 0.1 or 0.0625.");
    }
    return value;
  }

  private static String text(ParsedNode node, int mostBytes) {
    String text = node.text();
    if (text.getBytes(UTF_8).length > mostBytes || !text.equals(Text.printable(text))) {
      throw node.error(
          format("%s is %s, which a sensor cannot send.", node.name(), Text.quote(text)),
          format("Write it on one line, in up to %d bytes.", mostBytes));
    }
    return text;
  }

  static void write(Sensors sensors, Json.Fields fields) {
    sensors
        .records()
        .ifPresent(
            records -> {
              Json.Fields keys =
                  Json.object("every", Quantity.TIME.write(records.everySeconds()))
                      .with("waiting", Quantity.TIME.write(records.waitingSeconds()));
              fields.with(
                  "records",
                  sensors.areLorawan()
                      ? keys
                      : keys.withEach(
                          "values",
                          records.values(),
                          value ->
                              Json.object("name", value.name())
                                  .with("unit", value.unit())
                                  .with("resolution", value.resolution())));
            });
    sensors.keys().ifPresent(file -> fields.with("keys", file));
  }
}
