package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Map;

/**
 * Where a command reads and writes. Results go to {@code out}; progress and errors to {@code err}.
 *
 * @param interactive whether a person is watching, so that a line may be redrawn in place
 * @param keyboard whether the input is typed, and not piped
 */
record Terminal(
    BufferedReader in,
    PrintWriter out,
    PrintWriter err,
    boolean interactive,
    boolean keyboard,
    Map<String, String> environment) {
  // JDK 17 has no Console.isTerminal.
  @SuppressWarnings("SystemConsoleNull")
  static Terminal system() {
    return new Terminal(
        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
        new PrintWriter(new OutputStreamWriter(System.out, UTF_8), /* autoFlush= */ true),
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), /* autoFlush= */ true),
        System.console() != null,
        // Java sees no console when only the output is piped, so the launcher says.
        System.console() != null || Boolean.getBoolean("hoverglean.keyboard"),
        System.getenv());
  }
}
