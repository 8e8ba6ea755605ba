package org.hoverglean.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.hoverglean.analysis.map.EstimateGrid;
import org.hoverglean.analysis.map.FieldMap;
import org.hoverglean.analysis.map.PixelGrid;
import org.hoverglean.analysis.map.RasterGrid;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.Estimate;

/**
 * One layer of a map, transparent outside the field. Its corners are metres in the map's frame.
 *
 * @param least where the first colour begins
 * @param most where the last ends; always above {@code least}
 * @param ramp every colour in the picture as {@code #rrggbb}, each for an equal step of the value
 */
record MapImage(
    String pngDataUri,
    Point southWest,
    Point northEast,
    double least,
    double most,
    List<String> ramp) {

  // Both ramps change evenly in lightness, which survives grey print and colour blindness.
  static final List<String> DARK_TO_LIGHT =
      List.of(
          "#3d1a63", "#3f3b83", "#365a90", "#2a7591", "#238f8c", "#2fa880", "#5cbf68", "#9cd24a",
          "#dfe13c", "#fff6a0");

  static final List<String> LIGHT_TO_DARK =
      List.of(
          "#fff4e0", "#fde0b4", "#fbc88c", "#f7ac69", "#ee8f4e", "#de713c", "#c75532", "#a83d2d",
          "#842a29", "#5c1b22");

  private static final double[] ROUND_STEPS = {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9};

  static MapImage estimate(FieldMap map) {
    return paint(map.grid(), Estimate::value, DARK_TO_LIGHT);
  }

  /** The standard error, in the unit of the values. */
  static MapImage error(FieldMap map) {
    return paint(map.grid(), Estimate::standardError, LIGHT_TO_DARK);
  }

  /** The colour of a value on a ramp between two others. */
  static String shade(List<String> ramp, double value, double least, double most) {
    return ramp.get(
        Math.max(
            0, Math.min(ramp.size() - 1, (int) (ramp.size() * (value - least) / (most - least)))));
  }

  private static MapImage paint(
      EstimateGrid grid, ToDoubleFunction<Estimate> layer, List<String> ramp) {
    double[] values = grid.values(layer);
    DoubleSummaryStatistics span = grid.span(layer);
    double step = step(span, ramp.size());
    double least = Math.floor(span.getMin() / step) * step;
    PixelGrid pixels = grid.pixels();
    byte[] bands = new byte[pixels.raster().size()];
    pixels
        .inside()
        .forEach(
            pixel -> {
              int band = (int) ((pixels.value(values, pixel) - least) / step);
              bands[pixel] = (byte) (1 + Math.max(0, Math.min(ramp.size() - 1, band)));
            });
    int[] colours =
        IntStream.concat(IntStream.of(0), ramp.stream().mapToInt(Integer::decode)).toArray();
    String png = Base64.getEncoder().encodeToString(png(pixels.raster(), bands, colours));
    return new MapImage(
        "data:image/png;base64," + png,
        grid.cells().southWest(),
        grid.cells().northEast(),
        least,
        least + ramp.size() * step,
        ramp);
  }

  /** The least round step of which so many, from a multiple of it, hold a span. */
  private static double step(DoubleSummaryStatistics span, int bands) {
    double width = span.getMax() - span.getMin();
    double size = Math.abs(span.getMax());
    // Rounding in a flat field is no pattern to show.
    double shown = width > 1e-13 * size ? width : Math.max(1, 1e-3 * size);
    for (int power = (int) Math.floor(StrictMath.log10(shown / bands)); ; power++) {
      for (double digits : ROUND_STEPS) {
        double step = digits * StrictMath.pow(10, power);
        if ((Math.floor(span.getMin() / step) + bands) * step >= span.getMax()) {
          return step;
        }
      }
    }
  }

  /** Colour 0 is transparent. */
  private static byte[] png(RasterGrid pixels, byte[] bands, int[] colours) {
    IndexColorModel palette =
        new IndexColorModel(8, colours.length, colours, 0, false, 0, DataBuffer.TYPE_BYTE);
    BufferedImage image =
        new BufferedImage(
            pixels.columns(), pixels.rows(), BufferedImage.TYPE_BYTE_INDEXED, palette);
    image.getRaster().setDataElements(0, 0, pixels.columns(), pixels.rows(), bands);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO would need a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
