package org.hoverglean.flight.operator;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.mission.Measurand;

/**
 * How far the download of one sensor's log has come on this flight.
 *
 * @param records those stored so far that the site did not have
 * @param left those still to come, if that is known. For a LoRaWAN sensor it is an estimate
 * @param contact what the sensor last said of itself
 */
public record SensorDownload(
    Stage stage, long records, OptionalLong left, Contact contact, Optional<LoggedRecord> newest) {
  /** A download that has stopped goes on if its sensor is heard again. */
  public enum Stage {
    RUNNING,
    /** Nothing has come of late, but the radio is still downloading, perhaps from others. */
    PAUSED,
    BROKEN_OFF,
    DONE
  }

  public long sensor() {
    return contact.log().sensor();
  }

  public SensorDownload at(Stage next) {
    return new SensorDownload(next, records, left, contact, newest);
  }

  /** Of the newest record, such as {@code soil_moisture 21.4 %}. */
  public List<String> values() {
    return newest.stream()
        .flatMap(
            record ->
                IntStream.range(0, record.values().size())
                    .mapToObj(i -> describe(record.measurands().get(i), record.values().get(i))))
        .toList();
  }

  private static String describe(Measurand quantity, double value) {
    if (Double.isNaN(value)) {
      return quantity.name() + " missing";
    }
    String number =
        quantity.resolution() > 0 ? Text.fixed(value, quantity.decimals()) : Text.number(value);
    return (quantity.name() + " " + number + " " + quantity.unit()).strip();
  }
}
