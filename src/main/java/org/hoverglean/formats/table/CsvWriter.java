package org.hoverglean.formats.table;

import java.nio.file.Path;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;

/** A CSV file for spreadsheets, whose last column is its format's version. Text stays text. */
public final class CsvWriter {
  private static final int FORMAT = 1;
  private static final String FORMULA_STARTS = "-=+@＝＋－＠";

  private final StringBuilder text = new StringBuilder();

  public CsvWriter(String... columns) {
    text.append(String.join(",", columns)).append(",format\r\n");
  }

  /** A number that is not finite leaves its cell empty. */
  public void row(Object... values) {
    for (Object value : values) {
      text.append(value instanceof String words ? quoted(words) : plain(value)).append(',');
    }
    text.append(FORMAT).append("\r\n");
  }

  public static String quoted(String words) {
    return '"' + guarded(words).replace("\"", "\"\"") + '"';
  }

  /** An apostrophe keeps a spreadsheet from running what begins like a formula. */
  public static String guarded(String words) {
    String clean = Text.printable(words);
    return !clean.isEmpty() && FORMULA_STARTS.indexOf(clean.charAt(0)) >= 0 ? "'" + clean : clean;
  }

  /** A cell as it was before it got that apostrophe. */
  public static String unguarded(String cell) {
    return cell.replaceFirst("^'(?=[" + FORMULA_STARTS + "])", "");
  }

  public static String plain(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Json.number(number) : "";
    }
    return value.toString();
  }

  public void write(Path file) {
    TextFiles.write(file, text.toString());
  }
}
