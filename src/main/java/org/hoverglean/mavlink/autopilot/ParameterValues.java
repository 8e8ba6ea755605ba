package org.hoverglean.mavlink.autopilot;

import io.dronefleet.mavlink.common.ParamValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Parameter values by name, read with one autopilot's way of carrying numbers. */
record ParameterValues(Map<String, ParamValue> values, ToDoubleFunction<ParamValue> decoder) {
  Optional<Settings.Value> get(String name) {
    return get(name, 1);
  }

  Optional<Settings.Value> get(String name, double scale) {
    return Optional.ofNullable(values.get(name))
        .map(value -> new Settings.Value(name, scale * decoder.applyAsDouble(value)))
        .filter(value -> Double.isFinite(value.amount()));
  }

  /** The action that a parameter chooses from a list, by its index. */
  Optional<Settings.Reaction> reaction(String name, List<Settings.Action> actions) {
    return get(name)
        .map(value -> (int) value.amount())
        .map(
            index ->
                new Settings.Reaction(
                    name,
                    index >= 0 && index < actions.size()
                        ? actions.get(index)
                        : Settings.Action.UNKNOWN));
  }
}
