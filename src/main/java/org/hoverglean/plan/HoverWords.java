package org.hoverglean.plan;

import java.util.Collection;
import java.util.List;

/** What some of a plan's hovers are called, since people know a stretch by its own name. */
public record HoverWords(long stretches, long hovers) {
  public static HoverWords of(Collection<Hover> all) {
    long stretches = all.stream().filter(Hover::isStretch).count();
    return new HoverWords(stretches, all.size() - stretches);
  }

  public static HoverWords of(Hover one) {
    return of(List.of(one));
  }

  public boolean anyStretch() {
    return stretches > 0;
  }

  /** For any one of them. */
  public String singular() {
    return stretches == 0 ? "hover" : hovers == 0 ? "listening leg" : "leg or hover";
  }

  /** Where room is short. */
  public String brief() {
    return singular().replace("listening ", "");
  }

  public String plural() {
    return stretches == 0 ? "hovers" : hovers == 0 ? "listening legs" : "legs and hovers";
  }

  public String every() {
    return "every " + (stretches > 0 && hovers > 0 ? "leg and hover" : singular());
  }

  /** Such as {@code 1 hover}, or {@code 7 stretches and hovers}. */
  public String total() {
    return (stretches + hovers) + " " + (stretches + hovers == 1 ? singular() : plural());
  }

  /** Such as {@code 6 stretches and 1 hover}. */
  public String eachKind() {
    return stretches == 0 || hovers == 0
        ? total()
        : new HoverWords(stretches, 0).total() + " and " + new HoverWords(0, hovers).total();
  }
}
