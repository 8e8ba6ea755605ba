package org.hoverglean.console;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.FlightStatus;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SensorDownload;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.RecentMessages;
import org.hoverglean.mavlink.vehicle.StatusMessage;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.StoredFlight;
import org.jspecify.annotations.Nullable;

/**
 * The operator of one vehicle. Its flight's thread leaves the latest here, and never waits for a
 * page.
 */
final class VehicleView implements Operator {
  private static final long SNAPSHOT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final double TRACK_STEP_M = 2;

  private record Snapshot(
      long nanos,
      double silentSeconds,
      Optional<PositionFix> fix,
      String mode,
      boolean armed,
      OptionalInt battery,
      double lostShare) {
    static Snapshot at(Vehicle vehicle) {
      Telemetry telemetry = vehicle.telemetry();
      return new Snapshot(
          System.nanoTime(),
          vehicle.silentSeconds(),
          telemetry.fix(),
          telemetry.modeName(),
          telemetry.isArmed(),
          telemetry.batteryPercent(),
          vehicle.lostShare());
    }
  }

  /** The open epoch, since a time on the vehicle's clock. */
  private record HoverProgress(int hover, double sinceSeconds) {}

  final int sortie;
  private final int number;
  private final Plan plan;
  private final FlightFeed feed;
  private final PendingQuestion questions;

  private final AtomicBoolean returnWanted = new AtomicBoolean();
  private final Map<Integer, Integer> readingsByHover = new ConcurrentHashMap<>();
  private volatile @Nullable Vehicle followed;
  private volatile @Nullable Snapshot snapshot;
  private volatile @Nullable FlightStatus status;
  private volatile List<Check> checklist = List.of();
  private volatile TransferProgress transfer = TransferProgress.NONE;
  private volatile HoverProgress stay = new HoverProgress(0, 0);
  private volatile boolean ended;

  VehicleView(Plan plan, int sortie, FlightFeed feed, PendingQuestion questions) {
    this.plan = plan;
    this.sortie = sortie;
    this.feed = feed;
    this.questions = questions;
    number = plan.sortie(sortie).vehicle();
  }

  @Override
  public void tell(String line) {
    feed.tell(number, plan.mission().isFleet() ? "Vehicle " + number + ": " : "", line);
  }

  @Override
  public void show(List<Check> checks) {
    checklist = List.copyOf(checks);
  }

  @Override
  public void show(FlightStatus now) {
    status = now;
    if (now.openHover() != stay.hover()) {

      stay = new HoverProgress(now.openHover(), now.seconds());
    }
  }

  @Override
  public void show(SensorDownload download) {
    feed.list.show(number, download);
  }

  @Override
  public void stored(List<Reading> readings) {
    for (Reading reading : readings) {
      feed.heard(reading);
      readingsByHover.merge(reading.hover(), 1, Integer::sum);
    }
  }

  @Override
  public void closed(Epoch epoch) {
    feed.visited(sortie, epoch.hover());
  }

  @Override
  public void follow(Vehicle vehicle) {
    followed = vehicle;
    ViewUpdater follower = new ViewUpdater(vehicle);
    vehicle.addTask(follower);
    vehicle.telemetry().addListener(follower);
  }

  private final class ViewUpdater implements Vehicle.PumpedTask, Telemetry.Listener {
    private final Vehicle vehicle;
    private final int missionItems;
    private final RecentMessages recent = new RecentMessages();
    private @Nullable Point tracked;

    ViewUpdater(Vehicle vehicle) {
      this.vehicle = vehicle;
      missionItems =
          SortieItems.of(plan, plan.sortie(sortie), vehicle.telemetry().autopilot()).size();
    }

    @Override
    public void tick() {
      Snapshot last = snapshot;
      if (last == null || System.nanoTime() - last.nanos() > SNAPSHOT_NANOS) {
        snapshot = Snapshot.at(vehicle);
      }
    }

    @Override
    public void heard(Frame frame) {
      transfer = transfer.after(frame, missionItems);
    }

    @Override
    public void moved(PositionFix fix) {
      Point here = plan.mission().frame().toLocal(fix.position());
      if (tracked == null || here.distanceTo(tracked) > TRACK_STEP_M) {
        tracked = here;
        feed.track(number, fix.position());
      }
    }

    /** In flight, the warnings come through {@link #tell}. */
    @Override
    public void said(StatusMessage remark) {
      if ((!remark.warning() || !(questions.isStarted() || hasFlown())) && recent.isNews(remark)) {
        feed.line(number, "autopilot", "Autopilot: " + remark.text());
      }
    }
  }

  @Override
  public CompletableFuture<Boolean> ask(String question) {
    return questions.ask("Vehicle " + number + ": " + question, /* start= */ false);
  }

  @Override
  public CompletableFuture<Boolean> askToStart(String question) {
    return questions.ask(question, /* start= */ true);
  }

  void requestReturn() {
    returnWanted.set(true);
  }

  @Override
  public boolean takeReturnRequest() {
    return returnWanted.getAndSet(false);
  }

  /** On its flight's thread, or after that has ended. */
  void end() {
    Vehicle vehicle = followed;
    if (vehicle != null && !ended) {
      snapshot = Snapshot.at(vehicle);
    }
    ended = true;
    feed.list.end(number);
  }

  /** Counts what an unfinished flight has stored already. */
  void recall(StoredFlight stored) {
    feed.recall(stored, sortie);
    stored
        .readingCounts(Set.of())
        .forEach((hover, counts) -> readingsByHover.put(hover, (int) counts.readings()));
  }

  boolean hasFlown() {
    return status != null;
  }

  Json.Fields describe() {
    TransferProgress moving = transfer;
    Json.Fields fields =
        Json.object("number", number)
            .with("sortie", sortie)
            .with("ended", ended)
            .with(
                "readings",
                IntStream.rangeClosed(1, plan.sortie(sortie).hovers().size())
                    .mapToObj(hover -> readingsByHover.getOrDefault(hover, 0))
                    .toList())
            .withEach(
                "checks", checklist, check -> List.of(check.level(), check.name(), check.detail()))
            .with(
                "transfer",
                Json.object("what", moving.what())
                    .with("done", moving.done())
                    .with("total", moving.total()));
    Snapshot last = snapshot;
    if (last != null) {
      // The snapshot's own age counts, so that a flight thread that hangs shows as silence too.
      double silent = last.silentSeconds() + (double) (System.nanoTime() - last.nanos()) / 1e9;
      fields
          .with("silent", silent)
          .with("stale", !ended && silent > Vehicle.STALE_SECONDS)
          .with("mode", last.mode())
          .with("armed", last.armed())
          .with("loss", 100 * last.lostShare());
      last.battery().ifPresent(percent -> fields.with("battery", percent));
      if (last.fix().isPresent()) {
        PositionFix fix = last.fix().get();
        fields.with("at", MapJson.place(fix.position()));
        fields.with("height", fix.heightM()).with("speed", fix.speed());
      }
    }
    FlightStatus now = status;
    HoverProgress open = stay;
    if (now != null) {
      fields
          .with("phase", now.phase())
          .with("seconds", now.seconds())
          .with("commanding", now.commanding())
          .with("hover", ended ? 0 : open.hover())
          .with("listened", now.seconds() - open.sinceSeconds());
    }
    return fields;
  }
}
