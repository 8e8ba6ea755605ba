package org.hoverglean.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The launcher, the jar and its libraries, laid out as in the release's zip. */
public final class Installed {
  private Installed() {}

  /**
   * Builds the checkout if it is stale, copies it to a new folder, and gives the launcher there.
   */
  public static Path launcherIn(Path folder) throws IOException, InterruptedException {
    Peers.run("./hoverglean", "--version");
    Path bin = Files.createDirectories(folder.resolve("bin"));
    Peers.run("cp", "-R", "target/launcher/hoverglean.jar", "target/launcher/lib", folder);
    Peers.run("cp", "hoverglean", bin);
    return bin.resolve("hoverglean");
  }
}
