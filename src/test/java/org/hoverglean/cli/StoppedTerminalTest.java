package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A terminal that takes nothing, as after Ctrl-S. Whoever waited for it would hang these tests. */
class StoppedTerminalTest {
  private final CountDownLatch reached = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final StringWriter screen =
      new StringWriter() {
        @Override
        public void write(String text, int from, int length) {
          block();
          super.write(text, from, length);
        }
      };

  /** A PipedReader would do, but breaks when a thread that read from it has ended. */
  private static final class Keyboard extends Reader {
    private final BlockingQueue<Integer> keys = new LinkedBlockingQueue<>();

    void type(String text) {
      text.chars().forEach(keys::add);
    }

    @Override
    public boolean ready() {
      return !keys.isEmpty();
    }

    @Override
    public int read(char[] text, int from, int length) throws IOException {
      try {
        text[from] = (char) keys.take().intValue();
        return 1;
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }

    @Override
    public void close() {}
  }

  private void block() {
    reached.countDown();
    try {
      released.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private Terminal terminal(Reader keys, boolean person) {
    return new Terminal(
        new BufferedReader(keys),
        new PrintWriter(screen),
        new PrintWriter(screen),
        person,
        person,
        Map.of("TERM", "xterm"));
  }

  private String release(Terminal terminal) {
    released.countDown();
    terminal.output().close();
    return screen.toString();
  }

  @Test
  @LongCampaign
  void aWholeFlightIsFlownAndItsLinesComeAfterwards(@TempDir Path folder) throws Exception {
    Path plan =
        Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(Missions.paperPlan()));
    Path flight = folder.resolve("f");
    Terminal terminal = terminal(new StringReader(""), /* person= */ true);
    String[] arguments = {
      "fly", plan.toString(), "--sim", "--yes", "--speed", "300", "--out", flight.toString()
    };
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () -> Main.run(terminal, arguments), task -> new Thread(task).start());

    Peers.await(() -> Files.exists(flight.resolve("report.html")));
    JsonNode report =
        CommandRun.of("report", flight, "--json", "--out", folder.resolve("r")).json();
    assertThat(report.get("hovers_served").asInt()).isEqualTo(6);
    assertThat(screen.toString()).isEmpty();
    assertThat(status).isNotDone();

    released.countDown();
    assertThat(status.get()).isZero();
    assertThat(screen.toString())
        .containsSubsequence(
            "Preflight", "Hover 1 of 6", "Hover 6 of 6", "completed every hover", "Report: ");
  }

  @Test
  void bothStreamsAndTheLogKeepOneOrderAndOnlyTheLastStatusIsKept() throws InterruptedException {
    Terminal terminal = terminal(new StringReader(""), /* person= */ false);
    TerminalOperator operator = new TerminalOperator(terminal, /* alwaysYes= */ false);
    operator.tell("first");
    reached.await();
    terminal.output().status("old", /* inPlace= */ false);
    terminal.out().println("result");
    terminal.output().newLog().println("café");
    terminal.output().status("new", /* inPlace= */ false);
    operator.of(2).tell("ALERT: A zone was entered.");

    assertThat(release(terminal).lines())
        .containsExactly(
            "first", "result", "café", "new", "!!! Vehicle 2: ALERT: A zone was entered.");
  }

  @Test
  void aFloodIsCutAndCountedAndCrowdsOutNothingGraver() {
    Terminal terminal = terminal(new StringReader(""), /* person= */ false);
    TerminalOperator operator = new TerminalOperator(terminal, /* alwaysYes= */ false);
    PrintStream log = terminal.output().newLog();
    String noise = "x".repeat(999);
    for (int i = 0; i < 1000; i++) {
      log.println(noise);
    }
    operator.tell("progress");
    for (int i = 0; i < 10_000; i++) {
      operator.tell(noise);
    }
    operator.tell("ALERT: It is still armed.");
    terminal.out().println("result");

    String shown = release(terminal);
    assertThat(shown.length()).isLessThan(4_100_000);
    long counted =
        shown
            .lines()
            .filter(line -> line.contains(" left out "))
            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
            .sum();
    assertThat(counted + shown.lines().filter(noise::equals).count()).isEqualTo(11_000);
    assertThat(shown.lines().filter(line -> !line.equals(noise) && !line.startsWith("(")))
        .containsExactly("progress", "!!! ALERT: It is still armed.", "result");
  }

  @Test
  void whatIsTypedAtAStoppedTerminalAnswersNothing() throws Exception {
    Keyboard keys = new Keyboard();
    Terminal terminal = terminal(keys, /* person= */ true);
    CompletableFuture<Boolean> answer =
        new TerminalOperator(terminal, /* alwaysYes= */ false).ask("Take off?");
    reached.await();
    keys.type("y\n");

    assertThat(release(terminal)).contains("Take off? [y/N]");
    keys.type("n\n");
    assertThat(answer.get()).isFalse();
  }

  @Test
  void aPipedAnswerIsNotReadBeforeItsQuestionIsOut() throws Exception {
    Reader piped =
        new StringReader("y\n") {
          @Override
          public int read(char[] text, int from, int length) throws IOException {
            return screen.toString().contains("[y/N]") ? super.read(text, from, length) : -1;
          }
        };
    Terminal terminal = terminal(piped, /* person= */ false);
    CompletableFuture<Boolean> answer =
        new TerminalOperator(terminal, /* alwaysYes= */ false).ask("Take off?");
    reached.await();
    assertThat(answer).isNotDone();

    release(terminal);
    assertThat(answer.get()).isTrue();
  }

  @Test
  void anInputThatBlocksHoldsUpNoFlight() throws Exception {
    Reader stuck =
        new StringReader("r\n") {
          @Override
          public int read(char[] text, int from, int length) throws IOException {
            block();
            return super.read(text, from, length);
          }
        };
    Terminal terminal = terminal(stuck, /* person= */ false);
    TerminalOperator operator = new TerminalOperator(terminal, /* alwaysYes= */ false);
    assertThat(operator.takeReturnRequest()).isFalse();
    reached.await();
    assertThat(operator.takeReturnRequest()).isFalse();

    release(terminal);
    Peers.await(operator::takeReturnRequest);
  }

  @Test
  void anAlertRingsAndIsRedWhereAPersonWatches() {
    Terminal terminal = terminal(new StringReader(""), /* person= */ true);
    new TerminalOperator(terminal, /* alwaysYes= */ false).tell("ALERT: Look.");

    assertThat(release(terminal)).startsWith("\007\033[1;37;41m!!! ALERT: Look.\033[0m");
  }
}
