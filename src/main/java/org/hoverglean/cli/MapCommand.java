package org.hoverglean.cli;

import static org.hoverglean.Text.format;
import static org.hoverglean.Text.rough;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.analysis.map.FieldMap;
import org.hoverglean.analysis.map.ReadingsMap;
import org.hoverglean.analysis.site.SiteSnapshot;
import org.hoverglean.export.MapExports;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.UtcText;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.formats.gis.ReadingsFile;
import org.hoverglean.kriging.Matern;
import org.hoverglean.report.MapPage;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.site.Site;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "map",
    description = "Map a measured quantity between the sensors (by kriging), with its error.",
    sortOptions = false)
final class MapCommand extends Subcommand {
  private static final double USUAL_SMOOTHNESS = 0.5;
  private static final double MOST_VARIANCE = 1e18;

  @Parameters(
      paramLabel = "READINGS",
      description =
          "A CSV or Excel table with positions, a map file of points, a flight, or a site.")
  private Path readings = Path.of("");

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      required = true,
      description = "The column or quantity to map; in a flight's readings, value.")
  private String column = "";

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "For a flight's or a site's records, the time to map (default: the latest).")
  private @Nullable String at;

  @Option(names = "--simulated", description = SiteOptions.SIMULATED)
  private boolean simulated;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "The coordinate system of x and y, such as EPSG:25832.")
  private @Nullable String crs;

  @Option(
      names = "--variance",
      paramLabel = "V",
      description =
          "How much the values vary. With --range, it sets the Matern covariance, which is"
              + " otherwise fitted.")
  private @Nullable Double variance;

  @Option(
      names = "--range",
      paramLabel = "METRES",
      description =
          "How far apart values are still alike. At smoothness 0.5, the correlation is"
              + " exp(-distance / range).")
  private @Nullable Double rangeM;

  @Option(
      names = "--smoothness",
      paramLabel = "NU",
      description = "How smooth the field is, from 0.1 to 10 (default: fitted; 0.5 with --range).")
  private @Nullable Double smoothness;

  @Option(
      names = "--nugget",
      paramLabel = "V",
      description = "The variance of a reading's noise (default: fitted; 0 with --range).")
  private @Nullable Double nugget;

  @Option(
      names = "--cells",
      paramLabel = "N",
      description = "Cells along the grid's longer side, up to 1000 (default: 250).")
  private int cells = 250;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files go (default: maps/NAME-COLUMN; with --json, nowhere).")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    requireRange("--cells", cells, 10, 1000);
    OptionalDouble givenSmoothness = checked("--smoothness", smoothness, 0.1, 10);
    OptionalDouble givenNugget = checked("--nugget", nugget, 0, MOST_VARIANCE);
    Optional<Matern> covariance = covariance(givenSmoothness.orElse(USUAL_SMOOTHNESS));
    Path file =
        FlightFolder.isAt(readings) ? readings.resolve(FlightFolder.READINGS_CSV) : readings;
    Optional<SiteSnapshot> snapshot = snapshot();
    ReadingsFile table =
        snapshot
            .map(SiteSnapshot::readings)
            .orElseGet(
                () -> ReadingsFile.read(file, column, Optional.ofNullable(crs).map(Crs::named)));
    Path folder = out == null ? Path.of("maps", folderName()) : out;
    boolean writing = out != null || !json;
    if (writing) {
      requireOutputFolder(folder);
      Path grid = folder.resolve(MapExports.TABLE);
      if (Files.exists(grid) && Files.isSameFile(grid, file)) {
        throw new BadInputException(
            "The map's grid would overwrite " + file + ".", "Give another folder with --out.");
      }
    }

    ReadingsMap map = ReadingsMap.of(table, covariance, givenSmoothness, givenNugget, cells);
    if (writing) {
      MapExports.writeRaster(map.map(), folder);
      MapExports.writeTable(map.map(), folder);
      TextFiles.write(
          folder.resolve(MapPage.NAME),
          MapPage.render(map, name(), snapshot.map(SiteSnapshot::title).orElse(column)));
    }
    map.cautions().forEach(caution -> err().println("Warning: " + caution));
    if (json) {
      Json.Fields fields = MapExports.toJson(map);
      snapshot.ifPresent(
          taken ->
              fields.with("time", UtcText.of(taken.time())).with("unit", taken.measurand().unit()));
      printJson(fields);
    } else {
      snapshot.ifPresent(taken -> say(taken.title() + "."));
      print(map, folder, out());
    }
    return Main.OK;
  }

  /** Empty for a file, and for a flight's plain readings unless a time is given. */
  private Optional<SiteSnapshot> snapshot() {
    boolean folder = Files.isDirectory(readings);
    if (at != null && !folder && Files.exists(readings)) {
      throw new BadInputException(
          "--at is for the records of a flight or a site.", "Leave it out for a file.");
    }
    if (!folder
        || (at == null && FlightFolder.isAt(readings) && !hasLogs(new FlightFolder(readings)))) {
      return Optional.empty();
    }
    if (crs != null) {
      throw new BadInputException(
          "--crs is for a file's x and y.", "Leave it out for a flight or a site.");
    }
    Optional<Instant> time =
        Optional.ofNullable(at).map(typed -> UtcText.parse(typed, "--at", Instant.now()));
    try (Site site = SiteOptions.open(readings, simulated, terminal())) {
      return Optional.of(SiteSnapshot.of(site, column, time));
    }
  }

  private static boolean hasLogs(FlightFolder flight) {
    if (!Files.isRegularFile(flight.database())) {
      return false;
    }
    try (StoredFlight stored = new StoredFlight(flight)) {
      return !stored.logs().contacts().isEmpty();
    }
  }

  private static OptionalDouble checked(
      String option, @Nullable Double value, double min, double max) {
    if (value == null) {
      return OptionalDouble.empty();
    }
    requireRange(option, value, min, max);
    return OptionalDouble.of(value);
  }

  private Optional<Matern> covariance(double chosenSmoothness) {
    if (variance == null && rangeM == null) {
      return Optional.empty();
    }
    if (variance == null || rangeM == null) {
      throw new BadInputException(
          "--variance and --range go together.", "Give both, or neither to have them fitted.");
    }
    requireRange("--variance", variance, 1 / MOST_VARIANCE, MOST_VARIANCE);
    requireRange("--range", rangeM, 1e-4, 1e8);
    return Optional.of(new Matern(variance, rangeM, chosenSmoothness));
  }

  private String name() {
    return String.valueOf(readings.toAbsolutePath().normalize().getFileName());
  }

  private String folderName() {
    return (name().replaceFirst("\\.[^.]*$", "") + "-" + column)
        .replaceAll("[^\\p{L}\\p{N}]+", "-");
  }

  private static void print(ReadingsMap source, Path folder, PrintWriter out) {
    FieldMap map = source.map();
    Stream.of(
            source.readingsInWords(),
            source.covarianceInWords(),
            map.fitInWords(),
            format(
                "Cross-validation: the typical miss (RMSE) is %s, or %s times the stated error (1"
                    + " is ideal).",
                rough(map.crossValidation().rmse()),
                rough(map.crossValidation().standardisedRmse())),
            format(
                "Standard error: typically %s, at worst %s.",
                rough(Math.sqrt(map.meanMse())), rough(Math.sqrt(map.worstMse()))),
            format(
                "Map: %s, with %s and %s beside it.",
                folder.resolve(MapPage.NAME).toAbsolutePath().normalize(),
                MapExports.RASTER,
                MapExports.TABLE))
        .forEach(out::println);
  }
}
