package org.hoverglean.formats.log;

import java.util.ArrayList;
import java.util.List;
import org.hoverglean.formats.log.FlightLog.Place;
import org.hoverglean.formats.log.FlightLog.Stay;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hovers in a stream of places: every {@link HoverCandidate} but those on the ground and
 * the pauses of taking off and landing. A stay is judged once the vehicle has flown on or has
 * landed.
 */
final class HoverFinder {
  static final int MAX_STAYS = 10_000;

  /** Within this distance over the ground, one place is above another. */
  private static final double COLUMN_M = 5;

  private static final double GROUND_M = 1.5;
  private static final double ALOFT_M = 3;

  /** ArduCopter waits 7 s above home before it comes down. */
  private static final double LONGEST_PAUSE_AT_HOME = 10;

  private static final double LONGEST_PAUSE_ELSEWHERE = 5;

  private final List<Stay> hovers = new ArrayList<>();
  private final List<Stay> unjudged = new ArrayList<>();
  private @Nullable HoverCandidate open;
  private @Nullable Place last;
  private @Nullable Place takeOff;
  private @Nullable Place landedAt;
  private boolean isUnderWay;
  private boolean hasLeft;
  private boolean isSaidAloft;
  private long dropped;

  void add(Place place, double climb) {
    last = place;
    if (landedAt != null) {
      // Word of the take-off may have been lost.
      if (isOver(landedAt, place) && place.heightM() - landedAt.heightM() < ALOFT_M) {
        return;
      }
      takeOff = landedAt;
      landedAt = null;
    } else if (!isUnderWay) {
      takeOff = Math.abs(place.heightM()) < ALOFT_M ? place : null;
    }
    isUnderWay = true;
    if (open != null && !open.holds(place, climb)) {
      close();
    }
    if (open == null && HoverCandidate.beginsAt(place, climb)) {
      open = new HoverCandidate(place);
    }
    if (!unjudged.isEmpty()
        && FlatEarthFrame.distance(unjudged.get(0).position(), place.position()) > COLUMN_M) {
      unjudged.forEach(this::keep);
      unjudged.clear();
    }
    hasLeft = hasLeft || takeOff == null || !isOver(takeOff, place);
  }

  /** What the autopilot says, if it does. */
  void landed(boolean isLanded) {
    if (isLanded) {
      touchDown();
    }
    landedAt = isLanded ? last : null;
    isSaidAloft = !isLanded;
  }

  void disarmed() {
    touchDown();
    landedAt = null;
    last = null;
  }

  private void touchDown() {
    close();
    for (Stay stay : unjudged) {
      double longest = isAboveTakeOff(stay) ? LONGEST_PAUSE_AT_HOME : LONGEST_PAUSE_ELSEWHERE;
      if (stay.time().seconds() >= longest
          && (last == null || stay.heightM() - last.heightM() >= GROUND_M)) {
        keep(stay);
      }
    }
    unjudged.clear();
    isUnderWay = false;
    hasLeft = false;
    isSaidAloft = false;
  }

  private void close() {
    if (open != null && open.isStay()) {
      Stay stay = open.stay();
      double ground = takeOff == null ? 0 : takeOff.heightM();
      // On a slope, a vehicle may well hover level with its home.
      boolean isGround =
          Math.abs(stay.heightM() - ground) < GROUND_M && (!isSaidAloft || isAboveTakeOff(stay));
      boolean isPause = !hasLeft && stay.time().seconds() < LONGEST_PAUSE_AT_HOME;
      if (!isGround && !isPause) {
        if (unjudged.size() < MAX_STAYS) {
          unjudged.add(stay);
        } else {
          dropped++;
        }
      }
    }
    open = null;
  }

  private void keep(Stay stay) {
    if (hovers.size() < MAX_STAYS) {
      hovers.add(stay);
    } else {
      dropped++;
    }
  }

  private static boolean isOver(Place ground, Place place) {
    return FlatEarthFrame.isWithin(ground.position(), place.position(), COLUMN_M);
  }

  private boolean isAboveTakeOff(Stay stay) {
    return takeOff != null
        && FlatEarthFrame.distance(takeOff.position(), stay.position()) <= COLUMN_M;
  }

  /** Ends the log, which may be in the air. */
  List<Stay> finish() {
    // After a crash, an autopilot may go on saying that it flies.
    if (last != null && (isSaidAloft ? Math.abs(last.heightM()) : last.heightM()) < GROUND_M) {
      touchDown();
    }
    close();
    for (Stay stay : unjudged) {
      if (!isAboveTakeOff(stay) || stay.time().seconds() >= LONGEST_PAUSE_AT_HOME) {
        keep(stay);
      }
    }
    unjudged.clear();
    return List.copyOf(hovers);
  }

  long dropped() {
    return dropped;
  }
}
