package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.Text;
import org.hoverglean.planner.trial.Measurement;

/**
 * What the flights say of one setting of their mission.
 *
 * @param key the setting, as a mission file names it
 * @param vehicle counted from 1, or 0 for the field's
 * @param unit with its space, if it has one
 * @param before the mission's value, if it had one
 * @param next the value for the next mission; not a number without an estimate
 * @param remark how it was found, or why the data cannot tell
 */
public record SettingEstimate(
    String key,
    int vehicle,
    String unit,
    OptionalDouble before,
    Optional<Measurement> estimate,
    double next,
    String remark) {

  static SettingEstimate unknown(
      String key, int vehicle, String unit, OptionalDouble before, String why) {
    return new SettingEstimate(key, vehicle, unit, before, Optional.empty(), Double.NaN, why);
  }

  public String name(boolean fleet) {
    return fleet && vehicle > 0 ? key + " of vehicle " + vehicle : key;
  }

  /** To the digit that its error allows. */
  public String show(double value) {
    if (estimate.isEmpty()) {
      return Text.number(Text.round(value, 2)) + unit;
    }
    double error = estimate.get().error();
    int decimals = error > 0 ? (int) Math.max(0, Math.min(3, -Math.floor(Math.log10(error)))) : 0;
    return Text.fixed(value, decimals) + unit;
  }

  public String measured() {
    return estimate
        .map(
            found ->
                format(
                    "%s (%s to %s)",
                    show(found.value()),
                    show(found.low()).replace(unit, ""),
                    show(found.high()).replace(unit, "")))
        .orElse("not determined");
  }
}
