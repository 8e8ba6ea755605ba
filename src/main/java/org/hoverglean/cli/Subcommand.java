package org.hoverglean.cli;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.store.FlightFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** What every command has. picocli fills in the annotated fields before {@link #call}. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand @Nullable Main main;

  final Terminal terminal() {
    return requireNonNull(main).terminal;
  }

  final PrintWriter out() {
    return terminal().out();
  }

  final PrintWriter err() {
    return terminal().err();
  }

  final void say(String line) {
    out().println(line);
  }

  /** What reading the user's files left out, repaired or took for granted. */
  final void printNotes(List<String> notes) {
    notes.forEach(note -> err().println("Note: " + note));
  }

  final void printJson(Json.Fields fields) {
    out().print(Json.write(fields));
  }

  final StopSignal stopSignal() {
    return requireNonNull(main).stop;
  }

  static void requireRange(String option, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new BadInputException(
          option + " is out of range.",
          format("Give a value from %s to %s.", Text.number(min), Text.number(max)));
    }
  }

  /** Refuses an output folder that is a file, or that belongs to a flight. */
  static void requireOutputFolder(Path folder) {
    if (FlightFolder.isAt(folder)) {
      throw new BadInputException(
          folder + " contains a flight, which is never overwritten.",
          "Give another folder with --out.");
    }
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file.", "Give a folder with --out.");
    }
  }
}
