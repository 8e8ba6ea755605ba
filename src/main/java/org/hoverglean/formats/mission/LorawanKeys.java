package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.UtcText;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.SensorModel;

/**
 * What a mission with {@code radio.kind: lorawan} has of its own: under {@code sensors}, and in its
 * register.
 */
final class LorawanKeys {
  static final String MODEL = "model";
  static final String INTERVAL = "interval";
  private static final String FORECAST = "next_uplink";
  static final List<String> ENTRY_KEYS = List.of("dev_eui", MODEL, INTERVAL, FORECAST);
  private static final double USUAL_INTERVAL_SECONDS = 1200;
  private static final double LEAST_INTERVAL_SECONDS = 5;

  /** The most that Milesight's setting holds. */
  private static final double MOST_BUILT_IN_SECONDS = 64_800;

  private static final double MOST_INTERVAL_SECONDS = 7 * 86_400;

  private final Optional<ParsedNode> records;
  private final MissionFiles files;

  LorawanKeys(Optional<ParsedNode> records, MissionFiles files) {
    this.records = records;
    this.files = files;
    records
        .flatMap(node -> node.find("values"))
        .ifPresent(
            values -> {
              throw values.error(
                  "A LoRaWAN sensor's values come from its model.",
                  "Remove values, and give the sensor list a column named model.");
            });
    records.ifPresent(node -> node.allow("every", "waiting"));
  }

  /** Empty for any other kind of radio. */
  static Optional<LorawanKeys> of(ParsedNode mission, MissionFiles files) {
    ParsedNode sensors = mission.get("sensors");
    if (mission
        .find("radio")
        .filter(ParsedNode::isMap)
        .flatMap(radio -> radio.find("kind"))
        .filter(kind -> kind.isText() && kind.text().equalsIgnoreCase("lorawan"))
        .isEmpty()) {
      return Optional.empty();
    }
    if (sensors.find("register").isEmpty()) {
      throw sensors.error(
          "LoRaWAN sensors need a sensor list.",
          "Give sensors.register: a table of dev_eui, lat, lon, model and interval.");
    }
    return Optional.of(
        new LorawanKeys(sensors.find("records").filter(node -> !node.isEmpty()), files));
  }

  private Optional<Double> every() {
    return records
        .flatMap(node -> node.find("every"))
        .map(node -> node.quantity(Quantity.TIME, LEAST_INTERVAL_SECONDS, MOST_INTERVAL_SECONDS));
  }

  Logging logging() {
    return new Logging(
        every().orElse(USUAL_INTERVAL_SECONDS),
        records.map(RecordKeys::waitingSeconds).orElse(RecordKeys.USUAL_WAITING_SECONDS),
        List.of());
  }

  static long eui(String text) {
    long eui = Eui.parse(text).orElse(0);
    if (!Eui.isEui(eui)) {
      // It is not repeated, since it may be a key in the wrong column.
      throw new BadInputException(
          "The dev_eui is not 16 hexadecimal digits, or begins with 8 zeros.",
          "Copy it from the sensor's label. In a spreadsheet, make its column text first.");
    }
    return eui;
  }

  static Optional<Integer> modelColumn(Table table) {
    return table.theOne(
        table.find(column -> column.is("(sensor|device)?model|codec|decoder")), "the model");
  }

  static Optional<Integer> intervalColumn(Table table) {
    return table.theOne(
        table.find(
            column ->
                column.is(
                    "(uplink|report(ing)?|send(ing)?|transmit|tx)?interval(in)?(s|secs?|seconds|mins?|minutes|h|hours)?")),
        "the interval");
  }

  /** Each row's device. A codec is looked for beside the register, and then beside the mission. */
  Function<TableRow, LorawanDevice> columns(Table table, Path register) {
    Optional<Integer> model = modelColumn(table);
    Optional<Integer> interval = intervalColumn(table);
    if (table.rows().stream().anyMatch(row -> model.map(row::cell).orElse("").isEmpty())) {
      files
          .context()
          .notes()
          .add(
              table.name(),
              "A sensor with no model gives no values. Its frames are kept, for hoverglean"
                  + " decode.");
    }
    if (every().isEmpty()
        && table.rows().stream().anyMatch(row -> interval.map(row::cell).orElse("").isEmpty())) {
      files
          .context()
          .notes()
          .add(
              table.name(),
              "A sensor with no interval is assumed to use its model's default, or else 20 min.");
    }
    String heading =
        interval
            .map(column -> table.columns().get(column).inFull().toLowerCase(Locale.ROOT))
            .orElse("");
    String unit =
        heading
            .replaceAll("[^a-z]", "")
            .replaceFirst(".*interval(in)?", "")
            // The heading and a row of units may both give it.
            .replaceFirst("^(\\w+)\\1$", "$1");
    return row ->
        row.blame(
            () -> {
              String every = interval.map(row::cell).orElse("");
              return device(
                  model(model.map(row::cell).orElse(""), Optional.of(register)),
                  every.matches(".*\\d") ? (every + " " + unit).strip() : every);
            });
  }

  /** An entry of a list in a mission or a plan. */
  LorawanDevice entry(ParsedNode row) {
    LorawanDevice device =
        row.blame(
            () ->
                device(
                    model(SensorRegister.text(row, MODEL), Optional.empty()),
                    SensorRegister.text(row, INTERVAL)));
    return row.find(FORECAST)
        .map(
            node ->
                device.with(
                    new LorawanDevice.UplinkForecast(
                        node.blame(
                                () ->
                                    UtcText.parse(node.get("time").text(), FORECAST, Instant.now()))
                            .getEpochSecond(),
                        node.get("period_s").number(1, 2 * MOST_INTERVAL_SECONDS),
                        node.get("error_s").number(0, MOST_INTERVAL_SECONDS))))
        .orElse(device);
  }

  private LorawanDevice device(String model, String interval) {
    Optional<SensorModel> builtIn = SensorModel.named(model);
    double seconds =
        interval.isEmpty()
            ? every()
                .orElse(
                    builtIn
                        .map(known -> (double) known.factorySeconds())
                        .orElse(USUAL_INTERVAL_SECONDS))
            : Quantity.TIME.parse(interval, INTERVAL);
    double most = builtIn.isPresent() ? MOST_BUILT_IN_SECONDS : MOST_INTERVAL_SECONDS;
    if (!(seconds >= LEAST_INTERVAL_SECONDS && seconds <= most)) {
      throw new BadInputException(
          format("An interval of %s s is out of range.", Text.number(seconds)),
          format("Give one from 5 s to %.0f h.", most / 3600));
    }
    return new LorawanDevice(model, seconds, Optional.empty());
  }

  /** A plan must open without its codecs, so only a register's are looked for. */
  private String model(String text, Optional<Path> register) {
    Optional<SensorModel> builtIn = SensorModel.named(text);
    if (builtIn.isPresent() || text.isEmpty()) {
      return builtIn.map(SensorModel::toString).orElse("");
    }
    List<String> known = Arrays.stream(SensorModel.values()).map(SensorModel::toString).toList();
    if (!text.matches("(?i).*\\.(m?js|txt)")) {
      throw new BadInputException(
          "The model " + Text.quote(text) + " is not built in.",
          "Give the path of its JavaScript codec, ending in .js or .txt, or one of: "
              + String.join(", ", known)
              + ".");
    }
    Path codec =
        register
            .map(file -> new MissionFiles(file, files.vet(), files.context()).unvetted(text))
            .filter(Files::isRegularFile)
            // A next mission has the codec's whole path, and may have been moved with it.
            .or(
                () ->
                    register
                        .filter(unused -> text.matches("([A-Za-z]:)?[/\\\\].*"))
                        .flatMap(file -> MovedFiles.find(files.unvetted(text), file)))
            .orElse(files.unvetted(text));
    if (register.isPresent()) {
      files.vet().accept(codec);
      if (!Files.isRegularFile(codec)) {
        throw new BadInputException(
            "There is no codec at " + Text.printable(codec.toString()) + ".",
            "Put the maker's file there, or correct the model.");
      }
    }
    return codec.toAbsolutePath().normalize().toString();
  }

  static void writeForecast(LorawanDevice device, Json.Fields fields) {
    device
        .forecast()
        .ifPresent(
            timer ->
                fields.with(
                    FORECAST,
                    Json.object("time", Instant.ofEpochSecond(timer.next()).toString())
                        .with("period_s", timer.periodSeconds())
                        .with("error_s", timer.errorSeconds())));
  }
}
