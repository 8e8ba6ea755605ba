package org.hoverglean.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoverglean.Text.format;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.FileKind;
import org.hoverglean.formats.TextFiles;

/**
 * Changes cells and rows of a CSV file, and leaves every other byte where it was: the title, other
 * columns, quotes, spaces, line ends and the encoding. Rows are counted as in the {@link Table}
 * that was read from it, and keep their numbers when others are removed.
 */
public final class CsvEditor {
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Its cells are as they are written, with their quotes and spaces. */
  private static final class CsvLine {
    final List<String> cells = new ArrayList<>();
    String end = "";
    boolean removed;
  }

  /** Of the text that is spliced. One character for each byte keeps even a mixed encoding whole. */
  private final Charset carrier;

  private final Charset encoding;
  private final char delimiter;
  private final String title;

  /** From the header on. */
  private final List<CsvLine> lines = new ArrayList<>();

  private final List<CsvLine> rows = new ArrayList<>();
  private final Map<Integer, CsvLine> byLastLine = new HashMap<>();

  private CsvEditor(byte[] bytes, Charset carrier, String text, int headerAt, char delimiter) {
    this.carrier = carrier;
    this.delimiter = delimiter;
    encoding =
        !carrier.equals(ISO_8859_1)
            ? carrier
            : Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes) ? UTF_8 : WESTERN;
    title = text.substring(0, headerAt);
    int number = breaks(title);
    for (int at = headerAt; at < text.length(); ) {
      CsvLine line = new CsvLine();
      int next = read(text, at, delimiter, line);
      number += 1 + line.cells.stream().mapToInt(CsvEditor::breaks).sum();
      lines.add(line);
      byLastLine.put(number, line);
      at = next;
    }
  }

  /** Empty unless the bytes are a CSV file whose every cell is found where the table has it. */
  public static Optional<CsvEditor> of(byte[] bytes, Table table) {
    Charset carrier = TextFiles.wideEncoding(bytes).orElse(ISO_8859_1);
    String text = new String(bytes, carrier);
    if (FileKind.of(bytes) != FileKind.TEXT || !Arrays.equals(text.getBytes(carrier), bytes)) {
      return Optional.empty();
    }
    List<String> headings = table.columns().stream().map(ColumnName::text).toList();
    int mark = text.startsWith("\uFEFF") ? 1 : text.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0;
    for (int at :
        IntStream.concat(
                IntStream.of(mark),
                LINE_END
                    .matcher(text)
                    .results()
                    .limit(Table.MAX_TITLE_ROWS)
                    .mapToInt(MatchResult::end))
            .toArray()) {
      for (char delimiter : CsvReader.DELIMITERS) {
        CsvLine header = new CsvLine();
        read(text, at, delimiter, header);
        if (values(header, carrier).stream().map(Text::printable).toList().equals(headings)) {
          return Optional.of(new CsvEditor(bytes, carrier, text, at, delimiter))
              .filter(editor -> editor.findRows(table));
        }
      }
    }
    return Optional.empty();
  }

  private boolean findRows(Table table) {
    for (TableRow row : table.rows()) {
      CsvLine line = byLastLine.get(row.number());
      if (line == null || !values(line, carrier).equals(row.cells())) {
        return false;
      }
      rows.add(line);
    }
    return true;
  }

  private static int breaks(String text) {
    return (int) LINE_END.matcher(text).results().count();
  }

  /** Returns where the next line starts. */
  private static int read(String text, int from, char delimiter, CsvLine line) {
    int start = from;
    boolean opened = false;
    boolean quoted = false;
    for (int at = from; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '"' && (opened || text.substring(start, at).isBlank())) {
        opened = true;
        quoted = !quoted;
      } else if (!quoted && (next == delimiter || next == '\r' || next == '\n')) {
        line.cells.add(text.substring(start, at));
        if (next != delimiter) {
          line.end = text.startsWith("\r\n", at) ? "\r\n" : String.valueOf(next);
          return at + line.end.length();
        }
        start = at + 1;
        opened = false;
      }
    }
    line.cells.add(text.substring(start));
    return text.length();
  }

  private static List<String> values(CsvLine line, Charset carrier) {
    List<String> values = new ArrayList<>();
    for (String cell : line.cells) {
      String text =
          (carrier.equals(ISO_8859_1) ? TextFiles.decode(cell.getBytes(carrier)) : cell).strip();
      values.add(
          text.length() > 1 && text.startsWith("\"")
              ? LINE_END
                  .matcher(text.substring(1, text.length() - 1).replace("\"\"", "\""))
                  .replaceAll("\n")
              : text);
    }
    return new TableRow("", 0, values).cells();
  }

  /** Sets a cell to one line of text. */
  public void set(int row, int column, String text) {
    set(rows.get(row), column, text);
  }

  private void set(CsvLine line, int column, String text) {
    if (!encoding.newEncoder().canEncode(text)) {
      throw new BadInputException(
          format("The file's encoding, %s, cannot store %s.", encoding.name(), Text.quote(text)),
          "Use other letters, or save the file as CSV UTF-8 in a spreadsheet first.");
    }
    pad(line, column + 1);
    String old = line.cells.get(column);
    boolean quotes =
        old.strip().startsWith("\"") || text.contains("\"") || text.indexOf(delimiter) >= 0;
    String written = quotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
    line.cells.set(
        column,
        old.substring(0, old.length() - old.stripLeading().length())
            + new String(written.getBytes(encoding), carrier));
  }

  private static void pad(CsvLine line, int width) {
    line.cells.addAll(Collections.nCopies(Math.max(0, width - line.cells.size()), ""));
  }

  /** Adds it at the right, and returns its number. */
  public int addColumn(String heading) {
    int column = lines.get(0).cells.size();
    set(lines.get(0), column, heading);
    rows.forEach(row -> pad(row, column + 1));
    return column;
  }

  /** Adds an empty one after the last, and returns its number. */
  public int addRow() {
    CsvLine line = new CsvLine();
    pad(line, lines.get(0).cells.size());
    line.end = newline();
    lines.add(
        rows.isEmpty() ? lines.size() : lines.lastIndexOf(rows.get(rows.size() - 1)) + 1, line);
    rows.add(line);
    return rows.size() - 1;
  }

  public void remove(int row) {
    rows.get(row).removed = true;
  }

  private String newline() {
    return lines.get(0).end.isEmpty() ? "\n" : lines.get(0).end;
  }

  public byte[] bytes() {
    StringBuilder text = new StringBuilder(title);
    List<CsvLine> kept = lines.stream().filter(line -> !line.removed).toList();
    for (int i = 0; i < kept.size(); i++) {
      CsvLine line = kept.get(i);
      text.append(String.join(String.valueOf(delimiter), line.cells))
          .append(line.end.isEmpty() && i + 1 < kept.size() ? newline() : line.end);
    }
    return text.toString().getBytes(carrier);
  }
}
