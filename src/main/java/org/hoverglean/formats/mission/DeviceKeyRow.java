package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.FileKind;
import org.hoverglean.formats.InputFile;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.ZipArchive;
import org.hoverglean.formats.table.ColumnName;
import org.hoverglean.formats.table.CsvReader;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.XlsxReader;
import org.hoverglean.mission.Eui;

/**
 * One sensor in a file of keys. No message repeats any of its values.
 *
 * @param values by their names in lower case, without separators
 */
record DeviceKeyRow(String place, Map<String, String> values) {
  static final int MAX_MEGABYTES = 50;

  static final String EUI = "dev(ice)?eui|eui";

  static final String SHAPES =
      "Give a table with the columns dev_eui, join_eui and app_key, or dev_eui, dev_addr, nwk_s_key"
          + " and app_s_key; or an export of The Things Stack or ChirpStack.";

  /**
   * The first that matches one of some patterns in turn. Exports write zeros for a key that is not
   * set.
   */
  Optional<String> find(String... patterns) {
    return Arrays.stream(patterns)
        .flatMap(
            pattern -> values.entrySet().stream().filter(value -> value.getKey().matches(pattern)))
        .map(Map.Entry::getValue)
        .filter(text -> !text.isEmpty() && !Eui.digits(text).matches("0{32}"))
        .findFirst();
  }

  Optional<byte[]> bytes(String name, int length, String... patterns) {
    return find(patterns)
        .map(Eui::digits)
        .map(
            digits -> {
              if (!digits.matches("\\p{XDigit}{" + 2 * length + "}")) {
                throw error(
                    format("The %s is not %d hexadecimal digits.", name, 2 * length),
                    "Copy it again. In a spreadsheet, make its column text first.");
              }
              return HexFormat.of().parseHex(digits);
            });
  }

  Optional<Long> number(String name, long most, String... patterns) {
    return find(patterns)
        .map(text -> text.replaceFirst("^(RX_DELAY|DATA_RATE)_", "").replaceFirst("[.,]00?$", ""))
        .map(
            text -> {
              if (!text.matches("\\d{1,10}") || Long.parseLong(text) > most) {
                throw error(
                    format("The %s is not a whole number up to %d.", name, most),
                    "Correct it, or leave it empty.");
              }
              return Long.valueOf(text);
            });
  }

  BadInputException error(String problem, String cure) {
    return new BadInputException(problem, cure).at(place);
  }

  /** From a CSV file, every sheet of a workbook that has DevEUIs, or JSON. */
  static List<DeviceKeyRow> allIn(InputFile file) {
    FileKind kind = file.kind();
    if (kind == FileKind.JSON
        || (kind == FileKind.TEXT && file.text().matches("(?s)\\s*+\\[\\s*+[{\\]].*"))) {
      return json(file.name(), file.text());
    }
    if (kind != FileKind.TEXT && kind != FileKind.ZIP) {
      throw kind.refusal(file.name(), "keys", SHAPES);
    }
    List<Table> keyed = tables(file).stream().filter(table -> score(table.columns()) > 0).toList();
    if (keyed.isEmpty()) {
      throw new BadInputException("No column is named dev_eui.", SHAPES).at(file.name());
    }
    return keyed.stream().flatMap(DeviceKeyRow::rows).toList();
  }

  private static int score(List<ColumnName> columns) {
    return columns.stream().anyMatch(column -> column.is(EUI))
        ? Table.HeaderScore.SURE + columns.size()
        : 0;
  }

  private static List<Table> tables(InputFile file) {
    try {
      return file.kind() == FileKind.ZIP
          ? XlsxReader.read(
              file, new ZipArchive(file, MAX_MEGABYTES), DeviceKeyRow::score, new Notes())
          : List.of(CsvReader.read(file.name(), file.text(), DeviceKeyRow::score));
    } catch (BadInputException e) {
      // Its own message might quote a key.
      throw new BadInputException(file.name() + " cannot be read as a table of keys.", SHAPES);
    }
  }

  private static Stream<DeviceKeyRow> rows(Table table) {
    // Some sensors' firmware takes them so, and a network's console shows them either way.
    if (!table
        .find(column -> column.says("lsb") && column.says("(dev|app)?(eui|s?key|addr)"))
        .isEmpty()) {
      throw table.error(
          "A column is marked LSB, so its bytes are reversed.",
          "Give every EUI and key as MSB, as it is on the sensor's label.");
    }
    return table.rows().stream()
        .map(
            row ->
                new DeviceKeyRow(
                    row.place(),
                    IntStream.range(0, table.columns().size())
                        .boxed()
                        .collect(
                            Collectors.toMap(
                                i -> plain(table.columns().get(i).text()),
                                row::cell,
                                (first, second) -> first.isEmpty() ? second : first))));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("\\(.*", "").replaceAll("[^a-z0-9]", "");
  }

  /** A device is an object that stands alone or in a list, with a dev_eui anywhere in it. */
  private static List<DeviceKeyRow> json(String file, String text) {
    List<DeviceKeyRow> rows = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      while (parser.nextToken() != null) {
        item(parser, file, rows);
      }
    } catch (IOException e) {
      throw new BadInputException(
              "This is not valid JSON.", "Export it again, and add no comments.")
          .at(
              e instanceof JsonProcessingException at && at.getLocation() != null
                  ? file + ":" + at.getLocation().getLineNr()
                  : file);
    }
    return rows;
  }

  private static void item(JsonParser parser, String file, List<DeviceKeyRow> rows)
      throws IOException {
    DeviceKeyRow row =
        new DeviceKeyRow(file + ":" + parser.currentLocation().getLineNr(), new HashMap<>());
    gather(parser, "", row, file, rows);
    if (row.find(EUI).isPresent()) {
      rows.add(row);
    }
  }

  private static void gather(
      JsonParser parser, String name, DeviceKeyRow row, String file, List<DeviceKeyRow> rows)
      throws IOException {
    if (name.matches("(pending|desired|queued|recent|macsettings).*")) {
      parser.skipChildren();
    } else if (parser.isExpectedStartArrayToken()) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        item(parser, file, rows);
      }
    } else if (parser.isExpectedStartObjectToken()) {
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        gather(parser, key.equals("key") ? name : plain(key), row, file, rows);
      }
    } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
      row.values.put(name, parser.getText());
    }
  }
}
