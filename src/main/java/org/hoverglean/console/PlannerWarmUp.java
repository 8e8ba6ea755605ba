package org.hoverglean.console;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.mission.MissionTemplate;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.mission.Listening;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.PlanWatcher;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;

/**
 * Plans small missions of each kind while the user is still typing, so that Java compiles the
 * planner.
 */
final class PlannerWarmUp implements PlanWatcher {
  private static final String REGISTER =
      IntStream.range(0, 12)
          .mapToObj(
              i ->
                  format(
                      "{\"id\": %d, \"lat\": %.4f, \"lon\": %.4f}",
                      i, 47.394 + 0.0007 * (i * 5 % 12), 8.54 + 0.001 * i))
          .collect(Collectors.joining(", ", "[", "]"));

  private volatile boolean stopped;

  /** It ends at its next step, with a {@link CancellationException}. */
  void stop() {
    stopped = true;
  }

  void run() {
    MissionText whips =
        new MissionText(MissionTemplate.example(), Path.of("example.yaml"), named -> {});
    MissionText beam =
        whips
            .with("radio.antenna", "\"beam\"")
            .with("radio.beamwidth", "\"90 deg\"")
            .with("limits.ceiling", "\"60 m\"");
    MissionText listed =
        whips
            .with("field", "null")
            .with("sensors.count", "null")
            .with("sensors.register", REGISTER)
            .with("sensors.loss", "\"20 dB\"");
    for (MissionText mission : List.of(listed, beam)) {
      for (Listening way : Listening.values()) {
        MapJson.plan(
            Planner.plan(
                mission.parse().mission().with(way),
                PlanningMethod.BEST,
                OptionalInt.empty(),
                this));
      }
    }
  }

  @Override
  public void step(String step) {
    if (stopped) {
      throw new CancellationException();
    }
  }

  @Override
  public void draft(Supplier<Optional<Plan>> draft) {
    step("");
    var unused = draft.get().map(MapJson::draft).map(Json::compact);
  }
}
