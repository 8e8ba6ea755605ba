package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.analysis.SensorLosses;
import org.hoverglean.analysis.loss.LossEstimate;
import org.hoverglean.mission.Sensors;

/** The report's table of what each registered sensor loses. */
final class SensorLossSection {
  private static final int MOST_ROWS = 200;

  private SensorLossSection() {}

  static String of(FlightReport report) {
    List<LossEstimate> losses = report.calibration().losses();
    if (losses.isEmpty()) {
      return "";
    }
    Set<Sensors.Placed> flagged = Set.copyOf(SensorLosses.silentWithinReach(report.summary()));
    String rows =
        losses.stream()
            .sorted(Comparator.comparingDouble(each -> -each.learned().meanDb()))
            .limit(MOST_ROWS)
            .map(each -> row(each, flagged.contains(each.sensor())))
            .collect(Collectors.joining());
    return Html.heading("Each sensor's signal loss")
        + Html.table(
            "lessons",
            rows,
            "Sensor",
            "Packets",
            "Learned before",
            "Learned now (95 % interval)",
            "")
        + Html.note(
            "The weakest come first. Each figure is the loss beyond what the mission states, and is"
                + " below 0 for a sensor that is stronger than expected. The sensor list of"
                + " next-mission.yaml has them all.");
  }

  private static String row(LossEstimate each, boolean flagged) {
    String silence = each.uplinks() == 0 ? "From its silence alone." : "";
    return Html.row(
        "td",
        each.sensor().label(),
        Integer.toString(each.uplinks()),
        each.sensor().learned().map(loss -> format("%.1f dB", loss.meanDb())).orElse(""),
        format("%.1f dB (%.1f to %.1f)", each.learned().meanDb(), each.lowDb(), each.highDb()),
        flagged ? "Silent though well within reach." : silence);
  }
}
