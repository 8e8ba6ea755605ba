package org.hoverglean.gateway.semtech;

import static org.hoverglean.Text.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hoverglean.Text;

/**
 * Finds what a concentrator radiates, by the answers to test frames.
 *
 * <p>The forwarder takes its antenna_gain off the power that it is asked for, and looks the rest up
 * among the chip's steps. If there is no such step it refuses, or names the one that it used, which
 * says nothing of the gain. Only a power that it takes without a word is known to be the EIRP.
 */
final class PowerSearch {
  /** A dipole's gain, by which EIRP exceeds ERP. */
  private static final double DIPOLE_DB = 2.15;

  /** A long cable may lose more than the antenna gains. */
  private static final int LEAST_GAIN_DB = -3;

  private static final int MOST_GAIN_DB = 20;
  private static final int WIDEST_STEP_DB = 12;

  private final double missionDbm;
  private final int wantedDbm;
  private final int allowedDbm;
  private final Deque<Integer> untried = new ArrayDeque<>();
  private int chipDbm;
  private boolean begun;
  private OptionalInt foundDbm = OptionalInt.empty();

  /** {@code missionDbm} is ERP. */
  PowerSearch(double missionDbm) {
    this.missionDbm = missionDbm;
    wantedDbm = (int) Math.floor(missionDbm);
    allowedDbm = (int) Math.floor(missionDbm + DIPOLE_DB);
    untried.add(wantedDbm);
  }

  /** The power for the next test frame; empty once the search has ended. */
  OptionalInt next() {
    return untried.isEmpty() ? OptionalInt.empty() : OptionalInt.of(untried.element());
  }

  /** Whether the mission's own power has been tried, and was not taken. */
  boolean hasBegun() {
    return begun;
  }

  /** The forwarder took the power of {@link #next} as it was. */
  void taken() {
    foundDbm = OptionalInt.of(untried.element());
    untried.clear();
  }

  /** It did not, and sent at this power of the chip, or else not at all. */
  void missed(OptionalInt usedDbm) {
    untried.remove();
    if (begun) {
      return;
    }
    begun = true;
    int low = usedDbm.orElse(wantedDbm - WIDEST_STEP_DB);
    chipDbm = low;
    // The likeliest first: less than was wanted, and then the little more that ERP allows.
    IntStream.iterate(
            wantedDbm - 1, dbm -> dbm >= Math.max(low, wantedDbm - MOST_GAIN_DB), dbm -> dbm - 1)
        .forEach(untried::add);
    IntStream.rangeClosed(Math.max(low, wantedDbm + 1), allowedDbm).forEach(untried::add);
    if (usedDbm.isPresent()) {
      IntStream.iterate(low - 1, dbm -> dbm >= low + LEAST_GAIN_DB, dbm -> dbm - 1)
          .filter(dbm -> dbm <= allowedDbm && dbm != wantedDbm && !untried.contains(dbm))
          .forEach(untried::add);
      // By now the step that it used is its lowest, so these go out no stronger than the first did.
      IntStream.rangeClosed(Math.max(low + LEAST_GAIN_DB, allowedDbm + 1), low + MOST_GAIN_DB)
          .forEach(untried::add);
    }
  }

  /** What to ask for a beacon, if the search has found a power within the mission's. */
  OptionalInt usableDbm() {
    return foundDbm.stream().filter(dbm -> dbm <= allowedDbm).findAny();
  }

  /** Why a search that has ended found none. */
  Optional<String> fault() {
    if (usableDbm().isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        foundDbm.isPresent()
            ? format(
                "The concentrator radiates %s, above the mission's %s: its lowest power level is %d"
                    + " dBm, and its antenna_gain %d dBi. Add a lower level to its tx_gain_lut, or"
                    + " fit an antenna with less gain.",
                radiated(), Text.number(missionDbm), chipDbm, foundDbm.getAsInt() - chipDbm)
            : format(
                "The concentrator has no power level that is known to keep within the mission's %s"
                    + " dBm. Check its tx_gain_lut and antenna_gain.",
                Text.number(missionDbm)));
  }

  /** For the checklist, if the power is not the one that was first asked for. */
  Optional<String> remark() {
    return begun && foundDbm.isPresent()
        ? Optional.of(format("at %s for %s", radiated(), Text.number(missionDbm)))
        : Optional.empty();
  }

  private String radiated() {
    return format("%.2f dBm ERP", foundDbm.getAsInt() - DIPOLE_DB);
  }
}
