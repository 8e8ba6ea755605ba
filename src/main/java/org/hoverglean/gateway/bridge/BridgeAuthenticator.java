package org.hoverglean.gateway.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.hoverglean.gateway.AesCmac;
import org.hoverglean.gateway.records.SiteKey;

/**
 * Tags requests to a bridge with the site's key, and checks that its answers have a tag and answer
 * a recent request. docs/bridge-protocol.md gives the rules.
 */
final class BridgeAuthenticator {
  static final int TAG_BYTES = 8;
  static final int REQUEST_BYTES = Long.BYTES + TAG_BYTES;
  private static final int SEALED = 0x20;
  private static final long WINDOW = 1L << 32;

  /** More than can be on their way. */
  private static final int KEPT_SERIALS = 32;

  private final AesCmac mac;
  private final SecureRandom random = new SecureRandom();
  private final Deque<Long> recent = new ArrayDeque<>();
  private long serial = random.nextLong();

  BridgeAuthenticator(SiteKey key) {
    mac = new AesCmac(key.bridgeKey());
  }

  static boolean isSealed(byte[] payload) {
    return payload.length > 0 && (payload[0] & SEALED) != 0;
  }

  private static byte[] bytesOf(long number) {
    return ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(number).array();
  }

  byte[] seal(byte[] request) {
    recent.addFirst(++serial);
    if (recent.size() > KEPT_SERIALS) {
      recent.removeLast();
    }
    byte[] body = request.clone();
    body[0] |= SEALED;
    byte[] number = bytesOf(serial);
    return ByteBuffer.allocate(body.length + REQUEST_BYTES)
        .put(body)
        .put(number)
        .put(mac.of(body, number), 0, TAG_BYTES)
        .array();
  }

  /** The answer as it would be without a key, if it is sound. */
  Optional<byte[]> open(byte[] answer) {
    if (answer.length <= REQUEST_BYTES) {
      return Optional.empty();
    }
    byte[] body = Arrays.copyOf(answer, answer.length - TAG_BYTES);
    byte[] tag = Arrays.copyOfRange(answer, body.length, answer.length);
    if (recent.stream()
        .noneMatch(
            asked ->
                MessageDigest.isEqual(
                    tag, Arrays.copyOf(mac.of(body, bytesOf(asked)), TAG_BYTES)))) {
      return Optional.empty();
    }
    body[0] &= ~SEALED;
    return Optional.of(body);
  }

  /** Takes the serial number that the bridge expects from a new status, which it ends. */
  void follow(byte[] status) {
    long expected =
        ByteBuffer.wrap(status).order(ByteOrder.LITTLE_ENDIAN).getLong(status.length - Long.BYTES);
    if (Long.compareUnsigned(serial + 1 - expected, WINDOW) >= 0) {
      // At random, so that no other run has asked with the same numbers.
      serial = expected + random.nextLong(WINDOW / 2);
    }
  }
}
