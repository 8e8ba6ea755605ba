package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.FlightTimes;
import org.hoverglean.plan.SortieTimeline;
import org.hoverglean.planner.trial.Measurement;
import org.hoverglean.planner.trial.RunningStats;

/** The time per stop and the use of the battery that one vehicle's flights show. */
final class VehicleCalibration {
  private static final String STOP = "vehicle.stop_time";
  private static final String ENDURANCE = "vehicle.endurance";
  private static final int FEWEST_STOPS = 3;

  /** A stop this far from the median had some other cause, such as a pilot. */
  private static final double STRAY_SECONDS = 8;

  /** An epoch's ends are known to about this. */
  private static final double LEAST_STOP_ERROR = 0.25;

  private static final double LEAST_DROP_PERCENT = 10;

  /** A gauge's own error, as a share of what it shows; and that of rounding both its readings. */
  private static final double GAUGE_ERROR = 0.03;

  private static final double ROUNDING_PERCENT = 0.41;
  private static final int FEWEST_POWERS = 15;
  private static final double CRUISING_SPEED = 2;

  private final int number;
  private final VehicleSpec vehicle;
  private final List<FlownSortie> flights;
  private final RunningStats hovering = new RunningStats();
  private final RunningStats cruising = new RunningStats();
  private final SettingEstimate stop;
  private final SettingEstimate endurance;

  VehicleCalibration(FlightSummary summary, int number) {
    this.number = number;
    vehicle = summary.plan().mission().vehicles().get(number - 1);
    flights =
        summary.flights().stream().filter(flight -> flight.sortie().vehicle() == number).toList();
    flights.forEach(this::measurePowers);
    stop = stop();
    endurance = endurance();
  }

  List<SettingEstimate> calibration() {
    return List.of(stop, endurance);
  }

  VehicleSpec next() {
    return new VehicleSpec(
        vehicle.kinematics(),
        vehicle.airSpeed(),
        stop.estimate().isPresent() ? OptionalDouble.of(stop.next()) : vehicle.stopSeconds(),
        endurance.estimate().isPresent()
            ? OptionalDouble.of(endurance.next())
            : vehicle.enduranceSeconds(),
        cruiseOverHover(),
        vehicle.swapSeconds(),
        vehicle.dock(),
        vehicle.frequencyHz());
  }

  private SettingEstimate stop() {
    OptionalDouble before = OptionalDouble.of(FlightTimes.stopSeconds(vehicle));
    double[] stops =
        flights.stream()
            .filter(flight -> !flight.sortie().moving())
            .flatMapToDouble(VehicleCalibration::stops)
            .sorted()
            .toArray();
    RunningStats usual = new RunningStats();
    double[] kept =
        Arrays.stream(stops)
            .filter(seconds -> Math.abs(seconds - stops[stops.length / 2]) < STRAY_SECONDS)
            .toArray();
    if (kept.length < FEWEST_STOPS) {
      return SettingEstimate.unknown(
          STOP,
          number,
          " s",
          before,
          stops.length == 0 && flights.stream().anyMatch(flight -> flight.sortie().moving())
              ? "A flight that listens while moving has no usual stop to time."
              : "Fewer than " + FEWEST_STOPS + " hovers led straight to the next.");
    }
    Arrays.stream(kept).forEach(usual::add);
    Measurement found =
        new Measurement(usual.mean(), Math.hypot(LEAST_STOP_ERROR, usual.errorOf(kept.length - 1)));
    return new SettingEstimate(
        STOP,
        number,
        " s",
        before,
        Optional.of(found),
        Text.round(Math.max(0, Math.min(600, found.high())), 1),
        "From " + Text.count(kept.length, "leg") + ", as if every hold had run out.");
  }

  /** From one arrival to the next, less the listening and the leg as the plan times it. */
  private static DoubleStream stops(FlownSortie flight) {
    SortieTimeline timeline = flight.timeline();
    List<HoverResult> hovers = flight.hovers();
    return IntStream.range(1, hovers.size())
        .filter(i -> hovers.get(i - 1).epochs().size() == 1 && hovers.get(i).wasVisited())
        .mapToDouble(
            i -> {
              HoverResult from = hovers.get(i - 1);
              double stayed = Math.max(from.seconds(), from.planned().holdSeconds());
              double leg = timeline.arrivalSeconds(i) - timeline.departureSeconds(i - 1);
              return stayed
                  - from.planned().listenSeconds()
                  + hovers.get(i).openedSeconds()
                  - from.closedSeconds()
                  - leg;
            });
  }

  private void measurePowers(FlownSortie flight) {
    FlightLog log = flight.log();
    FlightLog.Span armed = flight.armed().orElse(new FlightLog.Span(0, -1));
    for (FlightLog.Sample amps :
        log.signal(FlightLog.Signal.BATTERY_AMPS, armed.fromSeconds(), armed.toSeconds())) {
      double at = amps.seconds();
      List<FlightLog.Sample> volts = log.signal(FlightLog.Signal.BATTERY_VOLTS, at - 1, at + 1);
      List<FlightLog.Place> places = log.track(at - 1, at + 1);
      if (amps.value() > 0 && !volts.isEmpty() && !places.isEmpty()) {
        double watts = amps.value() * volts.get(volts.size() / 2).value();
        if (places.get(places.size() / 2).speed() > CRUISING_SPEED) {
          cruising.add(watts);
        } else if (flight.hovers().stream()
            .anyMatch(hover -> !hover.planned().isStretch() && hover.wasOnStationAt(at))) {
          hovering.add(watts);
        }
      }
    }
  }

  private boolean hasPowers() {
    double ratio = cruising.mean() / hovering.mean();
    return Math.min(hovering.count(), cruising.count()) >= FEWEST_POWERS
        && ratio >= 0.3
        && ratio <= 5;
  }

  private double cruiseOverHover() {
    return hasPowers()
        ? Text.round(cruising.mean() / hovering.mean(), 2)
        : vehicle.cruiseOverHover();
  }

  private SettingEstimate endurance() {
    if (vehicle.enduranceSeconds().isEmpty()
        && flights.stream().anyMatch(FlownSortie::hadSimulatedVehicle)) {
      return SettingEstimate.unknown(
          ENDURANCE,
          number,
          " s",
          OptionalDouble.empty(),
          "The mission gives none, so the simulator made a battery up.");
    }
    double drop = 0;
    double seconds = 0;
    for (FlownSortie flight : flights) {
      FlightLog.Span armed = flight.armed().orElse(new FlightLog.Span(0, -1));
      List<FlightLog.Sample> levels =
          flight
              .log()
              .signal(FlightLog.Signal.BATTERY_PERCENT, armed.fromSeconds(), armed.toSeconds());
      // A gauge that has hit its bottom tells no more.
      double lowest = levels.stream().mapToDouble(FlightLog.Sample::value).min().orElse(0);
      FlightLog.Sample last =
          levels.stream().filter(level -> level.value() == lowest).findFirst().orElse(null);
      if (last != null) {
        drop += levels.get(0).value() - lowest;
        seconds += hoveringSeconds(flight.log(), levels.get(0).seconds(), last.seconds());
      }
    }
    if (drop < LEAST_DROP_PERCENT) {
      return SettingEstimate.unknown(
          ENDURANCE,
          number,
          " s",
          vehicle.enduranceSeconds(),
          format(
              "The battery level fell by less than %.0f %%, or was not reported.",
              LEAST_DROP_PERCENT));
    }
    double whole = 100 * seconds / drop;
    Measurement found =
        new Measurement(
            whole,
            whole * Math.hypot(GAUGE_ERROR, ROUNDING_PERCENT * Math.sqrt(flights.size()) / drop));
    String powers =
        hasPowers()
            ? format(
                " It hovered on %.0f W and cruised on %.0f W.", hovering.mean(), cruising.mean())
            : "";
    return new SettingEstimate(
        ENDURANCE,
        number,
        " s",
        vehicle.enduranceSeconds(),
        Optional.of(found),
        Math.rint(Math.max(60, Math.min(86_400, found.low()))),
        format(
            "The battery level fell by %.0f %% in all, and is assumed accurate to 3 %%.%s",
            drop, powers));
  }

  /** The time of hovering that would take as much of the battery. */
  private double hoveringSeconds(FlightLog log, double from, double to) {
    List<FlightLog.Place> track = log.track(from, to);
    double cruise =
        IntStream.range(1, track.size())
            .filter(i -> track.get(i).speed() > CRUISING_SPEED)
            .mapToDouble(i -> track.get(i).seconds() - track.get(i - 1).seconds())
            .sum();
    return to - from + (cruiseOverHover() - 1) * cruise;
  }
}
