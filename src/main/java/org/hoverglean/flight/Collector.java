package org.hoverglean.flight;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.gateway.Gateway;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.Reading;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.vehicle.Fix;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Hover;
import org.hoverglean.store.Epoch;
import org.hoverglean.store.FlightRecord;
import org.jspecify.annotations.Nullable;

/** Runs the gateway through each epoch, and stores what it hears as it arrives. */
final class Collector implements HoverWatch.Listener {
  /**
   * How often the open epoch's row is brought up to date, so that a kill leaves it nearly right.
   */
  private static final double SAVE_SECONDS = 1;

  /** The open epoch, and the sums that give its mean position. */
  private static final class Stay {
    final int hover;
    final double openedSeconds;
    final LocalFrame frame;
    double seenSeconds;
    double savedSeconds;
    double east;
    double north;
    double height;
    int fixes;
    long readings;

    Stay(int hover, Fix first) {
      this.hover = hover;
      openedSeconds = first.seconds();
      frame = new LocalFrame(first.position());
    }

    void add(Fix fix) {
      Point point = frame.toLocal(fix.position());
      east += point.x();
      north += point.y();
      height += fix.heightM();
      fixes++;
      seenSeconds = fix.seconds();
    }
  }

  private final List<Hover> hovers;
  private final Radio radio;
  private final Gateway gateway;
  private final FlightRecord record;
  private final Consumer<String> log;
  private final HoverWatch watch;
  private final long[] slotsRun;

  private final Set<Long> sensors = new HashSet<>();
  private @Nullable Stay stay;
  private @Nullable Fix latest;
  private int epochs;
  private long readings;

  Collector(
      List<Hover> hovers,
      StationLimits limits,
      Radio radio,
      FlightRecord record,
      Consumer<String> log) {
    this.hovers = hovers;
    this.radio = radio;
    this.record = record;
    this.log = log;
    gateway = new Gateway(radio, Gateway.DEFAULT_NETWORK);
    slotsRun = new long[hovers.size()];
    watch = new HoverWatch(hovers, limits, this);
  }

  /** Takes each fix, with the hover that the mission is at or heading for. */
  void update(Fix fix, int currentHover) {
    latest = fix;
    radio.carry(fix.seconds(), fix.position(), fix.heightM());
    List<Reading> heard = gateway.poll();
    record.add(heard);
    heard.forEach(reading -> sensors.add(reading.uplink().sensor()));
    readings += heard.size();
    if (stay != null) {
      stay.readings += heard.size();
    }
    watch.update(fix, currentHover);
  }

  /**
   * Closes the open epoch at the last fix, when the flight ends or the vehicle's clock restarts.
   */
  void closeEpoch() {
    if (latest != null) {
      watch.close(latest);
    }
  }

  @Override
  public void opened(int hover, Fix fix) {
    stay = new Stay(hover, fix);
    stay.add(fix);

    gateway.open(++epochs, hover + 1, hovers.get(hover), fix.seconds());
    save(stay, fix);
  }

  @Override
  public void stayed(Fix fix) {
    Stay open = requireNonNull(stay);
    open.add(fix);
    if (fix.seconds() - open.savedSeconds >= SAVE_SECONDS) {
      save(open, fix);
    }
  }

  @Override
  public void closed(Fix fix) {
    Stay open = requireNonNull(stay);
    Epoch epoch = save(open, fix);
    gateway.close(fix.seconds());
    stay = null;
    slotsRun[open.hover] += epoch.slots();
    log.accept(
        format(
            "Hover %d of %d: %s in %.1f s, %d of %d slots run.%s",
            open.hover + 1,
            hovers.size(),
            Text.count(open.readings, "reading"),
            epoch.seconds(),
            slotsRun[open.hover],
            hovers.get(open.hover).slots(),
            fix.seconds() - open.seenSeconds > Vehicle.STALE_SECONDS
                ? " Its end was not seen, and its slots ran on without the link."
                : ""));
  }

  private Epoch save(Stay open, Fix now) {
    open.savedSeconds = now.seconds();
    LatLon mean =
        open.frame.toLatLon(new Point(open.east / open.fixes, open.north / open.fixes)).rounded();
    Epoch epoch =
        new Epoch(
            epochs,
            open.hover + 1,
            open.openedSeconds,
            open.seenSeconds,
            mean,
            open.height / open.fixes,
            gateway.slotsAt(now.seconds()));
    record.put(epoch);
    return epoch;
  }

  /** The hover of the open epoch, or {@link HoverItems#NO_HOVER}. */
  int openHover() {
    return stay == null ? HoverItems.NO_HOVER : stay.hover;
  }

  boolean servedEveryHover() {
    return IntStream.range(0, hovers.size()).allMatch(i -> hovers.get(i).isServedBy(slotsRun[i]));
  }

  long readings() {
    return readings;
  }

  int sensorsHeard() {
    return sensors.size();
  }

  Gateway.Discards discards() {
    return gateway.discards();
  }
}
