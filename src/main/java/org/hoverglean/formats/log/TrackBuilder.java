package org.hoverglean.formats.log;

import static java.lang.Double.NaN;
import static java.lang.Double.isNaN;
import static org.hoverglean.Text.count;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hoverglean.formats.log.FlightLog.Place;
import org.hoverglean.geo.LatLon;
import org.jspecify.annotations.Nullable;

/**
 * The positions from one source, made into a track and its stays. A position that the vehicle
 * cannot have reached is believed only if the next one agrees with it.
 */
final class TrackBuilder {
  private static final double MAX_SPEED = 200;
  private static final double MAX_HEIGHT_M = 100_000;
  private static final double LEAP_M = 50;
  private static final double FRESH_SECONDS = 1.5;
  private static final int MAX_RECENT = 500;

  private record RawFix(Place place, double climb) {}

  /** Height, speed, latitude and longitude. */
  private final DownsampledSeries track = new DownsampledSeries(4);

  private final HoverFinder stays = new HoverFinder();
  private @Nullable Place last;
  private @Nullable RawFix doubted;
  private boolean isDisarmed;
  private double groundAltitude = NaN;
  private double coveredSeconds;
  private long strays;
  private long late;

  private double velocitySeconds = Double.NEGATIVE_INFINITY;
  private double speed;
  private double climb;

  /** The last second's places, over which the velocity is measured where the log gives none. */
  private final Deque<Place> recent = new ArrayDeque<>();

  /** For the positions that follow, in m/s. The climb may be NaN. */
  void velocity(double seconds, double groundSpeed, double climbRate) {
    if (groundSpeed >= 0 && groundSpeed <= MAX_SPEED) {
      velocitySeconds = seconds;
      speed = groundSpeed;
      climb = Math.abs(climbRate) <= MAX_SPEED ? climbRate : 0;
    }
  }

  /** The height of an altitude above the place of arming, or else above the first altitude. */
  double aboveGround(double altitude) {
    if ((isDisarmed || isNaN(groundAltitude)) && Math.abs(altitude) < MAX_HEIGHT_M) {
      groundAltitude = altitude;
    }
    return altitude - groundAltitude;
  }

  /** Altitudes will from now on be greater by this much. */
  void changeDatum(double metres) {
    groundAltitude += metres;
  }

  /** Ignores 0, 0, which is how autopilots say that they have no position. */
  void position(double seconds, double lat, double lon, double heightM) {
    if (lat == 0 && lon == 0) {
      return;
    }
    if (last != null && seconds <= last.seconds()) {
      late += seconds < last.seconds() ? 1 : 0;
      return;
    }
    if (!LatLon.isValid(lat, lon) || !(Math.abs(heightM) < MAX_HEIGHT_M)) {
      strays++;
      return;
    }
    LatLon position = new LatLon(lat, lon);
    if (seconds - velocitySeconds > FRESH_SECONDS) {
      measureVelocity(new Place(seconds, position, heightM, 0));
    }
    RawFix fix = new RawFix(new Place(seconds, position, heightM, speed), climb);
    if (last != null && canReach(last, fix.place)) {
      strays += doubted == null ? 0 : 1;
    } else if (doubted != null && canReach(doubted.place, fix.place)) {
      accept(doubted);
    } else {
      strays += doubted == null ? 0 : 1;
      doubted = fix;
      return;
    }
    doubted = null;
    accept(fix);
  }

  private void measureVelocity(Place place) {
    Place mark = recent.peek();
    while (!recent.isEmpty()
        && (place.seconds() - recent.element().seconds() >= 1 || recent.size() > MAX_RECENT)) {
      mark = recent.remove();
    }
    recent.add(place);
    if (mark != null && place.seconds() > mark.seconds() && canReach(mark, place)) {
      double seconds = place.seconds() - mark.seconds();
      speed = FlatEarthFrame.distance(mark.position(), place.position()) / seconds;
      climb = (place.heightM() - mark.heightM()) / seconds;
    }
  }

  private static boolean canReach(Place from, Place to) {
    double reach = LEAP_M + MAX_SPEED * (to.seconds() - from.seconds());
    return Math.abs(to.heightM() - from.heightM()) <= reach
        && FlatEarthFrame.isWithin(from.position(), to.position(), reach);
  }

  private void accept(RawFix fix) {
    if (last != null) {
      if (fix.place.seconds() <= last.seconds()) {
        return;
      }
      coveredSeconds += Math.min(fix.place.seconds() - last.seconds(), 10);
    }
    last = fix.place;
    track.add(
        last.seconds(), last.heightM(), last.speed(), last.position().lat(), last.position().lon());
    if (!isDisarmed) {
      stays.add(fix.place, fix.climb);
    }
  }

  void armed(boolean isArmed) {
    if (!isArmed && !isDisarmed) {
      stays.disarmed();
    }
    isDisarmed = !isArmed;
  }

  HoverFinder stays() {
    return stays;
  }

  /** For how long there were positions. */
  double coveredSeconds() {
    return coveredSeconds;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (strays > 0) {
      notes.add("Skipped " + count(strays, "impossible position") + ".");
    }
    if (late > 0) {
      notes.add("Skipped " + count(late, "position") + " that came out of order.");
    }
    return notes;
  }

  /** Ends the track, and says whether it has any position. */
  boolean finish() {
    if (doubted != null && last == null) {
      accept(doubted);
    } else if (doubted != null) {
      strays++;
    }
    doubted = null;
    return !track.isEmpty();
  }

  List<Place> places() {
    return track.finish(
        (rows, at) ->
            new Place(
                rows[at], new LatLon(rows[at + 3], rows[at + 4]), rows[at + 1], rows[at + 2]));
  }
}
