package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.common.ParamValue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.hoverglean.flight.collect.Collector;
import org.hoverglean.flight.collect.HoverItems;
import org.hoverglean.flight.collect.RadioCollector;
import org.hoverglean.flight.collect.ReadingLedger;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.StatusMessage;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.Recordings;
import org.hoverglean.testing.ScriptedOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our reading of what real firmware sent. */
class RecordedFlightsIT {
  @TempDir Path parent;

  @ParameterizedTest
  @CsvSource({
    "px4/01-main-flight, px4/01-main-flight.truth.json, entered_acceptance, hold_end",
    "arducopter/main_flight, arducopter/main_flight_truth.json, hold_timer_start_inferred,"
        + " mission_item_reached"
  })
  void eachHoverIsOneEpochWithinThreeSecondsOfTheHold(
      String log, String truthFile, String start, String end) throws IOException {
    JsonNode truth =
        new ObjectMapper()
            .readTree(Peers.shared("recordings/" + truthFile).toFile())
            .get("hover_locations");
    List<Hover> hovers = new ArrayList<>();
    truth.forEach(
        h ->
            hovers.add(
                Missions.hover(
                    new LatLon(h.get("lat").asDouble(), h.get("lon").asDouble()),
                    h.get("alt_rel_m").asDouble(),
                    45)));
    HoverItems items =
        new HoverItems(
            Recordings.messages(log, 255, MissionItemInt.class).stream().map(MavItem::of).toList(),
            hovers);
    Plan plan = Missions.paperPlan();
    FlightFolder folder = FlightFolder.create(parent.resolve("f"), plan);

    try (FlightRecorder record =
        new FlightRecorder(folder, plan.mission().sensors(), Clock.systemUTC())) {
      SortieContext context =
          new SortieContext(plan, Missions.sortie(hovers), new ScriptedOperator());
      Collector collector =
          new RadioCollector(
              context,
              new SimRadio(plan.mission(), 1),
              new ReadingLedger(context, record),
              HoverTolerance.DEFAULT);
      Recordings.replay(
          log,
          telemetry ->
              new Telemetry.Listener() {
                @Override
                public void moved(PositionFix fix) {
                  collector.update(fix, items.hoverAt(telemetry.currentItem()));
                }
              });
    }

    try (StoredFlight stored = new StoredFlight(folder)) {
      assertThat(stored.epochs()).map(Epoch::hover).containsExactly(1, 2, 3, 4, 5, 6);
      DoubleSummaryStatistics opens =
          stored.epochs().stream()
              .mapToDouble(
                  e ->
                      e.openedSeconds()
                          - truth.get(e.hover() - 1).at("/" + start + "/boot_s").asDouble())
              .summaryStatistics();
      DoubleSummaryStatistics closes =
          stored.epochs().stream()
              .mapToDouble(
                  e ->
                      e.closedSeconds()
                          - truth.get(e.hover() - 1).at("/" + end + "/boot_s").asDouble())
              .summaryStatistics();
      System.out.println(
          format(
              "%s: opens %+.1f to %+.1f s, closes %+.1f to %+.1f s",
              log, opens.getMin(), opens.getMax(), closes.getMin(), closes.getMax()));
      assertThat(List.of(opens.getMin(), opens.getMax(), closes.getMin(), closes.getMax()))
          .allMatch(error -> Math.abs(error) < 3);
      assertThat(stored.epochs()).allMatch(epoch -> epoch.slots() == 45);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "px4/01-main-flight, 0, ''",
    "arducopter/main_flight, 1, 'item 5 has parameters 12.0 and 0.0, not 12.7 and 0.0'"
  })
  void theFirmwaresRewritesPassTheReadBackAndADroppedFractionDoesNot(
      String log, int reserved, String difference) {
    IntFunction<List<MavItem>> from =
        system ->
            Recordings.messages(log, system, MissionItemInt.class).stream()
                .limit(9L + reserved)
                .map(MavItem::of)
                .toList();

    assertThat(from.apply(1)).hasSize(9 + reserved);
    assertThat(ItemStore.difference(from.apply(255), from.apply(1), reserved).orElse(""))
        .isEqualTo(difference);
  }

  @ParameterizedTest
  @CsvSource({
    "px4/02-arm-refusals, There is no valid mission",
    "px4/02-arm-refusals, Arming denied: Resolve system health failures first",
    "px4/09-false-ack-and-sensor-refusal, There are fewer compasses than SYS_HAS_MAG asks for",
    "px4/05-fence-and-lossy-upload, 'The fence does not contain home, and is not applied'",
    "arducopter/arming_early, Arm: Need Position Estimate"
  })
  void reasonsAreReadFromTextsAndEvents(String log, String reason) {
    Set<String> warnings = new HashSet<>();

    Recordings.replay(
        log,
        telemetry ->
            new Telemetry.Listener() {
              @Override
              public void said(StatusMessage remark) {
                warnings.add(remark.warning() ? remark.text() : "");
              }
            });

    assertThat(warnings).contains(reason);
  }

  @Test
  void px4sIntegersAreReadBytewiseAndArduCoptersAreNot() {
    Function<String, Map<String, ParamValue>> firstValues =
        log ->
            Recordings.messages(log, 1, ParamValue.class).stream()
                .collect(
                    Collectors.toMap(ParamValue::paramId, value -> value, (first, later) -> first));

    assertThat(Autopilot.PX4.settings(firstValues.apply("px4/04-parameters")).fenceBreach())
        .contains(new VehicleSettings.Reaction("GF_ACTION", VehicleSettings.Action.HOLD));
    assertThat(
            Autopilot.ARDUCOPTER.settings(firstValues.apply("arducopter/params")).returnAltitude())
        .contains(new VehicleSettings.Value("RTL_ALT", 15));
  }
}
