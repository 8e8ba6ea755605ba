package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.formats.gis.PointTable;
import org.hoverglean.formats.table.CsvWriter;
import org.hoverglean.formats.table.NumberColumn;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.geo.CoordinateSlip;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.SensorLoss;
import org.hoverglean.mission.Sensors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Where each sensor lies: a table, the points of a map, or the list that a plan keeps of it. */
final class SensorRegister {
  static final int MAX_MEGABYTES = 20;
  private static final int MAX_NAME = 100;

  /** A sensor on the boundary may be surveyed a little outside it. */
  private static final double MAX_OUTSIDE_M = 100;

  /** A spreadsheet may give a whole number decimals; three of them could be thousands. */
  private static final Pattern ID =
      Pattern.compile("0[xX](\\p{XDigit}{1,8})|(\\d{1,10})(?:[.,]00?)?");

  private static final double MAX_LOSS_DB = 100;

  /** Only a plan keeps it: in a register it would be out of date by the next visit. */
  private static final String BACKLOG = "backlog";

  private static final List<String> LOSSES = List.of("loss", "learned_loss", "learned_spread");

  /** The field of a mission that gives none reaches this far past its sensors. */
  private static final double FIELD_MARGIN_M = 10;

  /** {@code losses} has the text of each of {@link #LOSSES}, which may be empty. */
  private record RegisterRow(
      String place,
      String id,
      String name,
      LatLon position,
      List<String> losses,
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
    List<Function<TableRow, String>> losses =
        LOSSES.stream().map(name -> lossColumn(table, name, context.notes())).toList();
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
                        losses.stream().map(column -> column.apply(row)).toList(),
                        Optional.empty(),
                        devices.map(device -> device.apply(row)))),
        field);
  }

  /** The column of decibels of that name. */
  static Optional<Integer> findLoss(Table table, String name, Notes notes) {
    List<Integer> found = new ArrayList<>();
    for (int i : table.find(column -> column.is("(extra)?" + name.replace("_", "") + "(db)?"))) {
      // A log of a radio's traffic has a loss too, of packets.
      String heading = table.columns().get(i).inFull();
      if (heading.matches(".*[(\\[%].*") && !heading.matches("(?i).*db\\b.*")) {
        notes.add(
            table.name(),
            format("The column %s is not in dB, and is not read.", Text.quote(heading)));
      } else {
        found.add(i);
      }
    }
    return table.theOne(found, name);
  }

  /** Each row's text in a column of decibels, or nothing where it has none. */
  private static Function<TableRow, String> lossColumn(Table table, String name, Notes notes) {
    Integer column = findLoss(table, name, notes).orElse(null);
    if (column == null) {
      return row -> "";
    }
    NumberColumn numbers = new NumberColumn(table, column);
    return row -> {
      String cell = row.cell(column);
      if (NumberColumn.isMissing(cell)) {
        return "";
      }
      return cell.matches(".*\\d") ? Quantity.DECIBELS.write(numbers.in(row)) : cell;
    };
  }

  /** The ground around some sensors. */
  static Field around(List<Sensors.Placed> register) {
    List<LatLon> places = register.stream().map(Sensors.Placed::position).toList();
    // The median, since one stray position would drag a mean away from all the others.
    LatLon middle = new LatLon(median(places, LatLon::lat), median(places, LatLon::lon));
    Sensors.Placed farthest =
        Collections.max(
            register, Comparator.comparingDouble(sensor -> sensor.position().distanceTo(middle)));
    if (farthest.position().distanceTo(middle) > Field.MAX_WIDTH_M) {
      throw new BadInputException(
          format(
              "Sensor %s is %.0f km from the middle of the others; a site is at most %.0f km"
                  + " across.",
              farthest.label(),
              farthest.position().distanceTo(middle) / 1000,
              Field.MAX_WIDTH_M / 1000),
          "Correct its position, or split the sensor list.");
    }
    LocalFrame frame = LocalFrame.around(places);
    Geometry hull =
        new GeometryFactory().createMultiPointFromCoords(frame.coordinates(places)).convexHull();
    return Field.inside(
        frame.positions(hull.buffer(FIELD_MARGIN_M, 2)).stream().map(LatLon::rounded).toList());
  }

  private static double median(List<LatLon> places, ToDoubleFunction<LatLon> coordinate) {
    return places.stream().mapToDouble(coordinate).sorted().toArray()[places.size() / 2];
  }

  static List<Sensors.Placed> read(
      List<ParsedNode> rows, Optional<Field> field, Optional<LorawanKeys> lorawan) {
    requireCount(rows.size());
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
                        LOSSES.stream().map(key -> text(row, key)).toList(),
                        row.find(BACKLOG).map(records -> records.whole(0, Logging.MAX_BACKLOG)),
                        lorawan.map(keys -> keys.entry(row)))),
        field);
  }

  static String text(ParsedNode row, String key) {
    return row.find(key).filter(ParsedNode::isText).map(ParsedNode::text).orElse("");
  }

  /** A column of decibels needs no unit in each cell. */
  private static Optional<Double> decibels(RegisterRow row, int which, double least) {
    String text = row.losses.get(which);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    double value =
        Quantity.DECIBELS.parse(text.matches(".*\\d") ? text + " dB" : text, LOSSES.get(which));
    if (!(value >= least && value <= MAX_LOSS_DB)) {
      throw new BadInputException(
          format("%s is %s, which is out of range.", LOSSES.get(which), Text.quote(text)),
          format("Give a value from %.0f to %.0f dB. A loss is positive.", least, MAX_LOSS_DB));
    }
    return Optional.of(value);
  }

  private static Optional<SensorLoss> learned(RegisterRow row) {
    Optional<Double> mean = decibels(row, 1, -MAX_LOSS_DB);
    Optional<Double> spread = decibels(row, 2, 0);
    if (mean.isPresent() != spread.isPresent()) {
      throw new BadInputException(
          "learned_loss and learned_spread go together.", "Give both, or neither.");
    }
    return mean.map(value -> new SensorLoss(value, spread.orElseThrow()));
  }

  private static void requireCount(int count) {
    if (count == 0 || count > Sensors.MAX_REGISTERED) {
      throw new BadInputException(
          format(
              "The sensor list has %d sensors; the range is 1 to %d.",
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
                id, Text.printable(row.name), position, decibels(row, 0, 0), learned(row));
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

  static List<Json.Fields> write(Sensors sensors) {
    return sensors.register().stream()
        .map(
            sensor -> {
              Json.Fields fields =
                  Json.position(sensor.position()).with("id", Eui.inJson(sensor.id()));
              extras(sensor)
                  .forEach(
                      (key, value) ->
                          fields.with(
                              key,
                              value instanceof Double decibels
                                  ? Quantity.DECIBELS.write(decibels)
                                  : value));
              sensor.device().ifPresent(device -> LorawanKeys.writeForecast(device, fields));
              sensor.backlog().ifPresent(records -> fields.with(BACKLOG, records));
              return fields;
            })
        .toList();
  }

  /** What it has besides its id and its position. */
  private static Map<String, Object> extras(Sensors.Placed sensor) {
    Map<String, Object> extras = new LinkedHashMap<>();
    if (!sensor.name().isEmpty()) {
      extras.put("name", sensor.name());
    }
    sensor
        .device()
        .ifPresent(
            device -> {
              extras.put(LorawanKeys.MODEL, device.model());
              extras.put(LorawanKeys.INTERVAL, Quantity.TIME.write(device.intervalSeconds()));
            });
    sensor.lossDb().ifPresent(loss -> extras.put(LOSSES.get(0), loss));
    sensor
        .learned()
        .ifPresent(
            loss -> {
              extras.put(LOSSES.get(1), loss.meanDb());
              extras.put(LOSSES.get(2), loss.spreadDb());
            });
    return extras;
  }

  static void write(Sensors sensors, Path file) {
    List<String> more =
        sensors.register().stream()
            .flatMap(sensor -> extras(sensor).keySet().stream())
            .distinct()
            .toList();
    CsvWriter csv =
        new CsvWriter(
            Stream.concat(
                    Stream.of(sensors.areLorawan() ? "dev_eui" : "id", "lat", "lon"), more.stream())
                .toArray(String[]::new));
    for (Sensors.Placed sensor : sensors.register()) {
      List<Object> cells =
          new ArrayList<>(
              List.of(Eui.inJson(sensor.id()), sensor.position().lat(), sensor.position().lon()));
      more.forEach(key -> cells.add(extras(sensor).getOrDefault(key, "")));
      csv.row(cells.toArray());
    }
    csv.write(file);
  }
}
