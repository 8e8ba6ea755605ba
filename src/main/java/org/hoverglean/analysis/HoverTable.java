package org.hoverglean.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.HoverWords;

/** Planned against actual at each hover, for the page and for a spreadsheet. */
public final class HoverTable {
  /**
   * A figure that is not known is not a number.
   *
   * @param group the heading over it, which neighbours may share
   * @param summed whether the foot has its total
   */
  public record Column(
      String key,
      String group,
      String heading,
      int decimals,
      boolean summed,
      ToDoubleFunction<Row> value) {}

  public record Row(
      int flightNumber,
      int number,
      FlownSortie flight,
      HoverResult hover,
      double plannedArrival,
      double plannedStay) {
    Hover planned() {
      return hover.planned();
    }

    double arrival() {
      return hover.wasVisited() ? hover.openedSeconds() - flight.zeroSeconds() : Double.NaN;
    }

    double seconds() {
      return hover.wasVisited() ? hover.seconds() : Double.NaN;
    }

    double ofStretch(double value) {
      return planned().isStretch() ? value : Double.NaN;
    }
  }

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final HoverWords words;
  private final boolean loggers;

  public HoverTable(List<FlownSortie> flights, boolean recorded) {
    words =
        HoverWords.of(
            flights.stream().flatMap(flight -> flight.sortie().hovers().stream()).toList());
    loggers = flights.stream().allMatch(flight -> flight.plan().mission().sensors().areLoggers());
    column("planned_height_m", "Height", "m", 0, row -> row.planned().heightM());
    column("planned_arrival_s", "Arrival (s)", "plan", 0, Row::plannedArrival);
    column("arrival_s", "Arrival (s)", "flown", 0, Row::arrival);
    summed("hold_s", "At the hover (s)", "hold", 0, row -> row.planned().holdSeconds());
    summed(
        "duration_s",
        words.anyStretch() ? "Time (s)" : "At the hover (s)",
        "flown",
        1,
        Row::seconds);
    column("drift_m", "Drift", "m", 1, row -> row.flight.driftM(row.hover).orElse(Double.NaN));
    if (recorded) {
      summed("planned_slots", "Slots", "plan", 0, aloha(row -> row.planned().slots()));
      summed("slots", "Slots", "run", 0, aloha(row -> (double) row.hover.slots()));
      String readings = loggers ? "Sensors downloaded" : "Readings";
      summed(
          "planned_readings",
          readings,
          "plan",
          loggers ? 0 : 1,
          row -> row.planned().expectedUplinks());
      summed("readings", readings, "got", 0, row -> (double) row.hover.counts().readings());
      summed("new_sensors", "Sensors", "new", 0, row -> (double) row.hover.counts().newSensors());
      String success = "Slot success";
      column(
          "theorem_1", success, "ideal", 2, aloha(row -> row.planned().contention().bestSuccess()));
      column("planned_slot_success", success, "plan", 2, aloha(row -> row.planned().slotSuccess()));
      column("slot_success", success, "got", 2, aloha(row -> row.hover.slotSuccess()));
    }
    if (words.anyStretch()) {
      addStretchColumns();
    }
    for (int f = 0; f < flights.size(); f++) {
      FlownSortie flight = flights.get(f);
      double[] arrivals = flight.plannedArrivals();
      double[] stays = flight.plannedStays();
      for (HoverResult hover : flight.hovers()) {
        rows.add(
            new Row(
                f + 1,
                rows.size() + 1,
                flight,
                hover,
                arrivals[hover.number() - 1],
                stays[hover.number() - 1]));
      }
    }
  }

  /** They come last, so that the others keep their places in a spreadsheet. */
  private void addStretchColumns() {
    summed("planned_duration_s", "Time (s)", "plan", 1, Row::plannedStay);
    summed(
        "planned_length_m", "Length (m)", "plan", 0, row -> row.ofStretch(row.planned().lengthM()));
    summed("length_m", "Length (m)", "flown", 0, row -> row.ofStretch(row.hover.lengthM()));
    column(
        "planned_speed_m_s",
        "Speed (m/s)",
        "plan",
        1,
        row -> row.ofStretch(row.planned().lengthM() / row.plannedStay));
    column(
        "speed_m_s",
        "Speed (m/s)",
        "flown",
        1,
        row -> row.ofStretch(row.hover.lengthM() / row.seconds()));
  }

  public HoverWords words() {
    return words;
  }

  /** Whether the flights were to download logs, and not to count readings. */
  public boolean isOfLoggers() {
    return loggers;
  }

  /** A figure of beacons and slots, which LoRaWAN has none of. */
  private static ToDoubleFunction<Row> aloha(ToDoubleFunction<Row> value) {
    return row ->
        row.flight.plan().mission().sensors().areLorawan() ? Double.NaN : value.applyAsDouble(row);
  }

  private void column(
      String key, String group, String heading, int decimals, ToDoubleFunction<Row> value) {
    columns.add(new Column(key, group, heading, decimals, /* summed= */ false, value));
  }

  private void summed(
      String key, String group, String heading, int decimals, ToDoubleFunction<Row> value) {
    columns.add(new Column(key, group, heading, decimals, /* summed= */ true, value));
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Row> rows() {
    return rows;
  }
}
