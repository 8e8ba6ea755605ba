package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.SensorForecast;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Stretch;

/**
 * A plan's hovers and stretches as a table, with the columns that mean something for its sensors.
 */
public final class PlannedHoverTable {
  private record HoverColumn(String heading, Function<Hover, String> cell) {}

  private final Plan plan;
  private final HoverWords words;
  private final List<HoverColumn> columns = new ArrayList<>();

  public PlannedHoverTable(Plan plan) {
    this.plan = plan;
    words = HoverWords.of(plan.hovers());
    boolean loggers = plan.mission().sensors().areLoggers();
    number("Latitude", 7, hover -> hover.position().lat());
    number("Longitude", 7, hover -> hover.position().lon());
    changing("Height m", Hover::startHeightM, Hover::heightM);
    if (SensorForecast.needsDisks(plan.mission())) {
      changing("Radius m", hover -> hover.radiusAt(0), Hover::radiusM);
    }
    if (words.anyStretch()) {
      text("Length m", hover -> hover.isStretch() ? Text.fixed(hover.lengthM(), 0) : "hover");
      number("Speed m/s", 1, hover -> hover.stretch().map(Stretch::speed).orElse(0.0));
    }
    if (!loggers) {
      number("Slots", 0, Hover::slots);
    }
    number("Listen s", 1, Hover::listenSeconds);
    if (words.hovers() > 0) {
      text("Hold s", hover -> hover.isStretch() ? "" : Integer.toString(hover.holdSeconds()));
    }
    number(loggers ? "Sensors" : "Readings", 0, Hover::expectedUplinks);
  }

  private void text(String heading, Function<Hover, String> cell) {
    columns.add(new HoverColumn(heading, cell));
  }

  private void number(String heading, int decimals, ToDoubleFunction<Hover> value) {
    text(heading, hover -> Text.fixed(value.applyAsDouble(hover), decimals));
  }

  private void changing(String heading, ToDoubleFunction<Hover> from, ToDoubleFunction<Hover> to) {
    if (words.anyStretch()) {
      text(heading, hover -> Text.fromTo(from.applyAsDouble(hover), to.applyAsDouble(hover)));
    } else {
      number(heading, 1, to);
    }
  }

  public String[] headings() {
    return Stream.concat(Stream.of("No."), columns.stream().map(HoverColumn::heading))
        .toArray(String[]::new);
  }

  public String[] cells(int number, Hover hover) {
    return Stream.concat(
            Stream.of(Integer.toString(number)),
            columns.stream().map(column -> column.cell.apply(hover)))
        .toArray(String[]::new);
  }

  /** Numbered on through the sorties, as the map is. */
  String html() {
    StringBuilder rows = new StringBuilder();
    int number = 0;
    for (int s = 1; s <= plan.sorties().size(); s++) {
      if (plan.sorties().size() > 1) {
        rows.append(
            format(
                "<tr><th class=\"sortie\" colspan=\"%d\">%s</th></tr>\n",
                headings().length, Html.escape(plan.describeSortie(s))));
      }
      for (Hover hover : plan.sortie(s).hovers()) {
        rows.append(Html.row("td", cells(++number, hover)));
      }
    }
    return Html.heading(Text.capitalised(words.plural()))
        + Html.table("numbers", rows.toString(), headings())
        + Html.note(legend());
  }

  private String legend() {
    return (words.anyStretch() ? "A leg's position is where it ends. " : "")
        + "Heights are above the ground. "
        + (SensorForecast.needsDisks(plan.mission())
            ? "The radius is that of the ground which the radio covers. "
            : "")
        + (words.hovers() > 0 ? "The hold is the longest stay at a hover. " : "")
        + (plan.mission().sensors().areLoggers()
            ? "The last column is how many sensors the plan expects to download there."
            : "A slot is one chance for a sensor to send, and a reading is one packet received.");
  }
}
