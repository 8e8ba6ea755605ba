package org.hoverglean.mavlink.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.common.MissionItemReached;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeySigningTest {
  /** SHA-256 of "abc", from FIPS 180. */
  private static final String ABC_KEY =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  private static final Clock NOW =
      Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC);

  private final Frame plain =
      new FrameEncoder(1, 1).encode(MissionItemReached.builder().seq(3).build(), 2);

  private static Signing keyed(String secret, long secondsOff) {
    return new KeySigning(
        secret.getBytes(UTF_8), Clock.offset(NOW, Duration.ofSeconds(secondsOff)));
  }

  @Test
  void aPassphraseItsHexAndItsBytesSignAlikeAndTheLibraryAgrees() {
    byte[] key = HexFormat.of().parseHex(ABC_KEY);

    for (Signing signing :
        List.of(keyed("abc\r\n", 0), keyed(ABC_KEY, 0), new KeySigning(key, NOW))) {
      MavlinkPacket packet = MavlinkPacket.fromV2Bytes(signing.sign(plain).bytes());
      assertThat(packet.validateSignature(key)).isTrue();
      assertThat(packet.validateCrc(11)).isTrue();
    }
  }

  @Test
  void unsignedForgedAndReplayedFramesAreRefused() {
    Signing sender = keyed("abc", 0);
    Signing receiver = keyed("abc", 0);
    Frame first = sender.sign(plain);
    Frame second = sender.sign(plain);
    byte[] altered = sender.sign(plain).bytes();
    altered[Frame.HEADER_V2] ^= 1;

    assertThat(
            Stream.of(
                    plain,
                    keyed("abd", 0).sign(plain),
                    new Frame(altered),
                    first,
                    first,
                    second,
                    first)
                .map(receiver::accepts))
        .containsExactly(false, false, false, true, false, true, false);
  }

  @Test
  void aRecordingFromAnEarlierRunIsRefusedButASlightlySlowClockIsNot() {
    assertThat(keyed("abc", 0).accepts(keyed("abc", -61).sign(plain))).isFalse();
    assertThat(keyed("abc", 0).accepts(keyed("abc", -59).sign(plain))).isTrue();
  }

  @Test
  void ourTimeCatchesUpWithAVehicleWhoseClockIsAhead() {
    Signing ours = keyed("abc", 0);
    Signing vehicle = keyed("abc", 3600);

    assertThat(ours.accepts(vehicle.sign(plain))).isTrue();
    assertThat(vehicle.accepts(ours.sign(plain))).isTrue();
  }
}
