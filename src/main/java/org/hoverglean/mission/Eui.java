package org.hoverglean.mission;

import static org.hoverglean.Text.format;

import java.util.OptionalLong;
import org.hoverglean.Text;

/** The 64-bit name of a LoRaWAN device. It stands where other sensors have their 32-bit id. */
public final class Eui {
  private Eui() {}

  /** Hexadecimal digits in any case, without the separators and prefixes that consoles add. */
  public static String digits(String text) {
    return text.replaceAll("(?i)^eui-|0x|[\\h:.,{}'_-]", "");
  }

  public static OptionalLong parse(String text) {
    String digits = digits(text);
    return digits.matches("\\p{XDigit}{16}")
        ? OptionalLong.of(Long.parseUnsignedLong(digits, 16))
        : OptionalLong.empty();
  }

  /** An id in decimal, and an EUI as 16 hexadecimal digits. */
  public static String label(long sensor) {
    return isEui(sensor) ? format("%016X", sensor) : Long.toString(sensor);
  }

  /** Such as {@code 1007 (North gate)}. The name may be empty. */
  public static String label(long sensor, String name) {
    return label(sensor) + (name.isEmpty() ? "" : " (" + Text.printable(name) + ")");
  }

  public static boolean isEui(long sensor) {
    return sensor >>> Integer.SIZE != 0;
  }

  /** For JSON, whose numbers cannot hold an EUI. */
  public static Object inJson(long sensor) {
    return isEui(sensor) ? label(sensor) : sensor;
  }
}
