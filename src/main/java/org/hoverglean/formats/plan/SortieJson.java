package org.hoverglean.formats.plan;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.DepartureRule;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.SortieTimeline;
import org.hoverglean.plan.Stretch;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.radio.BeaconRounds;
import org.hoverglean.radio.Contention;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.route.motion.FirmwareMotion;

/** A sortie and its hovers in plan.json, both ways. */
final class SortieJson {
  private static final double MAX_ALTITUDE_M = 10_000;

  private SortieJson() {}

  static Json.Fields write(Mission mission, Sortie sortie) {
    int count = sortie.hovers().size();
    Json.Fields fields =
        Json.object("vehicle", sortie.vehicle())
            .with("dock", Json.position(sortie.dock()))
            .with("start_s", Text.round(sortie.startSeconds(), 2))
            .with("duration_s", Text.round(sortie.durationSeconds(), 2))
            .with("battery_s", Text.round(sortie.batterySeconds(), 2));
    mission
        .radioOf(sortie.vehicle())
        .lora()
        .ifPresent(lora -> fields.with("frequency_hz", lora.frequencyHz()));
    if (sortie.moving()) {
      fields.with("moving", true);
      for (FirmwareMotion firmware : FirmwareMotion.values()) {
        fields.with(
            firmware.name().toLowerCase(Locale.ROOT) + "_s",
            Text.round(new SortieTimeline(mission, sortie, firmware).seconds(), 2));
      }
    }
    List<Json.Fields> hovers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Json.Fields hover = toJson(sortie.hovers().get(i));
      hovers.add(hover.with("altitude_m", sortie.altitudeM(i)).with("via", write(sortie.vias(i))));
    }
    return fields.with("hovers", hovers).with("way_home", write(sortie.vias(count)));
  }

  private static List<Json.Fields> write(List<Waypoint> waypoints) {
    return waypoints.stream()
        .map(via -> Json.position(via.position()).with("altitude_m", via.altitudeM()))
        .toList();
  }

  /** Its times and the hovers' altitudes are worked out again, in case the file was edited. */
  static Sortie read(Mission mission, ParsedNode node) {
    List<ParsedNode> hovers = some(node.get("hovers"), Sortie.MAX_HOVERS).toList();
    List<List<Waypoint>> vias = new ArrayList<>();
    hovers.forEach(hover -> vias.add(waypoints(hover.get("via"))));
    vias.add(waypoints(node.get("way_home")));
    if (vias.get(0).isEmpty()) {
      throw hovers
          .get(0)
          .error("The route to the first hover has no take-off.", "Plan the mission again.");
    }
    return Sortie.of(
        mission,
        node.get("vehicle").whole(1, mission.vehicles().size()),
        node.get("dock").position(),
        node.get("start_s").number(0, 1e9),
        hovers.stream().map(SortieJson::hover).toList(),
        vias,
        node.find("moving").map(ParsedNode::flag).orElse(false));
  }

  private static List<Waypoint> waypoints(ParsedNode list) {
    return list.items().stream()
        .map(
            via ->
                new Waypoint(
                    via.position(), via.get("altitude_m").number(-MAX_ALTITUDE_M, MAX_ALTITUDE_M)))
        .toList();
  }

  static Json.Fields toJson(Hover hover) {
    Json.Fields fields =
        Json.position(hover.position())
            .with("height_m", hover.heightM())
            .with("radius_m", hover.radiusM())
            .with("slots", hover.slots())
            .with("sinr_threshold", hover.sinrThreshold())
            .with("transmit_probability", hover.transmitProbability())
            .with("listen_s", hover.listenSeconds())
            .with("hold_s", hover.holdSeconds())
            .with("slot_success", hover.slotSuccess())
            .with("slot_s", hover.rounds().slotSeconds())
            .with("round_slots", hover.rounds().slots())
            .with("wake_dbm", hover.wakeDbm())
            .with("waiting", hover.contention().waiting())
            .with("best_load", hover.contention().bestLoad())
            .with("best_success", hover.contention().bestSuccess());
    hover
        .stretch()
        .ifPresent(
            along ->
                fields
                    .with("speed_m_s", along.speed())
                    .with("entering", along.entering())
                    .with(
                        "from",
                        Json.position(along.from())
                            .with("height_m", along.fromHeightM())
                            .with("radius_m", along.fromRadiusM())
                            .with("wake_dbm", along.fromWakeDbm())));
    if (!hover.sensors().isEmpty()) {
      fields.withEach("sensors", hover.sensors(), Eui::inJson);
    }
    hover.departure().ifPresent(rule -> fields.with("leave", toJson(rule)));
    return fields;
  }

  private static Json.Fields toJson(DepartureRule rule) {
    Json.Fields fields = Json.object("quiet_slots", rule.quietSlots());
    if (rule.whenAllHeard()) {
      fields.with("all_heard", true);
    }
    return rule.enoughHere() == DepartureRule.NEVER
        ? fields
        : fields
            .with("readings_here", rule.enoughHere())
            .with("sensors_in_all", rule.enoughInAll());
  }

  static Stream<ParsedNode> some(ParsedNode list, int most) {
    if (list.items().isEmpty() || list.items().size() > most) {
      throw list.error(
          format("%s has %d entries.", list.name(), list.items().size()),
          "Plan the mission again.");
    }
    return list.items().stream();
  }

  static Hover hover(ParsedNode node) {
    Optional<Stretch> stretch = node.find("speed_m_s").map(unused -> stretch(node));
    return new Hover(
        node.position(),
        node.get("height_m").number(0, 10_000),
        node.get("radius_m").number(0.001, RadioSpec.MAX_RADIUS_M),
        node.get("slots").whole(1, Integer.MAX_VALUE),
        node.get("sinr_threshold").number(1, 1e30),
        node.get("transmit_probability").number(0, 1),
        node.get("listen_s").number(1e-6, Hover.MAX_HOLD_SECONDS),
        stretch.isPresent()
            ? node.get("hold_s").whole(0, 0)
            : node.get("hold_s").whole(1, Hover.MAX_HOLD_SECONDS),
        node.get("slot_success").number(0, 1),
        new BeaconRounds(
            node.get("slot_s").number(1e-6, Hover.MAX_HOLD_SECONDS),
            node.get("round_slots").whole(1, BeaconRounds.MAX_SLOTS)),
        node.get("wake_dbm").whole(Byte.MIN_VALUE, Byte.MAX_VALUE),
        new Contention(
            node.get("waiting").number(Contention.FEWEST, Contention.MOST),
            node.get("best_load").number(Contention.LEAST_LOAD, Contention.MOST_LOAD),
            node.get("best_success").number(0, 1)),
        node.find("leave").map(SortieJson::departure),
        node.find("sensors").stream()
            .flatMap(ids -> ids.items().stream())
            .map(SortieJson::id)
            .toList(),
        stretch);
  }

  private static Stretch stretch(ParsedNode node) {
    ParsedNode from = node.get("from");
    return new Stretch(
        from.position(),
        from.get("height_m").number(0, 10_000),
        from.get("radius_m").number(0.001, RadioSpec.MAX_RADIUS_M),
        from.get("wake_dbm").whole(Byte.MIN_VALUE, Byte.MAX_VALUE),
        node.get("speed_m_s").number(Stretch.LEAST_SPEED, 1000),
        node.get("entering").number(0, Contention.MOST));
  }

  private static DepartureRule departure(ParsedNode node) {
    return new DepartureRule(
        node.find("readings_here")
            .map(value -> value.whole(0, DepartureRule.NEVER))
            .orElse(DepartureRule.NEVER),
        node.find("sensors_in_all").map(value -> value.whole(0, DepartureRule.NEVER)).orElse(0),
        node.get("quiet_slots").whole(1, DepartureRule.NEVER),
        node.find("all_heard").map(ParsedNode::flag).orElse(false));
  }

  static long id(ParsedNode node) {
    return Eui.parse(node.text()).orElseGet(() -> (long) node.number(0, (double) Sensors.MAX_ID));
  }
}
