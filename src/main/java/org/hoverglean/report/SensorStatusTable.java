package org.hoverglean.report;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.analysis.site.SensorStatus;
import org.hoverglean.formats.UtcText;

/** The report's answer to "did all my sensors come home?": a row for each, the worst first. */
final class SensorStatusTable {
  private static final int MOST_ROWS = 200;

  private enum DownloadState {
    NOT_HEARD("Not heard"),
    IN_PART("Partly downloaded"),
    IN_FULL("Downloaded");

    final String words;

    DownloadState(String words) {
      this.words = words;
    }
  }

  private SensorStatusTable() {}

  /** {@code downloaded} are the sensors whose whole logs came. */
  static String of(List<SensorStatus> sensors, Set<Long> downloaded) {
    String rows =
        sensors.stream()
            .sorted(Comparator.comparing(sensor -> stateOf(sensor, downloaded)))
            .limit(MOST_ROWS)
            .map(sensor -> row(sensor, stateOf(sensor, downloaded)))
            .collect(Collectors.joining());
    return Html.heading("The sensors")
        + Html.table(
            "sensors", rows, "Sensor", "Result", "Records", "Last heard (UTC)", "Battery", "Signal")
        + (sensors.size() > MOST_ROWS ? Html.note("hoverglean sensors lists the rest.") : "");
  }

  private static DownloadState stateOf(SensorStatus sensor, Set<Long> downloaded) {
    if (sensor.last().isEmpty() || sensor.silent()) {
      return DownloadState.NOT_HEARD;
    }
    return downloaded.contains(sensor.id()) && sensor.backlog() == 0
        ? DownloadState.IN_FULL
        : DownloadState.IN_PART;
  }

  private static String row(SensorStatus sensor, DownloadState state) {
    String row =
        Html.row(
            "td",
            sensor.label(),
            state.words + (sensor.backlog() > 0 ? ", " + sensor.backlog() + " left" : ""),
            Long.toString(sensor.records()),
            sensor.last().map(last -> UtcText.toMinute(last.time())).orElse(""),
            sensor.batteryText(),
            sensor.signalText());
    return state == DownloadState.IN_FULL ? row : row.replace("<tr>", "<tr class=\"warning\">");
  }
}
