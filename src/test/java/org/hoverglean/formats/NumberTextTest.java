package org.hoverglean.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.hoverglean.Text;
import org.junit.jupiter.api.Test;

/** Our quick ways of writing a number, against those of Java and Jackson. */
class NumberTextTest {
  @Test
  void decimalsAreBigDecimals() {
    for (long digits :
        new long[] {0, 5, -5, 1234, -1000, 1L << 31, -(1L << 31), Long.MAX_VALUE, Long.MIN_VALUE}) {
      for (int decimals = 0; decimals < 25; decimals++) {
        assertThat(Text.decimal(digits, decimals))
            .isEqualTo(BigDecimal.valueOf(digits, decimals).toPlainString());
      }
    }
  }

  @Test
  void jsonHasTheShortestDigits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double value =
          (double) (random.nextLong() >> random.nextInt(64)) / Math.pow(10, random.nextInt(12));
      assertThat(Json.number(value))
          .isEqualTo(
              new BigDecimal(NumberOutput.toString(value, /* useFastWriter= */ true))
                  .stripTrailingZeros()
                  .toPlainString());
    }
    assertThat(Json.number(-0.0)).isEqualTo("0");
  }
}
