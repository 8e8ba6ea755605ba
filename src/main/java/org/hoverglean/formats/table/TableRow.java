package org.hoverglean.formats.table;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.ReadingSteps;

/**
 * A row of a table. Its cells are kept as one text, since a large table would not fit otherwise.
 */
public final class TableRow {
  private static final char BETWEEN = '\0';
  private static final Pattern SPACE = Pattern.compile("[\\h\\x00\\x1A]");

  private final String lead;
  private final int number;
  private final String cells;

  /** {@code lead} and {@code number} make its place, such as {@code a.csv:} and 12. */
  public TableRow(String lead, int number, List<String> cells) {
    this.lead = lead;
    this.number = number;
    StringBuilder joined = new StringBuilder();
    int end = 0;
    for (String cell : cells) {
      String clean = cell.isEmpty() ? cell : SPACE.matcher(cell).replaceAll(" ").strip();
      joined.append(clean);
      end = clean.isEmpty() ? end : joined.length();
      joined.append(BETWEEN);
    }
    this.cells = joined.substring(0, end);
  }

  /** Empty if it is blank, or past the row's end. */
  public String cell(int column) {
    int start = 0;
    for (int i = 0; i < column; i++) {
      start = cells.indexOf(BETWEEN, start) + 1;
      if (start == 0) {
        return "";
      }
    }
    int end = cells.indexOf(BETWEEN, start);
    return cells.substring(start, end < 0 ? cells.length() : end);
  }

  /** Up to the last that is not blank. */
  public List<String> cells() {
    return isBlank() ? List.of() : List.of(cells.split(String.valueOf(BETWEEN), -1));
  }

  boolean isBlank() {
    return cells.isEmpty();
  }

  /** Its line in a text, its row in a sheet, or its feature in a map. */
  public int number() {
    return number;
  }

  public String place() {
    return lead + number;
  }

  public BadInputException error(String problem, String cure) {
    return new BadInputException(problem, cure).at(place());
  }

  /** Runs a step whose complaints concern this row. */
  public <T> T blame(Supplier<T> step) {
    return ReadingSteps.blame(this::place, step);
  }
}
