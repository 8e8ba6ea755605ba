package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.testing.Installed;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's archive of classes must never show, whatever state it is in. */
class StartupArchiveIT {
  private static final String VERSION = "hoverglean [\\d.]+\n";

  @TempDir Path folder;

  private List<Path> cached() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("install/cache"))) {
      return files.toList();
    }
  }

  @Test
  void itIsMadeOnceInSilenceAndADamagedOrStaleOneDoesNoHarm() throws Exception {
    Path launcher = Installed.launcherIn(folder.resolve("install"));
    Path printed = folder.resolve("first.txt");
    Process first = Peers.start(printed, launcher, "--version");
    assertThat(Peers.run(launcher, "--version")).matches(VERSION);
    assertThat(first.waitFor()).isZero();
    assertThat(printed).content().matches(VERSION);

    assertThat(cached()).hasSize(1);
    Path archive = cached().get(0);
    assertThat(Peers.run("env", "JDK_JAVA_OPTIONS=-Xlog:class+load", launcher, "--version"))
        .contains(
            "org.hoverglean.cli.Main source: shared objects file",
            "picocli.CommandLine source: shared objects file");

    byte[] whole = Files.readAllBytes(archive);
    Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
    assertThat(Peers.run(launcher, "--version")).matches(VERSION);

    Files.write(archive, whole);
    Files.setLastModifiedTime(
        folder.resolve("install/hoverglean.jar"), FileTime.fromMillis(1_000_000_000_000L));
    assertThat(Peers.run(launcher, "--version")).matches(VERSION);
    assertThat(cached()).hasSize(2).allSatisfy(file -> assertThat(file).isNotEmptyFile());
  }
}
