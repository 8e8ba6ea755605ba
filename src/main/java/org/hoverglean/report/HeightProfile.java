package org.hoverglean.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.SortieTimeline;

/** A moving plan from the side: each sortie's height over its time, and when it listens. */
final class HeightProfile {
  private static final int MOST_SORTIES = 12;
  private static final int POINTS = 600;
  private static final double PLOT_HEIGHT = 150;

  private HeightProfile() {}

  static String of(Plan plan) {
    StringBuilder html = new StringBuilder(Html.heading("Height over time"));
    int before = 0;
    for (int number = 1; number <= Math.min(MOST_SORTIES, plan.sorties().size()); number++) {
      String title =
          plan.sorties().size() == 1
              ? "Height above the ground (m)"
              : "Sortie " + number + ": height above the ground (m)";
      html.append(draw(plan.mission(), plan.sortie(number), title, before));
      before += plan.sortie(number).hovers().size();
    }
    return html
        + Html.note(
            "The time counts from arming. Shaded: listening."
                + (plan.sorties().size() > MOST_SORTIES ? " The later sorties are left out." : ""));
  }

  private static String draw(Mission mission, Sortie sortie, String title, int hoversBefore) {
    SortieTimeline timeline = new SortieTimeline(mission, sortie);
    double dockGroundM = mission.groundM(mission.frame().toLocal(sortie.dock()));
    List<Double> times =
        IntStream.rangeClosed(0, POINTS).mapToObj(i -> timeline.seconds() * i / POINTS).toList();
    ToDoubleFunction<Double> height = seconds -> timeline.at(seconds).heightM(mission, dockGroundM);
    SvgChart chart =
        new SvgChart(
                title,
                PLOT_HEIGHT,
                0,
                timeline.seconds(),
                times.stream().mapToDouble(height).summaryStatistics())
            .timed();
    for (int i = 0; i < sortie.hovers().size(); i++) {
      chart.band(
          timeline.arrivalSeconds(i), timeline.departureSeconds(i), "" + (hoversBefore + i + 1));
    }
    chart.line("series", times, seconds -> seconds, height);
    return chart.finish();
  }
}
