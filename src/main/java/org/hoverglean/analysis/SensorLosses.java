package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.analysis.loss.ExponentFit;
import org.hoverglean.analysis.loss.LossEstimate;
import org.hoverglean.analysis.loss.SensorEvidence;
import org.hoverglean.analysis.loss.SiteEvidence;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.SensorLoss;
import org.hoverglean.mission.Sensors;
import org.hoverglean.planner.trial.HoverUplinks;
import org.hoverglean.planner.trial.Measurement;
import org.hoverglean.store.FlightFact;

/** What some flights say of each registered sensor: its own loss, and whether it seems dead. */
public final class SensorLosses {
  /** Wet soil and growing crops change a loss between visits, however well it was measured. */
  private static final double LEAST_SPREAD_DB = 2;

  /** What a register's column can hold. */
  private static final double MOST_DB = 100;

  /** A sensor is well within reach if it had less than this chance of going unheard. */
  private static final double UNLIKELY = 0.01;

  private static final int MOST_NAMED = 10;

  private SensorLosses() {}

  /** For the sensors that were listened for, and whose loss the mission takes as uncertain. */
  static List<LossEstimate> learn(FlightSummary summary, double exponent) {
    Mission mission = summary.plan().mission();
    List<Sensors.Placed> uncertain =
        mission.sensors().register().stream()
            .filter(sensor -> mission.lossOf(sensor).spreadDb() > 0)
            // One that was downloaded in part has no reading, but was not silent.
            .filter(
                sensor ->
                    summary.sensors().contains(sensor.id())
                        || !summary.downloads().contacted().contains(sensor.id()))
            .toList();
    List<FlownSortie> flights = thatHeardAny(summary);
    if (uncertain.isEmpty() || flights.isEmpty()) {
      return List.of();
    }
    SiteEvidence site = evidence(mission, exponent, flights);
    Map<Long, SensorLoss> earlier =
        learnedBefore(flights.get(0).plan().mission(), mission, exponent);
    double shadowingDb = mission.radio().propagation().shadowingDb();
    double leastDb = shadowingDb > 0 ? Math.min(LEAST_SPREAD_DB, shadowingDb) : LEAST_SPREAD_DB;
    List<LossEstimate> estimates = new ArrayList<>();
    for (Sensors.Placed sensor : uncertain) {
      SensorEvidence evidence = site.of(sensor).orElse(null);
      if (evidence != null) {
        double knownDb = mission.knownLossDb(sensor);
        SensorLoss after =
            evidence.update(
                earlier.getOrDefault(
                    sensor.id(), new SensorLoss(knownDb, Math.max(leastDb, shadowingDb))));
        SensorLoss learned =
            new SensorLoss(
                Text.round(Math.max(-MOST_DB, Math.min(MOST_DB, after.meanDb() - knownDb)), 1),
                Text.round(Math.max(leastDb, after.spreadDb()), 1));
        estimates.add(new LossEstimate(sensor, learned, evidence.uplinks()));
      }
    }
    return estimates;
  }

  /** Whether the mission takes the loss of any registered sensor as uncertain. */
  static boolean areUncertain(Mission mission) {
    return mission.sensors().register().stream()
        .anyMatch(sensor -> mission.lossOf(sensor).spreadDb() > 0);
  }

  static Optional<Measurement> fitExponent(FlightSummary summary) {
    Mission mission = summary.plan().mission();
    return ExponentFit.of(
        mission, evidence(mission, mission.radio().pathLossExponent(), thatHeardAny(summary)));
  }

  /** Where nothing at all was heard, the drone's own radio may be at fault. */
  private static List<FlownSortie> thatHeardAny(FlightSummary summary) {
    return inOrder(summary).stream()
        .filter(flight -> flight.uplinksByHover().stream().anyMatch(at -> !at.uplinks().isEmpty()))
        .toList();
  }

  /** The earliest first, and a folder's copy left out. */
  private static List<FlownSortie> inOrder(FlightSummary summary) {
    Set<List<Object>> seen = new HashSet<>();
    return summary.flights().stream()
        .filter(flight -> seen.add(List.of(flight.facts(), flight.uplinksByHover())))
        .sorted(Comparator.comparing(flight -> flight.facts().getOrDefault(FlightFact.STARTED, "")))
        .toList();
  }

  /**
   * From the first flight's mission, since a later one may have learned from these very flights,
   * which would then count twice. The losses include what the present mission states.
   */
  private static Map<Long, SensorLoss> learnedBefore(Mission first, Mission now, double exponent) {
    Map<Long, SensorLoss> losses = new HashMap<>();
    if (first.radio().pathLossExponent() != exponent) {
      return losses;
    }
    Map<Long, Sensors.Placed> present =
        now.sensors().register().stream()
            .collect(Collectors.toMap(Sensors.Placed::id, sensor -> sensor));
    double restatedDb =
        first.radio().propagation().sensorLossDb() - now.radio().propagation().sensorLossDb();
    for (Sensors.Placed then : first.sensors().register()) {
      Sensors.Placed sensor = present.get(then.id());
      SensorLoss loss = first.lossOf(then);
      if (sensor != null
          && sensor.position().equals(then.position())
          && then.learned().isPresent()
          && loss.spreadDb() > 0) {
        losses.put(then.id(), new SensorLoss(loss.meanDb() + restatedDb, loss.spreadDb()));
      }
    }
    return losses;
  }

  private static SiteEvidence evidence(
      Mission mission, double exponent, List<FlownSortie> flights) {
    SiteEvidence site = new SiteEvidence(mission, exponent);
    for (FlownSortie flight : flights) {
      site.add(flight.plan().mission(), flight.plan().acknowledged(), flight.uplinksByHover());
    }
    return site;
  }

  static Sensors withLearned(Sensors sensors, List<LossEstimate> estimates) {
    Map<Long, Sensors.Placed> changed = new HashMap<>();
    estimates.forEach(each -> changed.put(each.sensor().id(), each.sensor().with(each.learned())));
    return sensors.withEach(sensor -> changed.getOrDefault(sensor.id(), sensor));
  }

  /**
   * By the last mission and its flights, so that an earlier visit hides no sensor that has died.
   */
  public static List<Sensors.Placed> silentWithinReach(FlightSummary summary) {
    Mission mission = summary.plan().mission();
    List<Sensors.Placed> register = mission.sensors().register();
    // The chances below are those of beacons and slots, which LoRaWAN has none of.
    if (register.isEmpty() || mission.sensors().areLorawan()) {
      return List.of();
    }
    List<FlownSortie> visit =
        inOrder(summary).stream()
            .filter(flight -> flight.plan().mission().sensors().register().equals(register))
            .toList();
    // With no other visit, the whole record counts: a crash can leave readings past the last slot.
    Set<Long> heard =
        visit.size() == summary.flights().size()
            ? summary.sensors()
            : visit.stream()
                .flatMap(flight -> flight.uplinksByHover().stream())
                .flatMap(atHover -> atHover.uplinks().stream())
                .map(HoverUplinks.Heard::sensor)
                .collect(Collectors.toSet());
    Set<Long> contacted =
        visit.stream().flatMap(flight -> flight.contacted().stream()).collect(Collectors.toSet());
    List<Sensors.Placed> silent =
        register.stream()
            .filter(sensor -> !heard.contains(sensor.id()) && !contacted.contains(sensor.id()))
            .toList();
    if (silent.isEmpty()) {
      return silent;
    }
    SiteEvidence site = evidence(mission, mission.radio().pathLossExponent(), visit);
    return silent.stream()
        .filter(
            sensor ->
                site.of(sensor)
                    .filter(evidence -> evidence.chanceOfSilence(mission.lossOf(sensor)) < UNLIKELY)
                    .isPresent())
        .toList();
  }

  static Optional<String> silenceWarning(FlightSummary summary) {
    List<Sensors.Placed> silent = silentWithinReach(summary);
    if (silent.isEmpty()) {
      return Optional.empty();
    }
    String names = Text.firstFew(silent.stream().map(Sensors.Placed::label).toList(), MOST_NAMED);
    String cure;
    if (summary.sensors().isEmpty()) {
      cure = "Nothing at all was heard, so check the drone's radio and its settings first.";
    } else {
      cure =
          format(
              "Check %s battery, antenna and position in the sensor list.",
              silent.size() == 1 ? "its" : "each one's");
    }
    return Optional.of(
        format(
            "%s silent though well within reach: %s. %s",
            silent.size() == 1 ? "A sensor was" : silent.size() + " sensors were", names, cure));
  }
}
