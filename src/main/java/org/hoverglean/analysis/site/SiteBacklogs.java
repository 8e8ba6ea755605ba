package org.hoverglean.analysis.site;

import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.UtcText;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.store.site.Site;

/**
 * A mission whose sensors' backlogs come from their site's history, with a sentence on what was
 * used.
 */
public record SiteBacklogs(Mission mission, String note) {
  /** A sensor with the same id farther off than this belongs to other land. */
  private static final double SAME_PLACE_M = 200;

  /**
   * For a mission with records.
   *
   * @param at when it will be flown; by default {@code now}, and after simulated flights when the
   *     mission's wait is over
   */
  public static SiteBacklogs of(
      Mission mission, Site site, String name, Optional<Instant> at, Instant now) {
    Logging logging = mission.sensors().records().orElseThrow();
    Map<Long, SensorStatus> known = new HashMap<>();
    for (Sensors.Placed placed : mission.sensors().register()) {
      SensorStatus sensor = SensorStatus.of(site, site.sensor(placed.id()));
      if (sensor.last().filter(last -> last.contact().log().log() != LogId.HEARD).isPresent()
          && sensor
              .position()
              .filter(there -> there.distanceTo(placed.position()) > SAME_PLACE_M)
              .isEmpty()) {
        known.put(placed.id(), sensor);
      }
    }
    if (known.isEmpty()) {
      return new SiteBacklogs(
          mission,
          format(
              "The flights in %s have no records from these sensors, so each is planned for %s.",
              name, Text.count(logging.usualBacklog(), "record")));
    }
    Instant latest =
        known.values().stream()
            .map(sensor -> sensor.last().orElseThrow().time())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    Instant when =
        at.orElse(
            site.isSimulated() ? latest.plusSeconds(Math.round(logging.waitingSeconds())) : now);
    if (when.isBefore(latest)) {
      throw new BadInputException(
          format(
              "The flight is planned for %s UTC, but %s has a later contact, at %s UTC.",
              UtcText.toMinute(when), name, UtcText.toMinute(latest)),
          "Give a later time with --at, or check this computer's clock.");
    }
    HeldRecords settled = site.settledTimes();
    Sensors sensors =
        mission
            .sensors()
            .withEach(
                placed -> {
                  SensorStatus sensor = known.get(placed.id());
                  if (sensor == null) {
                    return placed;
                  }
                  return placed.device().isPresent()
                      ? UplinkTimers.at(when, placed, site.sensor(placed.id()), settled)
                      : placed.withBacklog(
                          sensor.backlog()
                              + asReported(logging, sensor)
                                  .recordsIn(sensor.secondsSinceContact(when)));
                });
    List<Long> backlogs =
        sensors.register().stream()
            .filter(placed -> known.containsKey(placed.id()))
            .map(logging::backlogOf)
            .toList();
    int others = mission.sensors().register().size() - known.size();
    long least = Collections.min(backlogs);
    long most = Collections.max(backlogs);
    return new SiteBacklogs(
        mission.with(sensors),
        format(
            "From the %sflights in %s: %s will have %s%s waiting at %s UTC.%s%s",
            site.isSimulated() ? "simulated " : "",
            name,
            Text.count(known.size(), "sensor"),
            least == most ? "" : least + " to ",
            Text.count(most, "record"),
            UtcText.toMinute(when),
            others == 0
                ? ""
                : format(
                    " For %s with no history there, the plan assumes %d.",
                    Text.count(others, "sensor"), logging.usualBacklog()),
            at.isPresent()
                ? ""
                : site.isSimulated()
                    ? " Give fly --later "
                        + Text.number(logging.waitingSeconds() / 86_400)
                        + "d to simulate that visit. For a real flight, move the simulated ones"
                        + " away and plan again."
                    : " To fly at another time, give it with --at."));
  }

  /** A sensor may have been set to another interval than the mission's. */
  private static Logging asReported(Logging planned, SensorStatus sensor) {
    double seconds = sensor.reported(Contact::intervalSeconds);
    return seconds > 0 ? new Logging(seconds, planned.waitingSeconds(), planned.values()) : planned;
  }
}
