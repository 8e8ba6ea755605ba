package org.hoverglean.mission;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;

/**
 * The sensors that lie in the field.
 *
 * @param count their number, when it is known rather than drawn from the density
 * @param register where each one lies, or empty when nobody knows
 * @param records what they log, or empty if each gives one sample when it is woken
 * @param keys the absolute path of the file of their secrets, which is read only to listen
 */
public record Sensors(
    double densityPerM2,
    OptionalInt count,
    List<Placed> register,
    Optional<Logging> records,
    Optional<String> keys) {
  /** The most sensors that a field may hold. */
  public static final int MAX = 2_000_000;

  public static final int MAX_REGISTERED = 100_000;
  public static final long MAX_ID = 0xFFFF_FFFFL;
  private static final int MOST_NAMED = 20;

  /**
   * A sensor by the id that it sends.
   *
   * @param name empty if it has none
   * @param lossDb what it is known to lose, in place of what all sensors do
   * @param learned what earlier flights have shown it to lose besides
   * @param backlog the records that wait in it, if the site's history tells
   * @param device present for a LoRaWAN sensor, whose id is its EUI
   */
  public record Placed(
      long id,
      String name,
      LatLon position,
      Optional<Double> lossDb,
      Optional<SensorLoss> learned,
      OptionalLong backlog,
      Optional<LorawanDevice> device) {
    public Placed(
        long id,
        String name,
        LatLon position,
        Optional<Double> lossDb,
        Optional<SensorLoss> learned) {
      this(id, name, position, lossDb, learned, OptionalLong.empty(), Optional.empty());
    }

    public Placed(long id, LatLon position) {
      this(id, "", position, Optional.empty(), Optional.empty());
    }

    public Placed with(SensorLoss seen) {
      return new Placed(id, name, position, lossDb, Optional.of(seen), backlog, device);
    }

    public Placed with(LorawanDevice other) {
      return new Placed(id, name, position, lossDb, learned, backlog, Optional.of(other));
    }

    public Placed withBacklog(long records) {
      return new Placed(
          id,
          name,
          position,
          lossDb,
          learned,
          OptionalLong.of(Math.min(records, Logging.MAX_BACKLOG)),
          device);
    }

    /** Such as {@code 1007 (North gate)}. */
    public String label() {
      return Eui.label(id, name);
    }
  }

  /** Such as {@code sensors 4, 7 (North gate), 9}. A long list is cut short, and says so. */
  public String describe(List<Long> ids) {
    Set<Long> named = Set.copyOf(ids);
    return (ids.size() == 1 ? "sensor " : "sensors ")
        + Text.firstFew(
            register.stream()
                .filter(sensor -> named.contains(sensor.id))
                .map(Placed::label)
                .toList(),
            MOST_NAMED);
  }

  /** The names that the register gives, by id. */
  public Map<Long, String> names() {
    return register.stream()
        .filter(sensor -> !sensor.name.isEmpty())
        .collect(Collectors.toMap(Placed::id, Placed::name));
  }

  /** Whether they are shop-bought LoRaWAN sensors. Either all are, or none. */
  public boolean areLorawan() {
    return !register.isEmpty() && register.get(0).device.isPresent();
  }

  /** Whether each keeps a log, which a flight downloads. */
  public boolean areLoggers() {
    return records.isPresent();
  }

  public Sensors {
    register = List.copyOf(register);
  }

  private Sensors(double densityPerM2, OptionalInt count, List<Placed> register) {
    this(densityPerM2, count, register, Optional.empty(), Optional.empty());
  }

  public Sensors with(Optional<Logging> logged, Optional<String> keyFile) {
    return new Sensors(densityPerM2, count, register, logged, keyFile);
  }

  /** With each registered sensor changed. */
  public Sensors withEach(UnaryOperator<Placed> change) {
    return new Sensors(densityPerM2, count, register.stream().map(change).toList(), records, keys);
  }

  public static Sensors withDensity(double perM2) {
    return new Sensors(perM2, OptionalInt.empty(), List.of());
  }

  public static Sensors counted(int count, Field field) {
    return new Sensors(count / field.areaM2(), OptionalInt.of(count), List.of());
  }

  public static Sensors registered(List<Placed> register, Field field) {
    return new Sensors(register.size() / field.areaM2(), OptionalInt.of(register.size()), register);
  }

  /** Whether a real radio needs the site's key. */
  public boolean needKey() {
    return records().isPresent() || keys().isPresent();
  }
}
