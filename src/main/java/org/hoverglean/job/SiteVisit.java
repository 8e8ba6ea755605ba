package org.hoverglean.job;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.gateway.records.SiteKey;
import org.hoverglean.mission.Mission;
import org.hoverglean.store.site.Site;

/**
 * One run of a command at a site, for sensors that log records.
 *
 * @param folder of the flight or the fleet; the site is the folder that holds it
 * @param source the plan or the mission, near which the key is looked for
 * @param keys the key's file, in place of the mission's
 * @param laterSeconds of a simulated visit, after the one before
 * @param prepare whether LoRaWAN sensors are sent their one-time settings
 */
public record SiteVisit(
    Path folder,
    Path source,
    Optional<Path> keys,
    OptionalDouble laterSeconds,
    Instant start,
    boolean prepare) {
  private static final double LEAST_LATER_SECONDS = 3600;
  private static final double MOST_LATER_SECONDS = 3650 * 86_400.0;

  public SiteVisit {
    folder = folder.toAbsolutePath().normalize();
  }

  /** From the values of {@code --keys} and {@code --later}. */
  public static SiteVisit of(
      Mission mission,
      Path source,
      Path folder,
      Optional<Path> keys,
      Optional<String> later,
      boolean simulated) {
    if ((keys.isPresent() && !mission.sensors().needKey())
        || (later.isPresent() && mission.sensors().records().isEmpty())) {
      throw new BadInputException(
          (later.isEmpty() ? "--keys" : "--later") + " is for sensors that log records.",
          "Leave it out, or add sensors.records to the mission.");
    }
    if (later.isPresent() && !simulated) {
      throw new BadInputException("--later is for simulated sensors.", "Leave it out.");
    }
    OptionalDouble seconds =
        later.stream()
            .mapToDouble(text -> Quantity.TIME.parse(text.strip(), "--later"))
            .findFirst();
    if (!(seconds.orElse(LEAST_LATER_SECONDS) >= LEAST_LATER_SECONDS
        && seconds.orElse(0) <= MOST_LATER_SECONDS)) {
      throw new BadInputException("--later is out of range.", "Give a time from 1h to 3650d.");
    }
    return new SiteVisit(folder, source, keys, seconds, Instant.now(), /* prepare= */ false);
  }

  /** Where the secrets of real sensors are read from. */
  public Path keyFile(Mission mission) {
    return keys.orElseGet(
        () ->
            mission.sensors().areLorawan()
                ? LorawanVisit.keyFile(mission, source)
                : SiteKeyFile.find(mission, source));
  }

  public SiteVisit preparing(boolean wanted) {
    return new SiteVisit(folder, source, keys, laterSeconds, start, wanted);
  }

  public Path site() {
    return Objects.requireNonNullElse(folder.getParent(), folder);
  }

  /** Refuses real sensors whose key cannot be had. A site that cannot be read only costs time. */
  public LogAccess access(Mission mission, boolean simulated, Operator operator) {
    if (!mission.sensors().needKey()) {
      return LogAccess.simulated();
    }
    SiteKey key = SiteKey.simulated();
    if (!simulated) {
      Path file = keyFile(mission);
      key = new SiteKey(SiteKeyFile.read(file));
      operator.tell("The site's key is from " + Text.printable(file.toString()) + ".");
    }
    HeldRecords held = new HeldRecords();
    if (mission.sensors().records().isEmpty()) {
      return new LogAccess(key, held, LogAccess.WHOLE_FLIGHT_SECONDS);
    }
    try {
      held = Site.held(site(), simulated);
      operator.tell(
          format(
              "The site folder %s has %s.",
              Text.printable(site().toString()),
              Text.count(held.count(), simulated ? "simulated record" : "record")));
    } catch (BadInputException | FailureException e) {
      operator.tell(
          "The site's earlier flights cannot be read, so each sensor's whole log is asked for. "
              + Text.reason(e));
    }
    return new LogAccess(key, held, LogAccess.WHOLE_FLIGHT_SECONDS);
  }
}
