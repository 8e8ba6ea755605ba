package org.hoverglean.formats.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.UtcText;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.MissionJson;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Promise;
import org.hoverglean.plan.RouteExtent;
import org.hoverglean.plan.SortieTrack;
import org.hoverglean.plan.TakeOffTime;
import org.hoverglean.plan.check.PlanCheck;
import org.hoverglean.radio.RadioSpec;

/** plan.json, as docs/files.md describes it. It holds its mission, so it needs no other file. */
public final class PlanFile {
  public static final String NAME = "plan.json";

  private static final int FORMAT = 1;
  private static final int MAX_MEGABYTES = 20;
  private static final double MAX_SECONDS = 1e9;

  private PlanFile() {}

  public static String toJson(Plan plan) {
    RouteExtent extent = RouteExtent.of(plan);
    double total = Text.round(plan.totalSeconds(), 2);
    double saved = Text.round(plan.totalSeconds() - plan.expectedSeconds(), 2);
    Json.Fields fields =
        Json.object("format", FORMAT)
            .with("method", plan.method())
            .with("field_area_m2", Text.round(plan.mission().field().areaM2(), 1))
            .with("circuit_s", Text.round(plan.circuitSeconds(), 2))
            .with("total_s", total)
            .with("expected_s", Text.round(total - saved, 2))
            .with("makespan_s", Text.round(plan.makespanSeconds(), 2))
            .with("acknowledged", plan.acknowledged())
            .with("lowest_height_m", Text.round(extent.lowestM(), 1))
            .with("farthest_m", Text.round(extent.farthestM(), 1))
            .with("uncovered_m2", Text.round(plan.uncoveredM2(), 1));
    SortieTrack.closest(plan)
        .ifPresent(approach -> fields.with("closest_approach_m", Text.round(approach.metres(), 1)));
    if (!plan.earlier().equals(EarlierFlights.NONE)) {
      fields.with("earlier", toJson(plan.earlier()));
    }
    if (!plan.leftOut().isEmpty()) {
      fields.withEach(
          "left_out",
          plan.leftOut(),
          sensor ->
              Json.object("id", Eui.inJson(sensor.id())).with("reason", word(sensor.cause())));
    }
    if (!plan.chances().isEmpty()) {
      fields.withEach(
          "chances",
          List.copyOf(plan.chances().entrySet()),
          chance ->
              Json.object("id", Eui.inJson(chance.getKey())).with("heard", chance.getValue()));
    }
    plan.takeOff()
        .ifPresent(
            time ->
                fields
                    .with("take_off", Instant.ofEpochSecond(time.at()).toString())
                    .with("take_off_repeats_s", time.repeatSeconds()));
    Goal goal = plan.mission().goal();
    plan.promise().ifPresent(p -> fields.with("promise", withPromise(Json.object(), p, goal)));
    plan.baseline().ifPresent(paper -> fields.with("paper", toJson(paper)));
    plan.otherWaySeconds()
        .ifPresent(seconds -> fields.with(otherWayKey(plan.mission()), Text.round(seconds, 2)));
    return Json.write(
        fields
            .withEach("sorties", plan.sorties(), sortie -> SortieJson.write(plan.mission(), sortie))
            .withEach("candidates", plan.candidates(), PlanFile::toJson)
            .with("mission", MissionJson.of(plan.mission())));
  }

  /** As plan.json and {@code simulate --json} give it. */
  public static Json.Fields withPromise(Json.Fields fields, Promise promise, Goal goal) {
    String measure =
        goal instanceof Goal.Mse
            ? "worst_mse"
            : goal instanceof Goal.Distinct ? "share_of_flights" : "mean_samples";
    return fields
        .with("goal", goal.describe())
        .with("kept", promise.isKept(goal))
        .with("flights", promise.flights())
        .with("measure", measure)
        .with("value", promise.value())
        .with("low", promise.low())
        .with("high", promise.high());
  }

  private static Json.Fields toJson(Plan.Candidate candidate) {
    return Json.object("hovers", candidate.hovers())
        .with("radius_m", candidate.radiusM())
        .with("hover_s", Text.round(candidate.hoverSeconds(), 2))
        .with("travel_s", Text.round(candidate.travelSeconds(), 2));
  }

  private static Json.Fields toJson(Plan.Baseline paper) {
    return Json.object("hovers", paper.hovers())
        .with("circuit_s", Text.round(paper.circuitSeconds(), 2))
        .with("total_s", Text.round(paper.totalSeconds(), 2))
        .with("makespan_s", Text.round(paper.makespanSeconds(), 2))
        .with("kept", paper.kept());
  }

  private static String otherWayKey(Mission mission) {
    return mission.isMoving() ? "hovering_s" : "moving_s";
  }

  /** Reads a plan, or the one in a folder, and checks it against its own limits. */
  public static Plan read(Path path) {
    return read(path, named -> {});
  }

  /** {@code vet} may refuse any other file that an edited plan names, before it is read. */
  public static Plan read(Path path, Consumer<Path> vet) {
    return read(path, vet, /* toFly= */ true);
  }

  /**
   * The plan in a flight's folder. It is a record, so it opens even if today's checks refuse it.
   */
  public static Plan readAsFlown(Path path) {
    return read(path, named -> {}, /* toFly= */ false);
  }

  private static Plan read(Path path, Consumer<Path> vet, boolean toFly) {
    Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
    String text = TextFiles.read(file, MAX_MEGABYTES);
    if (!text.stripLeading().startsWith("{") || !text.contains("\"sorties\"")) {
      throw new BadInputException(
          file + " is not a hoverglean plan.",
          "If it is a mission, run hoverglean plan on it first. Then give the plan's folder.");
    }
    ParsedNode root = Json.parse(text, file.toString(), /* lastWins= */ false);
    root.get("format").requireFormat(FORMAT);
    Mission mission = asPlanned(MissionFile.from(root.get("mission"), file, vet).mission(), root);
    Plan plan =
        new Plan(
            root.get("method").text(),
            mission,
            root.get("circuit_s").number(0, MAX_SECONDS),
            root.get("acknowledged").flag(),
            SortieJson.some(root.get("sorties"), Plan.MAX_HOVERS)
                .map(node -> SortieJson.read(mission, node))
                .toList(),
            root.get("candidates").items().stream().map(PlanFile::candidate).toList(),
            root.find("promise").map(node -> promise(node, root)),
            root.find("paper").map(PlanFile::baseline),
            root.find("earlier").map(PlanFile::earlier).orElse(EarlierFlights.NONE),
            root.find("left_out").stream()
                .flatMap(list -> list.items().stream())
                .map(PlanFile::leftOut)
                .toList(),
            chances(root),
            root.find(otherWayKey(mission)).stream()
                .mapToDouble(node -> node.number(0, MAX_SECONDS))
                .findFirst(),
            root.find("take_off")
                .map(
                    node ->
                        new TakeOffTime(
                            node.blame(() -> UtcText.parse(node.text(), "take_off", Instant.now()))
                                .getEpochSecond(),
                            root.get("take_off_repeats_s").whole(0, Integer.MAX_VALUE))));
    try {
      if (toFly) {
        PlanCheck.require(plan);
      }
    } catch (UnplannableException e) {
      throw e.at(root.get("sorties").place());
    }
    return plan;
  }

  /**
   * Release 0.1.0 took a vehicle's speed for its top speed through the air, and stored no other.
   */
  private static Mission asPlanned(Mission mission, ParsedNode root) {
    ParsedNode vehicles = root.get("mission").get("vehicle");
    return mission.surroundings().wind().speed() == 0
            || (vehicles.isList() ? vehicles.items().get(0) : vehicles).find("airspeed").isPresent()
        ? mission
        : mission.withVehicles(
            mission.vehicles().stream()
                .map(vehicle -> vehicle.withAirSpeed(vehicle.kinematics().speed()))
                .toList());
  }

  private static Plan.Candidate candidate(ParsedNode node) {
    return new Plan.Candidate(
        node.get("hovers").whole(1, Integer.MAX_VALUE),
        node.get("radius_m").number(0, RadioSpec.MAX_RADIUS_M),
        node.get("hover_s").number(0, MAX_SECONDS),
        node.get("travel_s").number(0, MAX_SECONDS));
  }

  private static Promise promise(ParsedNode node, ParsedNode plan) {
    return new Promise(
        node.get("flights").whole(1, Integer.MAX_VALUE),
        node.get("value").number(0, Double.MAX_VALUE),
        node.get("low").number(0, Double.MAX_VALUE),
        node.get("high").number(0, Double.MAX_VALUE),
        plan.get("total_s").number(0, MAX_SECONDS) - plan.get("expected_s").number(0, MAX_SECONDS));
  }

  private static Plan.Baseline baseline(ParsedNode node) {
    return new Plan.Baseline(
        node.get("hovers").whole(1, Integer.MAX_VALUE),
        node.get("circuit_s").number(0, MAX_SECONDS),
        node.get("total_s").number(0, MAX_SECONDS),
        node.get("makespan_s").number(0, MAX_SECONDS),
        node.get("kept").flag());
  }

  private static Json.Fields toJson(EarlierFlights earlier) {
    return Json.object("folders", earlier.folders())
        .with("readings", earlier.readings())
        .with("sensors", earlier.sensors())
        .with("heard", earlier.heard())
        .withEach(
            "flights",
            earlier.flights(),
            hovers -> hovers.stream().map(SortieJson::toJson).toList());
  }

  private static EarlierFlights earlier(ParsedNode node) {
    return new EarlierFlights(
        node.get("folders").items().stream().map(ParsedNode::text).toList(),
        node.get("flights").items().stream()
            .map(flight -> flight.items().stream().map(SortieJson::hover).toList())
            .toList(),
        node.get("readings").whole(0, Integer.MAX_VALUE),
        node.get("sensors").whole(0, Integer.MAX_VALUE),
        node.find("heard").stream()
            .flatMap(ids -> ids.items().stream())
            .map(SortieJson::id)
            .toList());
  }

  private static Map<Long, Double> chances(ParsedNode plan) {
    Map<Long, Double> chances = new LinkedHashMap<>();
    for (ParsedNode sensor : plan.find("chances").map(ParsedNode::items).orElse(List.of())) {
      chances.put(SortieJson.id(sensor.get("id")), sensor.get("heard").number(0, 1));
    }
    return chances;
  }

  private static String word(LeftOutSensor.Cause cause) {
    return cause.name().toLowerCase(Locale.ROOT);
  }

  private static LeftOutSensor leftOut(ParsedNode node) {
    List<LeftOutSensor.Cause> causes = List.of(LeftOutSensor.Cause.values());
    return new LeftOutSensor(
        SortieJson.id(node.get("id")),
        causes.get(node.get("reason").choice(causes.stream().map(PlanFile::word).toList())));
  }
}
