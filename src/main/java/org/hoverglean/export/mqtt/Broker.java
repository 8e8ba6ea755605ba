package org.hoverglean.export.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;

/**
 * An MQTT broker, and how to be let in.
 *
 * @param user empty for none
 * @param authorities the certificates to trust, in place of Java's own
 */
public record Broker(
    String host,
    int port,
    boolean tls,
    String user,
    Optional<String> password,
    Optional<Path> authorities) {
  private static final int MAX_MEGABYTES = 4;

  /**
   * Reads {@code mqtt://USER@HOST:PORT} or {@code mqtts://}. No message repeats it, since it may
   * hold a password.
   */
  public static Broker at(String address, Optional<String> password, Optional<Path> authorities) {
    URI uri;
    try {
      uri = new URI(address.strip());
    } catch (URISyntaxException e) {
      throw notAnAddress();
    }
    String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
    if (!scheme.matches("mqtts?")
        || uri.getHost() == null
        || uri.getPort() == 0
        || uri.getPort() > 0xFFFF
        || !uri.getPath().matches("/?")
        || uri.getQuery() != null
        || uri.getFragment() != null) {
      throw notAnAddress();
    }
    if (uri.getRawUserInfo() != null && uri.getRawUserInfo().contains(":")) {
      throw new BadInputException(
          "The address contains a password, which other users of this computer can read.",
          "Give it with --password-file.");
    }
    boolean tls = scheme.equals("mqtts");
    String user = Objects.requireNonNullElse(uri.getUserInfo(), "");
    if (password.isPresent() && user.isEmpty()) {
      throw new BadInputException(
          "There is a password but no user.", "Write the address as " + scheme + "://USER@HOST.");
    }
    if (authorities.isPresent() && !tls) {
      throw new BadInputException(
          "--ca-file is for TLS, and mqtt:// has none.", "Write the address with mqtts://.");
    }
    return new Broker(
        uri.getHost().toLowerCase(Locale.ROOT),
        uri.getPort() > 0 ? uri.getPort() : tls ? 8883 : 1883,
        tls,
        user,
        password,
        authorities);
  }

  private static BadInputException notAnAddress() {
    return new BadInputException(
        "--to is not the address of an MQTT broker.",
        "Write mqtt://HOST:PORT, or mqtts://USER@HOST:PORT for TLS and a user.");
  }

  String pahoUri() {
    return (tls ? "ssl://" : "tcp://") + this;
  }

  MqttConnectOptions options() {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setHttpsHostnameVerificationEnabled(true);
    if (!user.isEmpty()) {
      options.setUserName(user);
    }
    password.ifPresent(secret -> options.setPassword(secret.toCharArray()));
    authorities.ifPresent(file -> options.setSocketFactory(trusting(file)));
    return options;
  }

  private static SSLSocketFactory trusting(Path file) {
    try {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate each :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(certificates(file)))) {
        trusted.setCertificateEntry("ca" + trusted.size(), each);
      }
      if (trusted.size() == 0) {
        throw new CertificateException("it is empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(
          file + " contains no certificate: " + Text.reason(e) + ".",
          "Give the PEM file of the broker's certificate authority.");
    }
  }

  /** PEM however an editor saved it, or else DER as it is. */
  private static byte[] certificates(Path file) {
    byte[] bytes = TextFiles.bytes(file, MAX_MEGABYTES);
    String text = TextFiles.decode(bytes);
    return text.contains("-----BEGIN") ? (text.strip() + "\n").getBytes(UTF_8) : bytes;
  }

  /** Without the password. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
