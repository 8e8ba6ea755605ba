package org.hoverglean.formats.table;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hoverglean.BadInputException;

/**
 * A CSV file as people save it: with commas, semicolons or tabs, a title above the header, and
 * empty rows.
 */
public final class CsvReader {
  /** Room for a boundary in WKT. */
  private static final int MAX_LINE = 2_000_000;

  private static final int MAX_HEADER_LINE = 100_000;
  static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  private CsvReader() {}

  /** Where no line scores as a header, the table has the likeliest one and no rows. */
  public static Table read(String file, String text, Table.HeaderScore score) {
    if (text.lines().skip(Table.MAX_ROWS).findAny().isPresent()
        || text.lines().anyMatch(line -> line.length() > MAX_LINE)) {
      throw new BadInputException(
          format(
              "%s has over %d lines, or one of over %d characters.",
              file, Table.MAX_ROWS, MAX_LINE),
          "Check that it is the right file.");
    }
    List<String> top = text.lines().limit(Table.MAX_TITLE_ROWS).toList();
    Map<TableRow, Character> readings = new LinkedHashMap<>();
    for (int i = 0; i < top.size() && top.get(i).length() <= MAX_HEADER_LINE; i++) {
      for (char delimiter : DELIMITERS) {
        readings.put(new TableRow(file + ":", i + 1, cells(top.get(i), delimiter)), delimiter);
      }
    }
    TableRow header =
        Table.header(List.copyOf(readings.keySet()), score)
            .orElse(new TableRow(file, 0, List.of()));
    Table bare = Table.under(file, header, "", List.of());
    if (score.of(bare.columns()) == 0) {
      return bare;
    }
    char delimiter = requireNonNull(readings.get(header));
    int width = cells(top.get(header.number() - 1), delimiter).size();
    String body = text.lines().skip(header.number()).collect(Collectors.joining("\n"));
    return Table.under(
        file,
        header,
        String.join("\n", top.subList(0, header.number() - 1)),
        // A lone column has no delimiter, and may hold commas.
        rows(file, body, width == 1 ? '\t' : delimiter, header.number(), width));
  }

  private static List<String> cells(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, dialect(delimiter))) {
      return parser.stream().flatMap(CSVRecord::stream).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of(line.split(Pattern.quote("" + delimiter), -1));
    }
  }

  private static CSVFormat dialect(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static List<TableRow> rows(
      String file, String body, char delimiter, int headerLine, int width) {
    String lead = file + ":";
    List<TableRow> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(body, dialect(delimiter))) {
      for (CSVRecord cells : parser) {
        TableRow row =
            new TableRow(lead, headerLine + (int) parser.getCurrentLineNumber(), cells.toList());
        if (cells.size() > width && row.cells().size() > width) {
          throw row.error(
              format("The row has %d cells, and the header %d.", cells.size(), width),
              "With decimal commas, put the numbers in quotes, or save with semicolons.");
        }
        if (!row.isBlank()) {
          rows.add(row);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
              "A quote in the file is not closed, or has text after it.", "Save it again as CSV.")
          .at(file);
    }
    return rows;
  }
}
