package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.gis.PointTable;
import org.hoverglean.formats.table.Table;
import org.hoverglean.mission.Eui;

/**
 * Which columns of a register hold the number that a sensor sends, and what people call it.
 *
 * @param name empty if there is no such column
 */
record RegisterColumns(int id, Optional<Integer> name) {
  private static final String THING =
      "(sensor|device|dev|node|logger|probe|station|mote|capteur|sonde|sonda|sensore|gerate?|датчика?|传感器|设备|センサー?|센서)";
  private static final String NAMES =
      "name|label|title|navn|namn|naam|nom|nome|nombre|nazwa|bezeichnung|название|имя|名称|名前|이름";

  /** Surveyors and maps call corners so, and a receiver's log names the device that made it. */
  private static final String ALSO_CORNERS = "(station|node|dev|device|gerate?).*";

  static final String EUI = "(dev|device)?eui";

  /** Likeliest first. A later kind counts only where no earlier one holds ids. */
  private static final List<String> IDS =
      List.of(
          "id|"
              + THING
              + "(id|no|nr|num|number|nummer|编号|番号)?|(id|no|nr|numero|номер)(de|del|du)?"
              + THING,
          THING + "?(serial(no|nr|number)?|sn|address|addr)|номер|编号|番号",
          THING + "?(" + NAMES + ")",
          "no|nr|num|number|nummer|numero|featureid");

  static RegisterColumns of(PointTable points, boolean lorawan, Notes notes) {
    Table table = points.table();
    int id = lorawan ? eui(table) : id(points, notes);
    List<Integer> names =
        Stream.of(THING + "(" + NAMES + ")", NAMES, IDS.get(0))
            .map(
                pattern ->
                    table.find(column -> column.is(pattern)).stream()
                        .filter(i -> i != id && !(pattern.equals(IDS.get(0)) && holdsIds(table, i)))
                        .toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (names.size() > 1) {
      notes.add(
          table.name(),
          format(
              "The sensors' names are taken from the column %s.",
              table.columns().get(names.get(0))));
    }
    return new RegisterColumns(id, names.stream().findFirst());
  }

  private static int eui(Table table) {
    return table
        .theOne(table.find(column -> column.is(EUI)), "the sensor's dev_eui")
        .or(
            () ->
                table.find(column -> column.is(IDS.get(0))).stream()
                    .filter(i -> Eui.parse(table.rows().get(0).cell(i)).isPresent())
                    .findFirst())
        .orElseThrow(
            () ->
                table.error(
                    "No column has the sensors' DevEUIs, among " + table.columnsInWords() + ".",
                    "Add one named dev_eui."));
  }

  /** Whether the sensors have no id but their DevEUI. */
  boolean areEuis(Table table) {
    return table.columns().get(id).is(EUI);
  }

  /** Whether a heading says that the rows are sensors. */
  static boolean speakOfSensors(Table table) {
    return table.columns().stream()
        .anyMatch(
            column ->
                column.is(EUI + "|(learned)?loss(db)?")
                    || (!column.says(ALSO_CORNERS)
                        && (column.is(THING + "(id|no|nr|num|number|nummer|编号|番号|" + NAMES + ")?")
                            || column.is("(id|no|nr|numero|номер)(de|del|du)?" + THING))));
  }

  /** Whether a column is named for ids, or could stand in for one. */
  static boolean mayHoldIds(Table table) {
    return !table.find(column -> column.is(IDS.get(0))).isEmpty()
        || table.find(column -> IDS.stream().anyMatch(column::is)).stream()
            .anyMatch(i -> holdsIds(table, i));
  }

  private static int id(PointTable points, Notes notes) {
    Table table = points.table();
    List<List<Integer>> kinds =
        IDS.stream().map(pattern -> table.find(column -> column.is(pattern))).toList();
    for (int kind = 0; kind < kinds.size(); kind++) {
      List<Integer> fit =
          preferring(
              kinds.get(kind).stream().filter(i -> holdsIds(table, i)).toList(),
              i -> isUnique(table, i));
      // A spreadsheet's own ID is often no more than the number of the row.
      List<Integer> meant =
          preferring(fit, i -> !(table.columns().get(i).is("id") && countsRows(table, i)));
      Optional<Integer> id = table.theOne(meant, "the sensor's id");
      if (id.isPresent()
          && kind == kinds.size() - 1
          && countsRows(table, id.get())
          && !table.find(column -> column.is("(feature|" + THING + ")?id|" + EUI)).isEmpty()) {
        // These are the rows' numbers, and the real ids are elsewhere and not ours.
        break;
      }
      if (id.isPresent()) {
        boolean rivalled =
            kinds.stream()
                .flatMap(List::stream)
                .anyMatch(
                    i ->
                        !meant.contains(i)
                            && (holdsIds(table, i) || table.columns().get(i).is(THING + "id")));
        if (kind > 0 || rivalled || !table.find(column -> column.is(EUI)).isEmpty()) {
          notes.add(
              table.name(),
              format(
                  "The sensors' ids are taken from the column %s.", table.columns().get(id.get())));
        }
        return id.get();
      }
      // One mistyped id is a fault in its column, and no reason to take another.
      Optional<Integer> flawed =
          kinds.get(kind).stream()
              .filter(i -> table.rows().stream().anyMatch(row -> SensorRegister.isId(row.cell(i))))
              .findFirst();
      if (flawed.isPresent()) {
        return flawed.get();
      }
    }
    if (!table.find(column -> column.is(EUI)).isEmpty()) {
      if (table.rows().stream().allMatch(row -> Eui.parse(row.cell(eui(table))).isPresent())) {
        return eui(table);
      }
      throw table.error(
          "This is a list of LoRaWAN devices, by their DevEUI.",
          "Set radio.kind: lorawan. For sensors that speak hoverglean's own protocol, give the"
              + " number that each sends in a column named id.");
    }
    return kinds.stream()
        .flatMap(List::stream)
        .filter(i -> !holdsIds(table, i))
        .findFirst()
        .orElseThrow(
            () ->
                table.error(
                    "No column has the sensors' ids, among " + table.columnsInWords() + ".",
                    "Add one named id, with the number that each sensor sends."));
  }

  private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> better) {
    return columns.stream().anyMatch(better) ? columns.stream().filter(better).toList() : columns;
  }

  private static boolean holdsIds(Table table, int column) {
    return table.rows().stream().allMatch(row -> SensorRegister.isId(row.cell(column)));
  }

  private static boolean isUnique(Table table, int column) {
    return table.rows().stream().map(row -> row.cell(column)).distinct().count()
        == table.rows().size();
  }

  private static boolean countsRows(Table table, int column) {
    return IntStream.of(0, 1)
        .anyMatch(
            first ->
                IntStream.range(0, table.rows().size())
                    .allMatch(
                        i -> table.rows().get(i).cell(column).equals(String.valueOf(first + i))));
  }
}
