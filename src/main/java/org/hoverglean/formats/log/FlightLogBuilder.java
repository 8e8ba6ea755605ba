package org.hoverglean.formats.log;

import static java.lang.Double.NaN;
import static java.lang.Double.isNaN;
import static org.hoverglean.Text.count;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.formats.log.FlightLog.Event;
import org.hoverglean.formats.log.FlightLog.Format;
import org.hoverglean.formats.log.FlightLog.Place;
import org.hoverglean.formats.log.FlightLog.Sample;
import org.hoverglean.formats.log.FlightLog.Signal;
import org.hoverglean.formats.log.FlightLog.Span;
import org.hoverglean.formats.log.FlightLog.Stay;
import org.hoverglean.mavlink.autopilot.ModeNames;

/** Gathers what the decoders of any kind of log find about one vehicle into a {@link FlightLog}. */
final class FlightLogBuilder {
  private static final int MAX_SPANS = 10_000;
  private static final double MAX_VOLTS = 1000;
  private static final double MAX_AMPS = 2000;

  /** 2005 and 2100. A clock that was never set lies before. */
  private static final double EARLIEST_UNIX = 1.1e9;

  private static final double LATEST_UNIX = 4.1e9;

  final LogClock clock = new LogClock();
  final VehicleIdentity identity = new VehicleIdentity();
  final EventBuffer events = new EventBuffer();

  /** The autopilot's estimate. */
  final TrackBuilder estimate = new TrackBuilder();

  /** The receiver's own positions, for a log that has little or nothing of the estimate. */
  final TrackBuilder gps = new TrackBuilder();

  private final Map<Signal, DownsampledSeries> signals = new EnumMap<>(Signal.class);
  private final List<Span> spans = new ArrayList<>();
  private boolean isArmingKnown;
  private double armedSince = NaN;
  private double armingSeconds;
  private long mode = -1;
  private double unixAtZero = NaN;
  private double roughUnixAtZero = NaN;
  private long spansDropped;

  void armed(double seconds, boolean isArmed) {
    boolean wasArmed = !isNaN(armedSince);
    armingSeconds = Math.max(armingSeconds, isArmed ? seconds : clock.beforeRestart(seconds));
    isArmingKnown = true;
    estimate.armed(isArmed);
    gps.armed(isArmed);
    if (isArmed != wasArmed) {
      events.add(armingSeconds, Event.Type.ARMING, isArmed ? "Armed" : "Disarmed");
      endSpan(armingSeconds);
      armedSince = isArmed ? armingSeconds : NaN;
    }
  }

  private void endSpan(double seconds) {
    if (!isNaN(armedSince) && spans.size() < MAX_SPANS) {
      spans.add(new Span(armedSince, seconds));
    } else if (!isNaN(armedSince)) {
      spansDropped++;
    }
  }

  boolean isArmingKnown() {
    return isArmingKnown;
  }

  void landed(boolean isLanded) {
    estimate.stays().landed(isLanded);
    gps.stays().landed(isLanded);
  }

  /** It is named at the end, since the firmware may tell its own name later. */
  void mode(double seconds, long number) {
    if (number != mode) {
      mode = number;
      events.add(seconds, Event.Type.MODE, Long.toString(number));
    }
  }

  /** What is NaN, or out of all range, is not known. */
  void battery(double seconds, double volts, double amps, double percent) {
    // With no battery monitor, autopilots report zeros.
    boolean hasVolts = volts > 0 && volts < MAX_VOLTS;
    if (hasVolts) {
      level(Signal.BATTERY_VOLTS, seconds, volts);
    }
    if (amps >= 0 && amps < MAX_AMPS && (hasVolts || amps > 0)) {
      level(Signal.BATTERY_AMPS, seconds, amps);
    }
    if (percent >= 0 && percent <= 100 && (hasVolts || (isNaN(volts) && percent > 0))) {
      level(Signal.BATTERY_PERCENT, seconds, percent);
    }
  }

  /** A radio's strength of signal, in which 255 stands for unknown. */
  void radio(double seconds, double strength) {
    if (strength >= 0 && strength < 255) {
      level(Signal.LINK_SIGNAL, seconds, strength);
    }
  }

  void level(Signal signal, double seconds, double value) {
    signals.computeIfAbsent(signal, unused -> new DownsampledSeries(1)).add(seconds, value);
  }

  /** The date by the vehicle's own knowledge, as a rule from its GPS. The first one counts. */
  void utc(double seconds, double unixSeconds) {
    if (isNaN(unixAtZero) && isDate(unixSeconds - seconds)) {
      unixAtZero = unixSeconds - seconds;
    }
  }

  /** The date by a clock that may be off, for want of the other. */
  void roughUtcAtZero(double unixSeconds) {
    if (isDate(unixSeconds)) {
      roughUnixAtZero = unixSeconds;
    }
  }

  private static boolean isDate(double unixSeconds) {
    return unixSeconds > EARLIEST_UNIX && unixSeconds < LATEST_UNIX;
  }

  FlightLog finish(Format kind, ScanCounts counts) {
    clock.flush();
    endSpan(Math.max(armingSeconds, clock.now()));
    List<String> notes = new ArrayList<>(counts.notes());
    notes.addAll(clock.notes());

    TrackBuilder trackBuilder = estimate;
    boolean hasEstimate = estimate.finish();
    if (gps.finish() && (!hasEstimate || estimate.coveredSeconds() < gps.coveredSeconds() / 4)) {
      trackBuilder = gps;

      notes.add("Positions are the GPS receiver's, because the autopilot's estimate is missing.");
    }
    List<Place> track = trackBuilder.places();
    if (track.isEmpty()) {
      notes.add("The log has no position.");
    }
    notes.addAll(trackBuilder.notes());
    List<Stay> stays = identity.mayFly() ? trackBuilder.stays().finish() : List.of();
    List<Event> named = namedEvents(kind == Format.ULOG ? ModeNames.PX4_STATE : identity.modes());
    noteOverflow(notes, events.dropped(), "event");
    noteOverflow(notes, trackBuilder.stays().dropped(), "hover");
    noteOverflow(notes, spansDropped, "armed period");

    Map<Signal, List<Sample>> levels = new EnumMap<>(Signal.class);
    signals.forEach(
        (signal, series) ->
            levels.put(signal, series.finish((rows, at) -> new Sample(rows[at], rows[at + 1]))));
    double unix = isNaN(unixAtZero) ? roughUnixAtZero : unixAtZero;
    return new FlightLog(
        kind,
        identity.describe(),
        counts.messages(),
        counts.unreadableBytes(),
        List.copyOf(notes),
        isNaN(unix) ? Optional.empty() : Optional.of(Instant.ofEpochMilli(Math.round(unix * 1e3))),
        track,
        Collections.unmodifiableMap(levels),
        named,
        List.copyOf(spans),
        stays,
        clock.shifts());
  }

  private List<Event> namedEvents(ModeNames modes) {
    List<Event> all = events.finish();
    all.replaceAll(
        event ->
            event.type() == Event.Type.MODE
                ? new Event(event.seconds(), event.type(), modes.of(Long.parseLong(event.text())))
                : event);
    return List.copyOf(all);
  }

  private static void noteOverflow(List<String> notes, long dropped, String noun) {
    if (dropped > 0) {
      notes.add("The log has too many to list: left out " + count(dropped, noun) + ".");
    }
  }
}
