package org.hoverglean;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Text for people, the same in every locale. */
public final class Text {
  /** Persian and Indian words, and emoji, are spelt with the two joiners. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\x{200C}\\x{200D}]]");

  private Text() {}

  @FormatMethod
  public static String format(String pattern, Object... arguments) {
    // The same as Locale.ROOT, but Java need not load its locale data for it.
    return String.format(Locale.US, pattern, arguments);
  }

  /** Up to six significant digits, with no exponent and no trailing zeros. */
  public static String number(double value) {
    return new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** To three significant digits, with an exponent only if it is very large or small. */
  public static String rough(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(value) < 1e12 && Math.abs(value) >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** A duration such as {@code 4 min 05 s}. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole >= 2 * 3600) {
      return format("%d h %02d min", (whole + 30) / 3600, (whole + 30) / 60 % 60);
    }
    return whole < 60 ? whole + " s" : format("%d min %02d s", whole / 60, whole % 60);
  }

  /** Minutes and seconds, such as {@code 4:05}. */
  public static String clock(double seconds) {
    long whole = Math.round(Math.abs(seconds));
    return format("%s%d:%02d", seconds <= -0.5 ? "-" : "", whole / 60, whole % 60);
  }

  /** A count with its noun, such as {@code 1 hover} or {@code 6 hovers}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The first few of some names, such as {@code 4, 7, 9 and 12 more}. */
  public static String firstFew(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** A whole number that may change on the way, such as {@code 28} or {@code 10 to 28}. */
  public static String fromTo(double from, double to) {
    return Math.round(from) == Math.round(to)
        ? "" + Math.round(to)
        : Math.round(from) + " to " + Math.round(to);
  }

  /** Our own words, to begin a heading. */
  public static String capitalised(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** Outside text with its control characters blanked, so that it cannot drive a terminal. */
  public static String printable(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return UNPRINTABLE.matcher(text).replaceAll(" ").strip();
      }
    }
    return text.strip();
  }

  /** Outside text in quotes, cut to a length that suits a message. */
  public static String quote(String text) {
    return "\"" + printable(text.length() > 60 ? text.substring(0, 57) + "..." : text) + "\"";
  }

  /** Why an operation failed, in a few words and without a class name. */
  public static String reason(Throwable error) {
    if (error instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (error instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (error instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    String reason =
        error instanceof FileSystemException file ? file.getReason() : error.getMessage();
    return reason == null ? error.getClass().getSimpleName() : printable(reason);
  }

  /** To some decimals, so that it is short when written. */
  public static double round(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  /** With this many decimals. It is many times quicker than {@link #format}. */
  public static String fixed(double value, int decimals) {
    return decimal(Math.round(value * Math.pow(10, decimals)), decimals);
  }

  /** A whole number with a point before its last digits: 1234 with 2 decimals is {@code 12.34}. */
  public static String decimal(long digits, int decimals) {
    byte[] text = new byte[decimals + 22];
    int at = text.length;
    int place = 0;
    for (long rest = digits; rest != 0 || place <= decimals; place++) {
      if (place == decimals && place > 0) {
        text[--at] = '.';
      }
      // Java divides an int several times faster.
      long next = rest == (int) rest ? (int) rest / 10 : rest / 10;
      text[--at] = (byte) ('0' + Math.abs(rest - 10 * next));
      rest = next;
    }
    if (digits < 0) {
      text[--at] = '-';
    }
    return new String(text, at, text.length - at, ISO_8859_1);
  }

  /** Such as {@code 2026-05-04 09:00:30 UTC}. */
  public static String utc(long unixSeconds) {
    return Instant.ofEpochSecond(unixSeconds).toString().replace("T", " ").replace("Z", " UTC");
  }
}
