package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.formats.gis.PointTable;
import org.hoverglean.formats.table.CsvWriter;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.geo.CoordinateSlip;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Sensors;

/** Where each sensor lies: a table, the points of a map, or the list that a plan keeps of it. */
final class SensorRegister {
  static final int MAX_MEGABYTES = 20;
  private static final int MAX_NAME = 100;

  /** A sensor on the boundary may be surveyed a little outside it. */
  private static final double MAX_OUTSIDE_M = 100;

  /** A spreadsheet may give a whole number decimals; three of them could be thousands. */
  private static final Pattern ID =
      Pattern.compile("0[xX](\\p{XDigit}{1,8})|(\\d{1,10})(?:[.,]00?)?");

  /** Only a plan keeps it: in a register it would be out of date by the next visit. */
  static final String BACKLOG = "backlog";

  private static final List<String> KEYS =
      List.of(
          "id",
          "name",
          "lat",
          "lon",
          BACKLOG,
          WrittenLosses.STATED,
          WrittenLosses.LEARNED_MEAN,
          WrittenLosses.LEARNED_SPREAD);

  private record RegisterRow(
      String place,
      String id,
      String name,
      LatLon position,
      WrittenLosses losses,
      Optional<Integer> backlog,
      Optional<LorawanDevice> device) {}

  private SensorRegister() {}

  static PointTable points(Path file, ImportContext context) {
    return PointTable.read(file, MAX_MEGABYTES, "a sensor list", /* onGrid= */ false, context);
  }

  /** Without a field, a sensor may lie anywhere. */
  static List<Sensors.Placed> read(
      Path file, Optional<Field> field, ImportContext context, Optional<LorawanKeys> lorawan) {
    PointTable points = points(file, context);
    Table table = points.table();
    requireCount(table.rows().size());
    RegisterColumns columns = RegisterColumns.of(points, lorawan.isPresent(), context.notes());
    boolean tails = lorawan.isEmpty() && columns.areEuis(table);
    if (tails) {
      context
          .notes()
          .add(
              table.name(),
              "The ids are taken from the last 8 digits of each DevEUI, which suits only sensors"
                  + " that run hoverglean's own library. FOR LORAWAN SENSORS, set radio.kind:"
                  + " lorawan.");
    }
    Optional<Function<TableRow, LorawanDevice>> devices =
        lorawan.map(keys -> keys.columns(table, file));
    Function<TableRow, WrittenLosses> losses = WrittenLosses.in(table, context.notes());
    return of(
        table.rows().stream()
            .map(
                row ->
                    new RegisterRow(
                        row.place(),
                        tails
                            ? "0x" + Eui.digits(row.cell(columns.id())).substring(8)
                            : row.cell(columns.id()),
                        CsvWriter.unguarded(columns.name().map(row::cell).orElse("")),
                        points.position(row),
                        losses.apply(row),
                        Optional.empty(),
                        devices.map(device -> device.apply(row)))),
        field);
  }

  static List<Sensors.Placed> read(
      List<ParsedNode> rows, Optional<Field> field, Notes notes, Optional<LorawanKeys> lorawan) {
    requireCount(rows.size());
    // Release 0.1.0 allowed any other key, so one is noted and not refused.
    for (ParsedNode row : rows) {
      row.entries().keySet().stream()
          .filter(
              key ->
                  !KEYS.contains(key)
                      && !(lorawan.isPresent() && LorawanKeys.ENTRY_KEYS.contains(key)))
          .forEach(
              key ->
                  notes.add(
                      row.place(), "The key " + Text.quote(key) + " of a sensor is ignored."));
    }
    return of(
        rows.stream()
            .map(
                row ->
                    new RegisterRow(
                        row.place(),
                        lorawan
                            .flatMap(unused -> row.find("dev_eui"))
                            .orElseGet(() -> row.get("id"))
                            .text(),
                        text(row, "name"),
                        row.position(),
                        WrittenLosses.in(row),
                        row.find(BACKLOG).map(records -> records.whole(0, Logging.MAX_BACKLOG)),
                        lorawan.map(keys -> keys.entry(row)))),
        field);
  }

  static String text(ParsedNode row, String key) {
    return row.find(key).filter(ParsedNode::isText).map(ParsedNode::text).orElse("");
  }

  private static void requireCount(int count) {
    if (count == 0 || count > Sensors.MAX_REGISTERED) {
      throw new BadInputException(
          count == 0
              ? "The sensor list has no sensors."
              : format(
                  "The sensor list has %d sensors; the limit is %d.",
                  count, Sensors.MAX_REGISTERED),
          "Check that it is the right file, or give sensors.count.");
    }
  }

  private static List<Sensors.Placed> of(Stream<RegisterRow> rows, Optional<Field> field) {
    Map<Long, String> seen = new HashMap<>();
    List<Sensors.Placed> register = new ArrayList<>();
    for (RegisterRow row : rows.toList()) {
      try {
        long id = row.device.isPresent() ? LorawanKeys.eui(row.id) : id(row.id);
        String earlier = seen.put(id, row.place);
        if (earlier != null) {
          throw new BadInputException(
              format("Sensor %s is listed twice, first at %s.", Eui.label(id), earlier),
              "Keep one of them.");
        }
        if (row.name.length() > MAX_NAME) {
          throw new BadInputException(
              "The name is over " + MAX_NAME + " characters long.", "Shorten it.");
        }
        LatLon position = row.position.rounded();
        field.ifPresent(given -> requireNear(given, position));
        Sensors.Placed sensor =
            new Sensors.Placed(
                id,
                Text.printable(row.name),
                position,
                row.losses.statedDb(),
                row.losses.learned());
        sensor = row.device.map(sensor::with).orElse(sensor);
        register.add(row.backlog.map(sensor::withBacklog).orElse(sensor));
      } catch (BadInputException e) {
        throw e.at(row.place);
      }
    }
    return register;
  }

  static boolean isId(String text) {
    return ID.matcher(text).matches();
  }

  private static long id(String text) {
    Matcher parts = ID.matcher(text);
    long id =
        !parts.matches()
            ? -1
            : parts.group(1) != null
                ? Long.parseLong(parts.group(1), 16)
                : Long.parseLong(parts.group(2));
    if (id < 0 || id > Sensors.MAX_ID) {
      throw new BadInputException(
          Text.quote(text) + " is not a sensor's id.",
          "Give the number that it sends, in a column named id: 0 to 4294967295, or 0x and up to 8"
              + " hexadecimal digits. Its name goes in one named name.");
    }
    return id;
  }

  private static void requireNear(Field field, LatLon position) {
    double outside = field.distanceTo(position);
    if (outside > MAX_OUTSIDE_M) {
      throw new BadInputException(
          format(
              "The sensor is %.0f m outside the field; the limit is %.0f m.",
              outside, MAX_OUTSIDE_M),
          CoordinateSlip.cure(
                  slip ->
                      slip.undo(position)
                          .filter(other -> field.distanceTo(other) <= MAX_OUTSIDE_M)
                          .isPresent())
              .orElse("Correct it, or remove it from the sensor list."));
    }
  }
}
