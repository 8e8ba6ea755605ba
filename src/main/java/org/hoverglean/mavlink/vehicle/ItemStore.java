package org.hoverglean.mavlink.vehicle;

import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.common.MavMissionResult;
import io.dronefleet.mavlink.common.MissionCount;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.protocol.MissionDownload;
import org.hoverglean.mavlink.protocol.MissionUpload;
import org.hoverglean.mavlink.protocol.TransferOutcome;

/**
 * A list on the vehicle. Storing succeeds only when the read-back matches: autopilots say ACCEPTED
 * to uploads that failed, and ERROR to some that worked.
 */
public final class ItemStore {
  private static final int UPLOAD_TRIES = 5;
  private static final int DOWNLOAD_TRIES = 8;
  private static final double FIRST_PAUSE_SECONDS = 0.025;
  private static final double MAX_PAUSE_SECONDS = 0.8;
  private static final double BOOT_PATIENCE_SECONDS = 30;

  /** Over a run of tries, this outlasts another transfer that the vehicle must first time out. */
  private static final double BUSY_WAIT_SECONDS = 2.5;

  /** A vehicle that is silent this long is gone, and more tries would only delay the news. */
  private static final double GONE_SECONDS = 25;

  private final Vehicle vehicle;
  private final ItemList list;
  private boolean vehicleMayHoldMix;

  public ItemStore(Vehicle vehicle, ItemList list) {
    this.vehicle = vehicle;
    this.list = list;
  }

  /**
   * Uploads items and reads them back.
   *
   * @param reserved how many items at the start the autopilot overwrites
   * @throws FailureException if the vehicle is not known to hold them
   */
  public void store(List<MavItem> items, int reserved) {
    try {
      storeUntilVerified(items, reserved);
    } catch (StoppedException e) {
      throw failure(
          "The upload of the " + list + " was stopped before it was verified.",
          "Run the command again.");
    }
  }

  private void storeUntilVerified(List<MavItem> items, int reserved) {
    String problem = "";
    for (int tries = 0; tries < UPLOAD_TRIES && !isGone(); tries++) {
      send(items);
      // Over a slow link, reading all of a long old list could take minutes, or never end.
      TransferOutcome read = read(OptionalInt.of(items.size()));
      if (read.end() == TransferOutcome.End.OTHER_COUNT) {
        problem = otherCount(read.item(), items.size());
        continue;
      }
      if (read.end() != TransferOutcome.End.COMPLETE) {
        throw failure("The read-back of the " + list + " " + read.describe() + ".", linkCure());
      }
      Optional<String> difference = difference(items, read.items(), reserved);
      if (difference.isEmpty()) {
        vehicleMayHoldMix = false;
        return;
      }
      problem = difference.get();
    }
    throw failure(
        "The vehicle does not keep the " + list + " that it is sent: " + problem + ".",
        "Check that no other ground station is writing to it, and try again.");
  }

  /** Uploads items without reading them back, which alone proves nothing. */
  public void send(List<MavItem> items) {
    TransferOutcome furthest = null;
    for (int tries = 1; ; tries++) {
      // ArduCopter has room for no items until it has booted.
      vehicle.await(
          () ->
              !vehicle.telemetry().isBooting()
                  || vehicle.telemetry().autopilot().replacesMissionAtOnce(),
          BOOT_PATIENCE_SECONDS);
      requireDisarmed();
      // Even a count that seems unanswered may have arrived, and cut the old mission short.
      boolean mixedBefore = vehicleMayHoldMix;
      vehicleMayHoldMix = true;
      TransferOutcome outcome =
          vehicle.run(new MissionUpload(new GuardedPeer(vehicle, this::isSafe), list, items));
      vehicleMayHoldMix =
          mixedBefore || outcome.item() >= 0 || outcome.end() != TransferOutcome.End.REFUSED;
      if (outcome.end() == TransferOutcome.End.COMPLETE) {
        return;
      }
      cancel();
      furthest = furthest == null || outcome.item() >= furthest.item() ? outcome : furthest;
      if (outcome.end() == TransferOutcome.End.REFUSED) {
        vehicle.pause(BUSY_WAIT_SECONDS);
      }
      // A vehicle that has just restarted refuses what it will take once it has booted.
      if (outcome.isFinal() && tries > 1 && !vehicle.telemetry().isBooting()) {
        throw refusal(outcome, items.size());
      }
      if (tries == UPLOAD_TRIES || isGone()) {
        throw failure(
            format("The upload of the %s's %d items %s.", list, items.size(), furthest.describe()),
            linkCure());
      }
    }
  }

  /** Reads the list, with as many tries as are worth making. */
  public TransferOutcome read() {
    return read(OptionalInt.empty());
  }

  private TransferOutcome read(OptionalInt expected) {
    double pause = 0;
    int unanswered = 0;
    for (int tries = 1; ; tries++) {
      TransferOutcome outcome = vehicle.run(new MissionDownload(vehicle, list, pause, expected));
      if (outcome.end() == TransferOutcome.End.COMPLETE) {
        return outcome;
      }
      cancel();
      if (outcome.end() == TransferOutcome.End.OTHER_COUNT) {
        return outcome;
      }
      boolean neverBegan = outcome.item() < 0;
      unanswered += neverBegan && outcome.end() == TransferOutcome.End.STALLED ? 1 : 0;
      boolean ignored =
          unanswered > (vehicle.lostShare() < 0.05 ? 0 : 2)
              && !vehicle.isSilent()
              && list != ItemList.MISSION;
      if (tries == DOWNLOAD_TRIES || isGone() || ignored || (neverBegan && outcome.isFinal())) {
        return outcome;
      }
      if (outcome.result() == TransferOutcome.DENIED) {
        vehicle.pause(BUSY_WAIT_SECONDS);
      } else if (!neverBegan && outcome.end() == TransferOutcome.End.REFUSED) {
        pause = Math.min(MAX_PAUSE_SECONDS, Math.max(FIRST_PAUSE_SECONDS, 2 * pause));
      }
      // Let the answers to this try arrive before the next begins.
      vehicle.pause(vehicle.roundTrip().timeout());
    }
  }

  /** The first way in which a list that was read differs from the one that was meant. */
  public static Optional<String> difference(List<MavItem> meant, List<MavItem> read, int reserved) {
    if (read.size() != meant.size()) {
      return Optional.of(otherCount(read.size(), meant.size()));
    }
    for (int seq = reserved; seq < meant.size(); seq++) {
      Optional<String> what = meant.get(seq).differenceFrom(read.get(seq));
      if (what.isPresent()) {
        return Optional.of("item " + seq + " has " + what.get());
      }
    }
    return Optional.empty();
  }

  private static String otherCount(int held, int meant) {
    return format("it has %s, not %d", Text.count(held, "item"), meant);
  }

  /**
   * An upload that has begun is finished, since half of one is the worst that a vehicle can hold.
   */
  private boolean isSafe(Object message) {
    return !(message instanceof MissionCount)
        || (vehicle.isModeKnown() && !vehicle.telemetry().isArmed());
  }

  private void requireDisarmed() {
    if (vehicle.telemetry().isArmed()) {
      throw failure(
          "The vehicle is armed, and a new " + list + " would change its flight.",
          "Land and disarm it first, or follow its flight with fly --watch.");
    }
  }

  /** PX4 stays busy with a transfer of any list until it is cancelled. ArduCopter ignores this. */
  private void cancel() {
    for (ItemList each :
        vehicle.mavlinkVersion() == 1 ? List.of(list) : List.of(ItemList.values())) {
      vehicle.send(
          each.ack(
              vehicle.system(),
              vehicle.component(),
              MavMissionResult.MAV_MISSION_OPERATION_CANCELLED));
    }
  }

  private boolean isGone() {
    return vehicle.silentSeconds() > GONE_SECONDS;
  }

  private FailureException refusal(TransferOutcome outcome, int count) {
    if (outcome.result() == TransferOutcome.NO_SPACE) {
      return failure(
          format("The vehicle has no room for a %s of %d items.", list, count),
          "Plan with fewer hovers (plan --hovers).");
    }
    return failure(
        "The upload of the " + list + " " + outcome.describe() + ".",
        "Check that the firmware is a recent PX4 or ArduCopter.");
  }

  private String linkCure() {
    return "The link measured "
        + vehicle.linkQuality()
        + ". Bring the radios closer, let other ground stations finish, and try again.";
  }

  private FailureException failure(String problem, String cure) {
    boolean mixed =
        vehicleMayHoldMix
            && list == ItemList.MISSION
            && !vehicle.telemetry().autopilot().replacesMissionAtOnce();
    return new FailureException(
        problem,
        mixed
            ? cure
                + "\n"
                + "DO NOT FLY: the vehicle may now have a mix of the old mission and the new, and"
                + " it would take off with that. Nothing was started. Upload again until it is"
                + " verified."
            : cure);
  }
}
