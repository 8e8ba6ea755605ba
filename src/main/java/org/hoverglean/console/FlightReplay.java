package org.hoverglean.console;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.analysis.EpochAligner;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.log.LogReader;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.StoredFlight;

/**
 * A flight, or a fleet's, on one clock that starts at the first arming. Each vehicle has a clock of
 * its own, so their armings are set as far apart as the plan has them.
 */
final class FlightReplay {
  private final List<Json.Fields> sorties = new ArrayList<>();
  private final Map<Long, StoredFlight.Arrival> arrivals = new HashMap<>();
  private double endSeconds;

  private FlightReplay() {}

  static Json.Fields of(List<FlightFolder> flights) {
    if (flights.isEmpty()) {
      throw HttpException.notFound();
    }
    if (flights.get(0).isOnGround()) {
      throw new BadInputException(
          "That was recorded with no vehicle, so there is no flight to replay.",
          "Open its report.");
    }
    Plan plan = PlanFile.readAsFlown(flights.get(0).plan());
    List<Integer> numbers = flights.stream().map(FlightReplay::sortieOf).toList();
    double first =
        numbers.stream()
            .mapToDouble(number -> plan.sortie(number).startSeconds())
            .min()
            .orElseThrow();
    FlightReplay replay = new FlightReplay();
    for (int i = 0; i < flights.size(); i++) {
      replay.add(
          flights.get(i), numbers.get(i), plan.sortie(numbers.get(i)).startSeconds() - first);
    }
    List<StoredFlight.Arrival> heard =
        replay.arrivals.values().stream()
            .sorted(Comparator.comparingDouble(StoredFlight.Arrival::seconds))
            .toList();
    List<List<Double>> placed = new ArrayList<>();
    for (StoredFlight.Arrival one : heard) {
      one.position().ifPresent(at -> placed.add(List.of(one.seconds(), at.lat(), at.lon())));
    }
    return Json.object("plan", MapJson.plan(plan))
        .with("seconds", replay.endSeconds)
        .with("sorties", replay.sorties)
        .withEach("heard", heard, StoredFlight.Arrival::seconds)
        .with("placed", placed);
  }

  private static int sortieOf(FlightFolder flight) {
    try (StoredFlight stored = new StoredFlight(flight)) {
      return Integer.parseInt(stored.facts().getOrDefault(FlightFact.SORTIE, "1"));
    }
  }

  private void add(FlightFolder flight, int sortie, double startSeconds) {
    try (StoredFlight stored = new StoredFlight(flight)) {
      FlightLog log =
          LogReader.read(
              flight.tlog(),
              Stream.ofNullable(stored.facts().get(FlightFact.SYSTEM))
                  .mapToInt(Integer::parseInt)
                  .findFirst());
      double armed =
          Stream.concat(
                  log.armed().stream().map(FlightLog.Span::fromSeconds),
                  log.track().stream().map(FlightLog.Place::seconds))
              .findFirst()
              .orElse(0.0);
      DoubleUnaryOperator clock =
          seconds -> {
            double shared = Text.round(Math.max(0, seconds - armed) + startSeconds, 2);
            endSeconds = Math.max(endSeconds, shared);
            return shared;
          };
      List<Epoch> epochs = stored.epochs();
      Map<Integer, Double> shifts =
          epochs.stream()
              .collect(Collectors.toMap(Epoch::number, epoch -> EpochAligner.shift(log, epoch)));
      for (StoredFlight.Arrival arrival : stored.firstArrivals()) {
        arrivals.merge(
            arrival.sensor(),
            new StoredFlight.Arrival(
                clock.applyAsDouble(arrival.seconds() + shifts.getOrDefault(arrival.epoch(), 0.0)),
                arrival.sensor(),
                arrival.position(),
                arrival.epoch(),
                arrival.vehicle()),
            (one, other) -> one.seconds() <= other.seconds() ? one : other);
      }
      List<List<?>> track = new ArrayList<>();
      for (FlightLog.Place at : log.track()) {
        double seconds = clock.applyAsDouble(at.seconds());
        track.add(
            List.of(seconds, at.position().lat(), at.position().lon(), at.heightM(), at.speed()));
      }
      List<List<?>> stays = new ArrayList<>();
      for (Epoch epoch : epochs) {
        Epoch dated = EpochAligner.date(log, epoch);
        double opened = clock.applyAsDouble(dated.openedSeconds());
        stays.add(List.of(opened, clock.applyAsDouble(dated.closedSeconds()), epoch.hover()));
      }
      List<FlightLog.Sample> battery = log.signal(FlightLog.Signal.BATTERY_PERCENT);
      sorties.add(
          Json.object("sortie", sortie)
              .with("track", track)
              .withEach(
                  "battery", battery, b -> List.of(clock.applyAsDouble(b.seconds()), b.value()))
              .withEach(
                  "events", log.events(), e -> List.of(clock.applyAsDouble(e.seconds()), e.text()))
              .with("epochs", stays));
    }
  }
}
