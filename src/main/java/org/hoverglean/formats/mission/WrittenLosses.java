package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.table.NumberColumn;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.mission.SensorLoss;

/** A sensor's losses as its register has them. Each text may be empty. */
record WrittenLosses(String stated, String learnedMean, String learnedSpread) {
  static final String STATED = "loss";
  static final String LEARNED_MEAN = "learned_loss";
  static final String LEARNED_SPREAD = "learned_spread";
  private static final double MAX_LOSS_DB = 100;

  static WrittenLosses in(ParsedNode entry) {
    return new WrittenLosses(
        SensorRegister.text(entry, STATED),
        SensorRegister.text(entry, LEARNED_MEAN),
        SensorRegister.text(entry, LEARNED_SPREAD));
  }

  /** Those of each row. */
  static Function<TableRow, WrittenLosses> in(Table table, Notes notes) {
    Function<TableRow, String> stated = column(table, STATED, notes);
    Function<TableRow, String> mean = column(table, LEARNED_MEAN, notes);
    Function<TableRow, String> spread = column(table, LEARNED_SPREAD, notes);
    return row -> new WrittenLosses(stated.apply(row), mean.apply(row), spread.apply(row));
  }

  /** The column of decibels of that name. */
  static Optional<Integer> findColumn(Table table, String name, Notes notes) {
    List<Integer> found = new ArrayList<>();
    for (int i : table.find(column -> column.is("(extra)?" + name.replace("_", "") + "(db)?"))) {
      // A log of a radio's traffic has a loss too, of packets.
      String heading = table.columns().get(i).inFull();
      if (heading.matches(".*[(\\[%].*") && !heading.matches("(?i).*db\\b.*")) {
        notes.add(
            table.name(),
            format("The column %s is not in dB, and is not read.", Text.quote(heading)));
      } else {
        found.add(i);
      }
    }
    return table.theOne(found, name);
  }

  /** Each row's text in a column of decibels, or nothing where it has none. */
  private static Function<TableRow, String> column(Table table, String name, Notes notes) {
    Integer column = findColumn(table, name, notes).orElse(null);
    if (column == null) {
      return row -> "";
    }
    NumberColumn numbers = new NumberColumn(table, column);
    return row -> {
      String cell = row.cell(column);
      if (NumberColumn.isMissing(cell)) {
        return "";
      }
      return cell.matches(".*\\d") ? Quantity.DECIBELS.write(numbers.in(row)) : cell;
    };
  }

  Optional<Double> statedDb() {
    return decibels(STATED, stated, 0);
  }

  Optional<SensorLoss> learned() {
    Optional<Double> mean = decibels(LEARNED_MEAN, learnedMean, -MAX_LOSS_DB);
    Optional<Double> spread = decibels(LEARNED_SPREAD, learnedSpread, 0);
    if (mean.isPresent() != spread.isPresent()) {
      throw new BadInputException(
          "learned_loss and learned_spread go together.", "Give both, or neither.");
    }
    return mean.map(value -> new SensorLoss(value, spread.orElseThrow()));
  }

  /** A column of decibels needs no unit in each cell. */
  private static Optional<Double> decibels(String name, String text, double least) {

    if (text.isEmpty()) {
      return Optional.empty();
    }
    double value = Quantity.DECIBELS.parse(text.matches(".*\\d") ? text + " dB" : text, name);
    if (!(value >= least && value <= MAX_LOSS_DB)) {
      throw new BadInputException(
          format("%s is %s, which is out of range.", name, Text.quote(text)),
          format("Give a value from %.0f to %.0f dB. A loss is positive.", least, MAX_LOSS_DB));
    }
    return Optional.of(value);
  }
}
