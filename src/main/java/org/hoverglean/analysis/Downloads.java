package org.hoverglean.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.store.StoredLogs;

/**
 * What some flights brought of the sensors' logs.
 *
 * @param contacted the sensors that answered, whether or not their whole logs came
 * @param quantities by sensor, what the one value of its reading measures
 */
public record Downloads(HeldRecords records, Set<Long> contacted, Map<Long, String> quantities) {
  static Downloads of(StoredLogs logs) {
    Map<Long, String> quantities = new HashMap<>();
    logs.firstMeasurands()
        .forEach((sensor, measurand) -> quantities.put(sensor, measurand.label()));
    return new Downloads(
        logs.held(),
        logs.contacts().stream()
            .map(dated -> dated.contact().log().sensor())
            .collect(Collectors.toSet()),
        quantities);
  }

  /** In the order flown. */
  static Downloads join(List<Downloads> flights) {
    Downloads all = new Downloads(new HeldRecords(), new HashSet<>(), new HashMap<>());
    for (Downloads flight : flights) {
      all.records.addAll(flight.records);
      all.contacted.addAll(flight.contacted);
      all.quantities.putAll(flight.quantities);
    }
    return all;
  }

  /** The quantity that most sensors give first. Sensors of different models may give others. */
  public Optional<String> mainQuantity() {
    return quantities.values().stream()
        .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }
}
