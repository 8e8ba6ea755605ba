package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.hoverglean.Text;
import org.hoverglean.cli.TerminalOutput.Rank;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.FlightStatus;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.job.OperatorUi;
import org.hoverglean.store.FlightRecorder;

/**
 * The operator at a terminal: progress on standard error, answers and the return key on standard
 * input. From its making on, nothing that the command prints or reads makes its caller wait.
 */
final class TerminalOperator implements Operator, OperatorUi {
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long PIPED_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Terminal terminal;
  private final TerminalOutput output;
  private final TerminalInput input;
  private final Map<Integer, String> fleet = new TreeMap<>();
  private final boolean alwaysYes;
  private long drawnAt = System.nanoTime() - PIPED_NANOS;

  TerminalOperator(Terminal terminal, boolean alwaysYes) {
    this.terminal = terminal;
    this.alwaysYes = alwaysYes;
    input = new TerminalInput(terminal.in());
    output = terminal.output();
    output.detach();
  }

  @Override
  public void tell(String line) {
    tell("", line);
  }

  private synchronized void tell(String lead, String line) {
    if (line.startsWith(FlightRecorder.ALERT)) {
      output.line(Rank.ALERT, (terminal.interactive() ? "\007" : "") + terminal.loud(lead + line));
    } else {
      output.line(Rank.PROGRESS, lead + line);
    }
  }

  @Override
  public void show(List<Check> checklist) {
    show("Preflight", checklist);
  }

  private synchronized void show(String title, List<Check> checklist) {
    tell(title);
    checklist.forEach(check -> tell("  " + check));
  }

  @Override
  public void show(FlightStatus status) {
    showLine(() -> line(status));
  }

  private synchronized void show(int vehicle, FlightStatus status) {
    fleet.put(vehicle, vehicle + ": " + (status.isStale() ? "NO TELEMETRY" : status.phase()));
    showLine(() -> String.join(" | ", fleet.values()));
  }

  @Override
  public synchronized void ended(int vehicle) {
    fleet.remove(vehicle);
  }

  @Override
  public Operator alone() {
    return this;
  }

  @Override
  public CompletableFuture<Boolean> askToStartAll(String question) {
    return ask(question);
  }

  @Override
  public Operator of(int vehicle) {
    String lead = "Vehicle " + vehicle + ": ";
    TerminalOperator ui = this;
    return new Operator() {
      @Override
      public void tell(String line) {
        ui.tell(lead, line);
      }

      @Override
      public void show(List<Check> checklist) {
        ui.show("Preflight of vehicle " + vehicle, checklist);
      }

      @Override
      public void show(FlightStatus status) {
        ui.show(vehicle, status);
      }

      @Override
      public CompletableFuture<Boolean> ask(String question) {
        return ui.ask(lead + question);
      }

      @Override
      public boolean takeReturnRequest() {
        return input.takeReturn(vehicle);
      }
    };
  }

  /** Runs flights, prints what came of them, and returns the exit status. */
  int fly(Supplier<FlightRunner.Result> flights) {
    FlightRunner.Result result = flights.get();
    FlightPrinter.print(result.summary(), List.of(result.folder()), result.folder(), terminal);
    return result.complete() ? Main.OK : Main.FAILURE;
  }

  /** The text is made only when it is time to draw. */
  private synchronized void showLine(Supplier<String> status) {
    if (System.nanoTime() - drawnAt < (terminal.interactive() ? REDRAW_NANOS : PIPED_NANOS)) {
      return;
    }
    drawnAt = System.nanoTime();
    output.status(status.get(), terminal.interactive());
  }

  private static String line(FlightStatus status) {
    long seconds = (long) status.seconds();
    String collected =
        status.downloads()
            ? status.readings() + " downloaded"
            : Text.count(status.readings(), "reading");
    if (status.isStale()) {
      return format(
          "NO TELEMETRY for %.0f s. Last seen: %s, %.0f m up, %s",
          status.silentSeconds(), status.phase(), status.heightM(), collected);
    }
    return format(
        "%d:%02d %-14s %5.1f m %4.1f m/s  battery %s  %s  link loss %.0f%%",
        seconds / 60,
        seconds % 60,
        status.phase(),
        status.heightM(),
        status.speed(),
        status.batteryPercent().isPresent() ? status.batteryPercent().getAsInt() + "%" : "?",
        collected,
        100 * status.lostShare());
  }

  @Override
  public synchronized CompletableFuture<Boolean> ask(String question) {
    if (alwaysYes) {
      tell(question + " yes (--yes)");
      return CompletableFuture.completedFuture(true);
    }
    if (terminal.keyboard()) {
      // What was typed before the question was on the screen is no answer to it. The carriage
      // return shows nothing, but gets through only once a stopped terminal goes on.
      terminal.err().print("\r");
      output.then(input::discardTyped);
    }
    terminal.err().print(question + " [y/N] ");
    CompletableFuture<Boolean> answer = new CompletableFuture<>();
    output.then(() -> input.readLine(line -> answer.complete(isYes(line))));
    return answer;
  }

  private boolean isYes(Optional<String> answer) {
    if (answer.isEmpty() || !terminal.keyboard()) {
      output.line(
          Rank.ESSENTIAL,
          answer
              .map(Text::printable)
              .orElse("no (there is nobody to answer; --yes answers for you)"));
    }
    return answer.filter(line -> line.strip().matches("(?i)y|yes")).isPresent();
  }

  @Override
  public boolean takeReturnRequest() {
    return input.takeAnyReturn();
  }
}
