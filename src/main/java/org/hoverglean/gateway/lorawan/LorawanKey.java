package org.hoverglean.gateway.lorawan;

import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Cipher;
import org.hoverglean.gateway.AesCmac;
import org.jspecify.annotations.Nullable;

/** An AES-128 key, which never prints. One thread uses it. */
public final class LorawanKey {
  public static final int BYTES = 16;
  static final int MIC_BYTES = 4;

  private final byte[] bytes;
  private @Nullable AesCmac cmac;
  private @Nullable Cipher encryption;

  public LorawanKey(byte[] bytes) {
    this.bytes = bytes.clone();
  }

  /** For the file of sessions alone. */
  public byte[] secret() {
    return bytes.clone();
  }

  byte[] mic(byte[]... parts) {
    if (cmac == null) {
      cmac = new AesCmac(bytes);
    }
    return Arrays.copyOf(cmac.of(parts), MIC_BYTES);
  }

  /** Whether a frame ends with the MIC of a prefix and the rest of it. */
  boolean signs(byte[] prefix, byte[] frame) {
    int end = frame.length - MIC_BYTES;
    return MessageDigest.isEqual(
        mic(prefix, Arrays.copyOf(frame, end)), Arrays.copyOfRange(frame, end, frame.length));
  }

  byte[] encrypt(byte[] blocks) {
    if (encryption == null) {
      encryption = AesCmac.blockCipher(Cipher.ENCRYPT_MODE, bytes);
    }
    return encryption.update(blocks);
  }

  byte[] decrypt(byte[] blocks) {
    return AesCmac.blockCipher(Cipher.DECRYPT_MODE, bytes).update(blocks);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LorawanKey key && MessageDigest.isEqual(bytes, key.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return "(a key)";
  }
}
