package org.hoverglean.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.jspecify.annotations.Nullable;

/** JSON in as {@link ParsedNode}s, and out from maps, lists, numbers, booleans and text. */
public final class Json {
  private static final int MAX_DEPTH = 50;

  /** Keeps the tree of a file within about 150 MB. */
  private static final int MAX_TOKENS = 2_000_000;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxTokenCount(MAX_TOKENS)
                  .build())
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  /** A JSON object that keeps its keys in order. */
  public static final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    public Fields with(String key, Object value) {
      values.put(key, value);
      return this;
    }

    /** A list, with a value made from each item. */
    public <T> Fields withEach(String key, Collection<T> items, Function<T, ?> value) {
      return with(key, items.stream().map(value).toList());
    }

    /** Null where there is none. */
    public Fields withOptional(String key, Optional<?> value) {
      return with(key, value.isPresent() ? value.get() : Double.NaN);
    }

    public Map<String, Object> entries() {
      return values;
    }
  }

  private Json() {}

  public static Fields object() {
    return new Fields();
  }

  public static Fields object(String key, Object value) {
    return new Fields().with(key, value);
  }

  public static Fields position(LatLon position) {
    return object("lat", position.lat()).with("lon", position.lon());
  }

  /** The shortest digits that read back exactly, with no exponent, and the same on every JDK. */
  public static String number(double value) {
    // Most are rounded already. No two numbers of up to 15 digits read back as the same double.
    double scale = 1;
    for (int decimals = 0; decimals <= 7 && Math.abs(value) < 1e8; decimals++, scale *= 10) {
      double whole = Math.rint(value * scale);
      if (whole / scale == value) {
        return Text.decimal((long) whole, decimals);
      }
    }
    String digits = NumberOutput.toString(value, /* useFastWriter= */ true);
    return digits.endsWith(".0") || digits.contains("E")
        ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
        : digits;
  }

  /** Indented ASCII that ends in a newline. A number that is not finite becomes null. */
  public static String write(Fields root) {
    return text(
            root,
            new DefaultPrettyPrinter(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n")))
        + "\n";
  }

  /** Any value on one line, without spaces. */
  public static String compact(Object value) {
    return text(value, null);
  }

  private static String text(Object value, @Nullable DefaultPrettyPrinter printer) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      out.setPrettyPrinter(printer);
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Fields fields) {
      out.writeStartObject();
      for (Map.Entry<String, Object> entry : fields.values.entrySet()) {
        out.writeFieldName(entry.getKey());
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      out.writeNull();
    } else if (value instanceof Number number) {
      out.writeNumber(value instanceof Double ? number(number.doubleValue()) : number.toString());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else {
      out.writeString(value.toString());
    }
  }

  /** {@code lastWins} suits other programs' files, whose keys may differ only in case. */
  public static ParsedNode parse(String text, String file, boolean lastWins) {
    ParsedNode root = new ParsedNode(file);
    try (JsonParser in = FACTORY.createParser(text)) {
      try {
        if (in.nextToken() != null) {
          fill(root, in, lastWins);
        }
        if (in.nextToken() != null) {
          throw new IOException("more follows the first value");
        }
        return root;
      } catch (IOException e) {
        if (in.currentTokenCount() > MAX_TOKENS) {
          throw root.error(
              "The file has more values and brackets than the limit of " + MAX_TOKENS + ".",
              "Export less of it.");
        }
        String reason = Text.reason(e).split(" \\(|: |\\s+at \\[", -1)[0];
        throw new BadInputException(
                "This is not valid JSON: " + reason + ".",
                "Check that it is the right file, whole, in UTF-8, and without comments or a comma"
                    + " before a closing bracket.")
            .at(file + ":" + in.currentLocation().getLineNr());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void fill(ParsedNode node, JsonParser in, boolean lastWins) throws IOException {
    if (in.currentToken() == JsonToken.START_OBJECT) {
      node.startMap();
      while (in.nextToken() != JsonToken.END_OBJECT) {
        ParsedNode value =
            node.addEntry(in.currentName(), in.currentTokenLocation().getLineNr(), lastWins);
        in.nextToken();
        fill(value, in, lastWins);
      }
    } else if (in.currentToken() == JsonToken.START_ARRAY) {
      node.startList();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        fill(node.addItem(in.currentTokenLocation().getLineNr()), in, lastWins);
      }
    } else if (in.currentToken() != JsonToken.VALUE_NULL) {
      node.setText(in.getText());
    }
  }
}
