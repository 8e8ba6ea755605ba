package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hoverglean.Text;
import org.hoverglean.plan.Plan;

/**
 * Circuit time against the number of hovers as inline SVG: a bar for each, of travel and hovering.
 */
final class CircuitTimeChart {
  private static final double WIDTH = 900;
  private static final double HEIGHT = 300;
  private static final double LEFT = 64;
  private static final double TOP = 28;
  private static final double BASE = HEIGHT - 44;
  private static final int MOST_LABELS = 24;

  /** Too few hovers can take hours, which would flatten all the rest. */
  private static final double MOST_OVER_CHOSEN = 2;

  private CircuitTimeChart() {}

  static String draw(Plan plan) {
    List<Plan.Candidate> candidates = plan.candidates();
    double longest =
        candidates.stream().mapToDouble(Plan.Candidate::circuitSeconds).max().orElse(1);
    double paper = plan.baseline().map(Plan.Baseline::circuitSeconds).orElse(0.0);
    double most =
        1.1 * Math.min(Math.max(longest, paper), MOST_OVER_CHOSEN * plan.circuitSeconds());
    DoubleUnaryOperator y = seconds -> BASE - (BASE - TOP) * Math.min(1, seconds / most);
    StringBuilder svg = new StringBuilder();
    double tick = Html.roundDown(most / 3);
    for (int i = 0; i * tick <= most; i++) {
      svg.append(line("grid", y.applyAsDouble(i * tick)));
      svg.append(
          Html.label(LEFT - 8, y.applyAsDouble(i * tick) + 4, "end", Text.number(i * tick) + " s"));
    }
    double pitch = Math.min(90, (WIDTH - LEFT - 16) / Math.max(1, candidates.size()));
    for (int i = 0; i < candidates.size(); i++) {
      Plan.Candidate candidate = candidates.get(i);
      boolean chosen = candidate.hovers() == plan.hovers().size();
      double middle = LEFT + (i + 0.5) * pitch;
      double top = y.applyAsDouble(candidate.circuitSeconds());
      double travel = y.applyAsDouble(candidate.travelSeconds());
      svg.append(
          format(
              "<g class=\"%s\"><title>%s: %.1f s</title>",
              chosen ? "chosen" : "other",
              Text.count(candidate.hovers(), "hover"),
              candidate.circuitSeconds()));
      svg.append(bar("travel", middle, pitch, travel, BASE))
          .append(bar("hovering", middle, pitch, top, travel));
      if (chosen || candidate.circuitSeconds() > most) {
        svg.append(Html.label(middle, top - 7, "middle", chosen ? "▼ chosen" : "↑"));
      }
      if (chosen || i % (1 + candidates.size() / MOST_LABELS) == 0) {
        svg.append(Html.label(middle, BASE + 17, "middle", Integer.toString(candidate.hovers())));
      }
      svg.append("</g>\n");
    }
    if (paper > 0 && paper <= most) {
      svg.append(line("paper", y.applyAsDouble(paper)));
    }
    svg.append(Html.label((WIDTH + LEFT) / 2, HEIGHT - 8, "middle", "Number of hovers"));
    return format(
        "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"Circuit time against the number"
            + " of hovers\">\n"
            + "%s</svg>",
        WIDTH, HEIGHT, svg);
  }

  private static String line(String cssClass, double y) {
    return format("<path class=\"%s\" d=\"M%.0f %.1fH%.0f\"/>", cssClass, LEFT, y, WIDTH - 16);
  }

  private static String bar(
      String cssClass, double middle, double pitch, double top, double bottom) {
    return format(
        "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>",
        cssClass, middle - 0.35 * pitch, top, 0.7 * pitch, bottom - top);
  }
}
