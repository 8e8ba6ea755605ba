package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.gis.BoundaryReader;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.KeepOutZones;
import org.hoverglean.mission.Limits;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.radio.RadioSpec;

/** A mission in YAML, with units, as docs/mission-file.md describes it. */
public final class MissionFile {
  static final int FORMAT = 1;
  static final int MAX_MEGABYTES = 1;
  private static final double OBSTACLE_REACH_M = 1000;

  private final ParsedNode root;
  private final Mission mission;
  private final Notes notes;

  MissionFile(ParsedNode root, Path file, Consumer<Path> vet, Map<Path, byte[]> unsaved) {
    this.root = root;
    if (root.isEmpty()) {
      throw root.error("The file is empty.", "Start from the mission that hoverglean init writes.");
    }
    // First, since a newer format may have keys that are unknown here.
    root.find("format").ifPresent(version -> version.requireFormat(FORMAT));
    root.allow(
        "format",
        "field",
        "docks",
        "sensors",
        "goal",
        "radio",
        "vehicle",
        "limits",
        "keep_out",
        "terrain",
        "wind",
        "crs",
        "listen");
    MissionFiles beside = MissionFiles.of(root, file, vet, unsaved);
    notes = beside.context().notes();
    ParsedNode sensorKeys =
        root.get("sensors").allow("count", "density", "register", "loss", "records", "keys");
    Optional<LorawanKeys> lorawan = LorawanKeys.of(root, beside);
    boolean registered = sensorKeys.oneOf("count", "density", "register").equals("register");
    Optional<BoundaryReader.Boundary> boundary =
        (registered ? root.find("field") : Optional.of(root.get("field")))
            .map(node -> boundary(node, beside));
    Optional<Field> given = boundary.map(BoundaryReader.Boundary::field);
    List<Sensors.Placed> register =
        registered
            ? register(
                sensorKeys.get("register"),
                given,
                given.map(beside::around).orElse(beside),
                lorawan)
            : List.of();
    Field field =
        given.orElseGet(
            () -> sensorKeys.get("register").blame(() -> FieldAroundSensors.of(register)));
    MissionFiles files = beside.around(field);
    List<LatLon> docks = root.find("docks").map(node -> docks(node, field)).orElse(List.of());
    Sensors sensors =
        RecordKeys.read(
            sensorKeys,
            registered ? Sensors.registered(register, field) : unplaced(sensorKeys, field),
            files,
            lorawan);
    Goal goal = GoalKeys.read(root.get("goal"));
    if (goal instanceof Goal.Mse && given.isEmpty()) {
      throw root.get("goal")
          .error(
              "A map needs a field, because the error limit applies to the whole field.",
              "Add the key field.");
    }
    RadioSpec radio =
        RadioKeys.read(
            root.get("radio"),
            sensorKeys.optional("loss", Quantity.DECIBELS, 0, 100).orElse(0),
            sensors.records());
    mission =
        new Mission(
            field,
            docks,
            sensors,
            goal,
            radio,
            VehicleKeys.read(root.get("vehicle"), docks.size(), radio),
            root.find("limits")
                .filter(limits -> !limits.isEmpty())
                .map(MissionFile::limits)
                .orElse(Limits.DEFAULT),
            SurroundingsKeys.read(root, field, docks, files),
            root.find("listen").map(MissionFile::listening).orElse(Listening.HOVERING));
    if (!mission
        .keepOuts()
        .given()
        .containsAll(
            boundary.stream()
                .flatMap(read -> read.obstacles().stream())
                .filter(zone -> KeepOutZones.isNear(field, zone, OBSTACLE_REACH_M))
                .toList())) {
      notes.add(
          root.get("field").place(),
          "THE PLAN DOES NOT AVOID the exclusions or obstacles in the boundary's file. List that"
              + " file under keep_out too.");
    }
  }

  /** Throws {@link BadInputException}, with the file and line, at the first fault. */
  public static MissionFile read(Path file) {
    return parse(TextFiles.read(file, MAX_MEGABYTES), file);
  }

  /** {@code file} names the text in messages, and paths in it are relative to that. */
  public static MissionFile parse(String yaml, Path file) {
    return from(YamlParser.parse(yaml, file.toString()), file, named -> {});
  }

  /** {@code vet} may refuse each file that the mission names, before it is read. */
  public static MissionFile from(ParsedNode root, Path file, Consumer<Path> vet) {
    return new MissionFile(root, file, vet, Map.of());
  }

  public Mission mission() {
    return mission;
  }

  /** What reading its files left out, repaired or took for granted. */
  public List<String> notes() {
    return notes.all();
  }

  /** The planner's refusal, led by the line of the setting that it blames. */
  public BadInputException locate(UnplannableException refusal) {
    return refusal.at(root.nearest(refusal.key()).place());
  }

  static BoundaryReader.Boundary boundary(ParsedNode node, MissionFiles files) {
    node.allow("square", "boundary", "feature");
    if (node.oneOf("square", "boundary").equals("square")) {
      ParsedNode square = node.allow("square").get("square").allow("side", "area", "lat", "lon");
      Field field =
          Field.square(
              square.position(),
              square.oneOf("side", "area").equals("side")
                  ? square.get("side").quantity(Quantity.LENGTH, 2, 14_000)
                  : Math.sqrt(square.get("area").quantity(Quantity.AREA, 4, 14_000.0 * 14_000)));
      return new BoundaryReader.Boundary(field, List.of());
    }
    ParsedNode boundary = node.get("boundary");
    Optional<String> feature = node.find("feature").map(ParsedNode::text);
    if (boundary.isMap()) {
      return new BoundaryReader.Boundary(
          BoundaryReader.read(boundary, feature, files.context()), List.of());
    }
    String name = boundary.text();
    return boundary.blame(() -> BoundaryReader.read(files.resolve(name), feature, files.context()));
  }

  private static List<LatLon> docks(ParsedNode docks, Field field) {
    List<ParsedNode> listed = docks.isEmpty() ? List.of() : docks.items();
    if (listed.size() > VehicleSpec.MAX_FLEET) {
      throw docks.error(format("There are over %d docks.", VehicleSpec.MAX_FLEET), "Use fewer.");
    }
    return listed.stream().map(node -> dockNear(node, field)).toList();
  }

  private static LatLon dockNear(ParsedNode node, Field field) {
    LatLon dock = node.allow("lat", "lon").position();
    try {
      Mission.requireNear(field, dock, "The dock");
    } catch (UnplannableException e) {
      throw e.at(node.place());
    }
    return dock;
  }

  static List<Sensors.Placed> register(
      ParsedNode node, Optional<Field> field, MissionFiles files, Optional<LorawanKeys> lorawan) {
    return node.blame(
        () ->
            node.isText()
                ? SensorRegister.read(files.resolve(node.text()), field, files.context(), lorawan)
                : SensorRegister.read(node.items(), field, files.context().notes(), lorawan));
  }

  private static Sensors unplaced(ParsedNode node, Field field) {
    if (node.find("count").isPresent()) {
      return Sensors.counted(node.get("count").whole(1, Sensors.MAX), field);
    }
    ParsedNode density = node.get("density");
    double perM2 = density.quantity(Quantity.DENSITY, 0, 1000);
    double count = perM2 * field.areaM2();
    if (count < 1 || count > Sensors.MAX) {
      throw density.error(
          format(
              "That density puts %s sensors in the field; the range is 1 to %d.",
              Text.number(count), Sensors.MAX),
          "Check the number and its unit.");
    }
    return Sensors.withDensity(perM2);
  }

  private static Limits limits(ParsedNode node) {
    node.allow("ceiling", "floor", "reserve", "separation");
    double ceiling =
        node.optional("ceiling", Quantity.LENGTH, 2, 1000).orElse(Limits.DEFAULT.ceilingM());
    double floor = node.optional("floor", Quantity.LENGTH, 2, 1000).orElse(Limits.DEFAULT.floorM());
    if (floor > ceiling) {
      throw node.nearest("floor")
          .error(
              format(
                  "The minimum height, %s m, is above the maximum height, %s m.",
                  Text.number(floor), Text.number(ceiling)),
              "Lower limits.floor, or raise limits.ceiling.");
    }
    return new Limits(
        ceiling,
        floor,
        node.optional("reserve", Quantity.PERCENT, 0, 90).orElse(Limits.DEFAULT.reservePercent()),
        node.optional("separation", Quantity.LENGTH, 2, 100).orElse(Limits.DEFAULT.separationM()));
  }

  private static Listening listening(ParsedNode node) {
    List<Listening> ways = List.of(Listening.values());
    return ways.get(node.choice(ways.stream().map(Listening::toString).toList()));
  }
}
