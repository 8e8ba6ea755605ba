package org.hoverglean.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoverglean.mission.Measurand;

/**
 * The table {@code quantities}, which numbers each list of measurands. It lasts for one
 * transaction.
 */
public final class LayoutTable {
  private final Connection database;
  private final Map<Integer, List<Measurand>> layouts = new HashMap<>(Map.of(0, List.of()));
  private final Map<List<Measurand>, Integer> numbers = new HashMap<>();

  public LayoutTable(Connection database) throws SQLException {
    this.database = database;
    SqlRows.forEach(
        database,
        "SELECT layout, name, unit, resolution FROM quantities WHERE layout > 0 ORDER BY layout,"
            + " position",
        row ->
            layouts
                .computeIfAbsent(row.getInt(1), unused -> new ArrayList<>())
                .add(new Measurand(row.getString(2), row.getString(3), row.getDouble(4))));
    layouts.replaceAll((layout, measurands) -> List.copyOf(measurands));
    layouts.forEach((layout, measurands) -> numbers.put(measurands, layout));
  }

  public List<Measurand> get(int layout) {
    return layouts.getOrDefault(layout, List.of());
  }

  /** Adds the list if it is new. */
  public int numberOf(List<Measurand> measurands) throws SQLException {
    Integer known = numbers.get(measurands);
    if (known != null) {
      return known;
    }
    int layout = Collections.max(layouts.keySet()) + 1;
    List<List<?>> rows = new ArrayList<>();
    for (Measurand each : measurands) {
      rows.add(List.of(layout, rows.size(), each.name(), each.unit(), each.resolution()));
    }
    SqlRows.insert(database, "INSERT INTO quantities", rows);
    layouts.put(layout, measurands);
    numbers.put(measurands, layout);
    return layout;
  }
}
