package org.hoverglean.gateway;

import java.util.Optional;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.radio.AlohaController;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the disk that the beacons name: a hover's own, or on a stretch the one under the vehicle.
 * Times are on the radio's clock.
 */
final class BeaconDisk {
  /** No fix is carried further than this, which covers the longest notice that a radio needs. */
  private static final double FURTHEST_SECONDS = Vehicle.STALE_SECONDS + 1;

  record NamedDisk(LatLon centre, int radiusDm, int wakeDbm) {
    static NamedDisk of(Hover hover, LatLon centre, double share) {
      return new NamedDisk(centre, Beacon.radiusDm(hover.radiusAt(share)), hover.wakeDbmAt(share));
    }

    double radiusM() {
      return radiusDm / 10.0;
    }
  }

  private @Nullable PositionFix fix;
  private double fixSeconds;
  private @Nullable NamedDisk last;
  private @Nullable NamedDisk woken;
  private double wakeEveryM;

  void locate(PositionFix latest, double nowSeconds) {
    fix = latest;
    fixSeconds = nowSeconds;
  }

  boolean isStale(double seconds) {
    return fix == null || seconds - fixSeconds > Vehicle.STALE_SECONDS;
  }

  Optional<Waypoint> vehicleAt(double seconds) {
    double elapsed = Math.max(-FURTHEST_SECONDS, Math.min(FURTHEST_SECONDS, seconds - fixSeconds));
    return Optional.ofNullable(fix)
        .map(known -> known.after(elapsed))
        .map(then -> new Waypoint(then.position().rounded(), Text.round(then.heightM(), 2)));
  }

  /** Starts an epoch. Unless it {@code goesOn}, the controller has started on a new crowd. */
  void open(Hover hover, RadioSpec spec, boolean goesOn) {
    woken = null;
    wakeEveryM = hover.wakeEveryM(spec);
    last = goesOn ? last : NamedDisk.of(hover, hover.start(), 0);
  }

  NamedDisk at(Hover hover, double seconds) {
    if (!hover.isStretch()) {
      return NamedDisk.of(hover, hover.position(), 1);
    }
    LatLon centre = vehicleAt(seconds).map(Waypoint::position).orElse(hover.start());
    return NamedDisk.of(hover, centre, hover.shareAt(centre));
  }

  /** Whether a beacon with this disk needs the long preamble. */
  boolean mustWake(NamedDisk disk) {
    return woken == null
        || woken.centre().distanceTo(disk.centre()) + Math.max(0, disk.radiusM() - woken.radiusM())
            >= wakeEveryM;
  }

  void woke(NamedDisk disk) {
    woken = disk;
  }

  /** The last waking beacon never went out. */
  void wakeAgain() {
    woken = null;
  }

  /** Tells the controller how far the disk has moved since the last round. */
  void moveTo(NamedDisk disk, Hover hover, AlohaController controller) {
    if (last != null && hover.isStretch()) {
      double movedM = last.centre().distanceTo(disk.centre());
      // Whatever lay further back than a disk's width has left again.
      double sweptM = Math.min(movedM, 2 * disk.radiusM());
      controller.move(
          AlohaController.keptShare(last.radiusM(), disk.radiusM(), movedM),
          hover.stretch().orElseThrow().entering() * sweptM / hover.lengthM());
    }
    last = disk;
  }
}
