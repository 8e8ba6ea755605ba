package org.hoverglean.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes the class-data-sharing archive with which the launchers start Java: our classes, parsed and
 * verified ahead of time. One suits only the Java and the jar that made it, so it cannot be
 * shipped.
 *
 * <p>The file is empty until the archive is whole. So others start without it meanwhile, and a Java
 * that cannot make one is not asked at every start. Where the jar's path has a space, Java 17
 * archives only its own classes.
 */
final class StartupArchive {
  private static final Duration KEPT = Duration.ofDays(30);
  private static final Duration LONGEST_STEP = Duration.ofMinutes(2);

  private StartupArchive() {}

  /** The argument is the archive's file, which must not exist. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path archive = Path.of(arguments[0]).toAbsolutePath();
    Path cache = Files.createDirectories(requireNonNull(archive.getParent()));
    Files.createFile(archive);
    removeOld(cache);
    Path work = Files.createTempDirectory(cache, "making");
    // After Ctrl-C the next start tries again.
    Thread giveUp = new Thread(() -> List.of(work, archive).forEach(StartupArchive::remove));
    Runtime.getRuntime().addShutdownHook(giveUp);
    try {
      if (java(work, "-XX:DumpLoadedClassList=classes", StartupRehearsal.class.getName())
          && (dump(work, line -> true) || dump(work, line -> !line.startsWith("@")))) {
        // Java makes it read-only, and Windows would then refuse to delete it.
        work.resolve("a").toFile().setWritable(true);
        Files.move(work.resolve("a"), archive, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      Runtime.getRuntime().removeShutdownHook(giveUp);
      remove(work);
    }
  }

  /**
   * Threads that race to link a lambda list it twice, and Java 17 may then crash on the list. Lines
   * that begin with {@code @} are lambdas, which a second try can do without.
   */
  private static boolean dump(Path work, Predicate<String> wanted)
      throws IOException, InterruptedException {
    Files.write(
        work.resolve("wanted"),
        Files.readAllLines(work.resolve("classes")).stream().distinct().filter(wanted).toList());
    return java(work, "-Xshare:dump", "-XX:SharedClassListFile=wanted", "-XX:SharedArchiveFile=a");
  }

  private static boolean java(Path folder, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    // The archive outlasts the options of this one run.
    builder.environment().keySet().removeAll(List.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS"));
    Process process = builder.start();
    try {
      return process.waitFor(LONGEST_STEP.toSeconds(), TimeUnit.SECONDS)
          && process.exitValue() == 0;
    } finally {
      process.destroyForcibly();
    }
  }

  /** Those of an earlier Java or release. One that is still in use is made again. */
  private static void removeOld(Path cache) throws IOException {
    long limit = System.currentTimeMillis() - KEPT.toMillis();
    try (Stream<Path> files = Files.list(cache)) {
      files
          .filter(file -> String.valueOf(file.getFileName()).matches(".*\\.jsa|making\\d+"))
          .filter(file -> file.toFile().lastModified() < limit)
          .forEach(StartupArchive::remove);
    }
  }

  private static void remove(Path path) {
    try (Stream<Path> files = Files.walk(path)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      // It is gone already, or goes with the old ones.
    }
  }
}
