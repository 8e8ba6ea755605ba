package org.hoverglean.cli;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.formats.mission.MissionTemplate;
import org.hoverglean.formats.mission.SiteFiles;
import org.hoverglean.geo.LatLon;
import org.hoverglean.radio.Territory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented mission file to start from.")
final class InitCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "The field's boundary or a list of sensors, in any usual map or table format (default: a"
              + " square).")
  private @Nullable Path file;

  @Option(
      names = "--register",
      paramLabel = "FILE",
      description = "A list of sensors with their positions, with or without a boundary.")
  private @Nullable Path register;

  @Option(
      names = "--loggers",
      description =
          "The listed sensors are loggers with hoverglean's firmware, which store records.")
  private boolean loggers;

  @Option(
      names = "--feature",
      paramLabel = "F",
      description = "The number or name of the field, if the file has several.")
  private @Nullable String feature;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "The coordinate system of a file that names none, such as EPSG:25832.")
  private @Nullable String crs;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "A new file for the mission (default: mission.yaml).")
  private Path out = Path.of("mission.yaml");

  @Override
  public Integer call() {
    if (file == null && feature != null) {
      throw new BadInputException("--feature needs a boundary.", "Give the file that contains it.");
    }
    if (loggers && file == null && register == null) {
      throw noLoggerList();
    }
    if (Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          out + " exists, and init never overwrites.", "Give a new file with --out.");
    }
    try {
      String text = file == null && register == null ? MissionTemplate.example() : mission();
      Files.writeString(folder().resolve(out.getFileName()), text, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new FailureException(
          "Cannot write " + out + ": " + Text.reason(e) + ".",
          "Choose another place with --out.",
          e);
    }
    say(format("Wrote %s. Put in your own values, then run: hoverglean plan %s", out, out));
    return Main.OK;
  }

  private String mission() throws IOException {
    Optional<String> choice = Optional.ofNullable(feature);
    ImportContext context = new ImportContext(Optional.ofNullable(crs).map(Crs::named));
    boolean listsSensors =
        file != null && register == null && feature == null && SiteFiles.isRegister(file, context);
    Optional<Path> boundary = Optional.ofNullable(listsSensors ? null : file);
    Optional<Path> sensors = Optional.ofNullable(listsSensors ? file : register);
    SiteFiles site;
    try {
      site = SiteFiles.read(boundary, choice, sensors, context);
    } finally {
      // How a file was taken explains a refusal too.
      printNotes(context.notes().all());
    }
    if (loggers && site.sensors().isEmpty()) {
      throw noLoggerList();
    }
    if (loggers && site.sensors().stream().anyMatch(sensor -> sensor.device().isPresent())) {
      throw new BadInputException(
          "The list has LoRaWAN sensors, which keep their makers' firmware.",
          "Leave out --loggers.");
    }
    describe(site);
    String text =
        MissionTemplate.of(
            site, pathTo(boundary), choice, pathTo(sensors), Optional.ofNullable(crs));
    return loggers ? MissionTemplate.forLoggers(text) : text;
  }

  private static BadInputException noLoggerList() {
    return new BadInputException(
        "--loggers needs a sensor list.", "Give a file with id, lat and lon with --register.");
  }

  private void describe(SiteFiles site) {
    LatLon middle = site.field().frame().origin();
    site.boundary()
        .ifPresent(
            read ->
                say(
                    format(
                        "The field has %.2f ha, around %s%s.",
                        read.field().areaM2() / 1e4,
                        middle,
                        read.obstacles().isEmpty()
                            ? ""
                            : ", and " + Text.count(read.obstacles().size(), "keep-out zone"))));
    if (!site.sensors().isEmpty()) {
      say(
          format(
              "The sensor list has %s%s.",
              Text.count(site.sensors().size(), "sensor"),
              site.boundary().isPresent() ? "" : ", around " + middle));
    }
    Territory territory = Territory.at(middle);
    if (territory.regions().isEmpty()) {
      printNotes(
          List.of(
              "hoverglean has no LoRa region for "
                  + territory.name()
                  + ", and does not guess one. The mission's radio is a stand-in, for simulation"
                  + " only. Find what your country allows before you set radio.region."));
    }
  }

  /** From the mission's folder. */
  private Optional<String> pathTo(Optional<Path> named) throws IOException {
    if (named.isEmpty()) {
      return Optional.empty();
    }
    // Real folders, since .. climbs out of a link's target and not out of the link.
    Path target = parent(named.get()).toRealPath().resolve(named.get().getFileName());
    Path from = folder();
    Path path = Objects.equals(from.getRoot(), target.getRoot()) ? from.relativize(target) : target;
    return Optional.of(path.toString().replace(File.separatorChar, '/'));
  }

  /** The mission's folder, made if it is missing. */
  private Path folder() throws IOException {
    Path folder = parent(out);
    return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
  }

  private static Path parent(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }
}
