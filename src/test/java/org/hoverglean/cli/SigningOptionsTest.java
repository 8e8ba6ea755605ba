package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SigningOptionsTest {
  /** In UTF-16 the last is 32 bytes long, as a raw key is. */
  @ParameterizedTest
  @CsvSource({
    "Grüne Wiese, UTF-8",
    "Grüne Wiese, windows-1252",
    "Grüne Wiese, x-UTF-16LE-BOM",
    "Grüne Wiese, UTF-16",
    "thirteen long, x-UTF-16LE-BOM"
  })
  void aPassphraseIsTheSameHoweverItWasSaved(String phrase, String charset) {
    assertThat(SigningOptions.asUtf8((phrase + "\r\n").getBytes(Charset.forName(charset))))
        .isEqualTo(phrase.getBytes(UTF_8));
  }

  @Test
  void rawKeysStayAsTheyAre() {
    Random random = new Random(1);
    for (int first = 0; first < 256; first++) {
      byte[] key = new byte[32];
      random.nextBytes(key);
      key[0] = (byte) first;
      assertThat(SigningOptions.asUtf8(key)).isEqualTo(key);
    }
  }
}
