package org.hoverglean.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.hoverglean.mission.Mission;
import org.slf4j.LoggerFactory;

/**
 * The launchers start {@code plan} without Java's optimising compiler, since most plans are done
 * before it would pay for itself. A running Java cannot turn it on, so a large plan gets a second.
 */
final class OptimisingJava {
  /** The launchers set this along with {@link #QUICK_COMPILER}. */
  private static final String MAY_RESTART = "hoverglean.restartIfLarge";

  private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";
  private static final int MANY_SENSORS = 2000;
  private static final int MANY_KNOWN_SENSORS = 200;

  private OptimisingJava() {}

  /** A mission that came through a pipe cannot be read again. */
  static boolean wouldPay(Mission mission, Path file) {
    return Boolean.getBoolean(MAY_RESTART)
        && Files.isRegularFile(file)
        && ((mission.isMoving() && mission.meanSensors() > MANY_SENSORS)
            || mission.sensors().register().size() > MANY_KNOWN_SENSORS);
  }

  /** Runs the command again, and gives its exit status; empty if no second Java starts. */
  static OptionalInt run(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.equals(QUICK_COMPILER) && !option.startsWith("-D" + MAY_RESTART))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    // Their options are among ours already.
    builder.environment().keySet().removeAll(List.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS"));
    try {
      Process second = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(second::destroy));
      return OptionalInt.of(second.onExit().join().exitValue());
    } catch (IOException e) {
      LoggerFactory.getLogger(OptimisingJava.class)
          .debug("Planning without the optimising compiler", e);
      return OptionalInt.empty();
    }
  }
}
