package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartupRehearsalTest {
  @TempDir Path folder;

  /** If one fails, no archive is made, and every start is slower with no word said. */
  @Test
  void itsCommandsSucceed() {
    StringWriter printed = new StringWriter();
    PrintWriter both = new PrintWriter(printed);
    Terminal terminal =
        new Terminal(new BufferedReader(new StringReader("")), both, both, false, false, Map.of());

    int status = StartupRehearsal.rehearse(folder, terminal);

    assertThat(status).as(printed.toString()).isZero();
    assertThat(printed.toString()).contains("1 hover found", "plan.json");
  }
}
