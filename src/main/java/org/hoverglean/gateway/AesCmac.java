package org.hoverglean.gateway;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** AES-128-CMAC, as in RFC 4493, over the JDK's AES. One thread uses it. */
public final class AesCmac {
  public static final int BYTES = 16;

  private final Cipher aes;
  private final byte[] wholeSubkey;
  private final byte[] paddedSubkey;

  public AesCmac(byte[] key) {
    aes = blockCipher(Cipher.ENCRYPT_MODE, key);
    wholeSubkey = doubled(aes.update(new byte[BYTES]));
    paddedSubkey = doubled(wholeSubkey);
  }

  /** Bare AES, on which CMAC and LoRaWAN build their own modes. */
  @SuppressWarnings("InsecureCryptoUsage")
  public static Cipher blockCipher(int mode, byte[] key) {
    try {
      Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
      aes.init(mode, new SecretKeySpec(key, "AES"));
      return aes;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has AES.", e);
    }
  }

  private static byte[] doubled(byte[] block) {
    byte[] out = new byte[BYTES];
    for (int i = 0; i < BYTES; i++) {
      out[i] = (byte) (block[i] << 1 | (i + 1 < BYTES ? (block[i + 1] & 0xFF) >> 7 : 0));
    }
    out[BYTES - 1] ^= (byte) (block[0] >> 7 & 0x87);
    return out;
  }

  /** Of some parts in a row. */
  public byte[] of(byte[]... parts) {
    byte[] state = new byte[BYTES];
    int filled = 0;
    for (byte[] part : parts) {
      for (byte next : part) {
        if (filled == BYTES) {
          state = aes.update(state);
          filled = 0;
        }
        state[filled++] ^= next;
      }
    }
    if (filled < BYTES) {
      state[filled] ^= (byte) 0x80;
    }
    byte[] subkey = filled == BYTES ? wholeSubkey : paddedSubkey;
    for (int i = 0; i < BYTES; i++) {
      state[i] ^= subkey[i];
    }
    return aes.update(state);
  }
}
