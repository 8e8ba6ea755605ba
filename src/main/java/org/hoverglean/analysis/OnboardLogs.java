package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.log.LogReader;
import org.hoverglean.formats.log.TimeRanges;

/**
 * The autopilots' own logs that were named with some flights. Each is joined to its flight by time.
 */
final class OnboardLogs {
  private final Map<Path, FlightLog> waiting = new LinkedHashMap<>();

  OnboardLogs(List<Path> files) {
    files.forEach(file -> waiting.put(file, LogReader.read(file, OptionalInt.empty())));
  }

  /** A flight's telemetry, with the onboard log of the same flight if there is one. */
  FlightLog joinedTo(FlightLog telemetry) {
    for (Map.Entry<Path, FlightLog> onboard : waiting.entrySet()) {
      OptionalDouble shift = LogReader.align(onboard.getValue(), telemetry);
      if (shift.isPresent()) {
        FlightLog joined =
            join(
                telemetry,
                onboard.getValue(),
                shift.getAsDouble(),
                String.valueOf(onboard.getKey().getFileName()));
        waiting.remove(onboard.getKey());
        return joined;
      }
    }
    return telemetry;
  }

  void requireAllJoined() {
    if (!waiting.isEmpty()) {
      throw new BadInputException(
          waiting.keySet().iterator().next() + " does not match the flight in time and track.",
          "Give the log of this flight, or run report on the log alone.");
    }
  }

  /** The onboard log has no link outages, so it speaks for the time that it covers. */
  private static FlightLog join(FlightLog ground, FlightLog onboard, double shift, String name) {
    Map<FlightLog.Signal, List<FlightLog.Sample>> signals = new HashMap<>(ground.signals());
    for (FlightLog.Signal signal : onboard.signals().keySet()) {
      List<FlightLog.Sample> shifted =
          onboard.signal(signal).stream()
              .map(sample -> new FlightLog.Sample(sample.seconds() + shift, sample.value()))
              .toList();
      signals.put(signal, splice(ground.signal(signal), shifted, FlightLog.Sample::seconds));
    }
    List<FlightLog.Place> track =
        onboard.track().stream()
            .map(
                p -> new FlightLog.Place(p.seconds() + shift, p.position(), p.heightM(), p.speed()))
            .toList();
    List<String> notes = new ArrayList<>(ground.notes());
    notes.add(
        format(
            "%s is joined, with %.2f s added to its times. It has %s and %s.",
            name,
            shift,
            Text.count(onboard.messages(), "message"),
            Text.count(onboard.unreadableBytes(), "unreadable byte")));
    onboard.notes().forEach(note -> notes.add(name + ": " + note));
    List<FlightLog.Event> events = new ArrayList<>(ground.events());
    for (FlightLog.Event event : onboard.events()) {
      double at = event.seconds() + shift;
      if (ground.events(at - SAME_SECONDS, at + SAME_SECONDS).stream()
          .noneMatch(other -> other.text().equalsIgnoreCase(event.text()))) {
        events.add(new FlightLog.Event(at, event.type(), event.text()));
      }
    }
    events.sort(Comparator.comparingDouble(FlightLog.Event::seconds));
    return new FlightLog(
        ground.kind(),
        ground.vehicle(),
        ground.messages(),
        ground.unreadableBytes(),
        notes,
        ground.utcAtZero(),
        splice(ground.track(), track, FlightLog.Place::seconds),
        signals,
        events,
        ground.armed(),
        ground.stays(),
        ground.clockShifts());
  }

  /** Two logs date one event this far apart at most. */
  private static final double SAME_SECONDS = 3;

  private static <T> List<T> splice(List<T> outer, List<T> inner, ToDoubleFunction<T> seconds) {
    if (inner.isEmpty()) {
      return outer;
    }
    double first = seconds.applyAsDouble(inner.get(0));
    double last = seconds.applyAsDouble(inner.get(inner.size() - 1));
    List<T> all =
        new ArrayList<>(TimeRanges.within(outer, seconds, -Double.MAX_VALUE, Math.nextDown(first)));
    all.addAll(inner);
    all.addAll(TimeRanges.within(outer, seconds, Math.nextUp(last), Double.MAX_VALUE));
    return all;
  }
}
