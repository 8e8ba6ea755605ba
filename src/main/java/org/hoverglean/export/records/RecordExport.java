package org.hoverglean.export.records;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hoverglean.store.site.SensorHistory;
import org.hoverglean.store.site.Site;
import org.hoverglean.store.site.SiteRecord;
import org.jspecify.annotations.Nullable;

/** Streams a site's records in one format, sensor by sensor. */
public final class RecordExport {
  /** As docs/your-data.md describes them. */
  public enum ExportFormat {
    CSV,
    INFLUX,
    SENML,
    GEOJSON;

    /** Of a file's name. */
    public String ending() {
      return this == INFLUX ? "lp" : name().toLowerCase(Locale.ROOT);
    }
  }

  private static final int PIECE = 1 << 16;

  private final RecordWriter writer;
  private final BiConsumer<SensorHistory, Consumer<SiteRecord>> reader;
  private final StringBuilder text = new StringBuilder();
  private @Nullable SiteRecord prepared;
  private long records;
  private long values;
  private long undated;

  public RecordExport(Site site, ExportFormat format) {
    // InfluxDB knows a point by its time and its tags, so those must stay as first exported.
    reader =
        format == ExportFormat.INFLUX
            ? site.noteExport()::forEachRecord
            : SensorHistory::forEachRecord;
    writer =
        switch (format) {
          case CSV -> new CsvRecords(site.isSimulated());
          case INFLUX -> new InfluxLines(site.isSimulated());
          case SENML -> new SenmlPack(site.isSimulated(), site.measurands());
          case GEOJSON -> new GeoJsonRecords(site.isSimulated());
        };
  }

  /** Writes the records of these sensors that pass. */
  public void write(Stream<SensorHistory> sensors, Predicate<SiteRecord> wanted, Writer out)
      throws IOException {
    text.append(writer.start());
    try {
      sensors.forEach(
          sensor ->
              reader.accept(
                  sensor,
                  record -> {
                    if (wanted.test(record)) {
                      add(sensor, record, out);
                    }
                  }));
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    out.append(text.append(writer.end())).flush();
  }

  private void add(SensorHistory sensor, SiteRecord record, Writer out) {
    if (prepared == null || !record.sharesOriginWith(prepared)) {
      writer.prepare(sensor, record);
      prepared = record;
    }
    writer.write(record, text);
    records++;
    undated += record.time().isKnown() ? 0 : 1;
    for (int i = 0; i < record.measurands().size(); i++) {
      values += record.has(i) ? 1 : 0;
    }
    if (text.length() >= PIECE) {
      try {
        out.append(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      text.setLength(0);
    }
  }

  public long records() {
    return records;
  }

  public long values() {
    return values;
  }

  /** The records whose time cannot be known. */
  public long undated() {
    return undated;
  }
}
