package org.hoverglean.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.export.records.RecordExport;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.site.Site;
import org.hoverglean.store.site.SiteRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write a site's records for a spreadsheet, a database or a map.",
    sortOptions = false)
final class ExportCommand extends Subcommand {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv, influx, senml or geojson (default: by the ending of --out, or else csv).")
  private RecordExport.@Nullable ExportFormat format;

  @Mixin private SinceOption since = new SinceOption();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write (default: standard output).")
  private @Nullable Path out;

  @Mixin private SiteOptions options = new SiteOptions();

  @Override
  public Integer call() {
    Predicate<SiteRecord> wanted = since.wanted();
    if (out != null) {
      requireOutputFile(out);
    }
    try (Site site = options.open(terminal())) {
      RecordExport export = new RecordExport(site, format != null ? format : usualFormat());
      TextFiles.Content content = writer -> export.write(site.sensors(), wanted, writer);
      if (out != null) {
        TextFiles.write(out, content);
      } else {
        print(content);
      }
      err()
          .println(
              Text.format(
                  "Wrote %s of %s%s.",
                  Text.count(export.values(), "value"),
                  Text.count(export.records(), "record"),
                  out == null ? "" : " to " + out));
      if (export.undated() > 0) {
        printNotes(
            List.of(
                "Marked as having no time: "
                    + Text.count(export.undated(), "record")
                    + ". hoverglean sensors shows from which sensors."));
      }
    }
    return Main.OK;
  }

  private RecordExport.ExportFormat usualFormat() {
    String ending = String.valueOf(out).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    return Arrays.stream(RecordExport.ExportFormat.values())
        .filter(each -> each.ending().equals(ending))
        .findFirst()
        .orElse(RecordExport.ExportFormat.CSV);
  }

  /** The file is replaced whole, which must not happen to a device or to a flight's own record. */
  private static void requireOutputFile(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          file + " is not a plain file.",
          "Give a file with --out, or leave that out for standard output.");
    }
    if (FlightFolder.isIrreplaceable(file)) {
      throw new BadInputException(
          file + " belongs to a flight, which is never overwritten.",
          "Give another file with --out.");
    }
  }

  private void print(TextFiles.Content content) {
    try {
      content.writeTo(terminal().output().newBulkOut());
    } catch (IOException e) {
      throw new FailureException(
          "Cannot write to standard output: " + Text.reason(e) + ".",
          "The export is incomplete.",
          e);
    }
  }
}
