package org.hoverglean.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.hoverglean.job.SiteVisit;
import org.hoverglean.mission.Mission;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** For a mission whose sensors log records. */
final class VisitOptions {

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "The site's key, for real sensors that log records (default: the mission's"
              + " sensors.keys).")
  private @Nullable Path keys;

  @Option(
      names = "--later",
      paramLabel = "TIME",
      description =
          "With simulated sensors that log records: visit them this long after the site's last"
              + " simulated visit, such as 14d.")
  private @Nullable String later;

  /** {@code source} is the plan or the mission. */
  SiteVisit visit(Mission mission, Path source, Path folder, boolean simulated) {
    return SiteVisit.of(
        mission, source, folder, Optional.ofNullable(keys), Optional.ofNullable(later), simulated);
  }
}
