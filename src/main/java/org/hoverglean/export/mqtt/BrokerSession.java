package org.hoverglean.export.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.slf4j.LoggerFactory;

/**
 * Sends messages with QoS 1, in order. If the broker goes away, it connects again and repeats those
 * not yet confirmed.
 */
final class BrokerSession implements AutoCloseable {
  /** {@code confirmed} runs on the sender's thread, once the broker has the message. */
  record Outgoing(String topic, String json, boolean retained, Runnable confirmed) {}

  private record Sent(Outgoing message, IMqttToken token) {}

  private static final int WINDOW = 64;
  private static final int TIMEOUT_SECONDS = 15;
  private static final long PAUSE_MS = 500;

  private final Broker broker;
  private final MqttConnectOptions options;
  private final long patienceNanos;
  private final Consumer<String> tell;
  private final Deque<Outgoing> unsent = new ArrayDeque<>();
  private final Deque<Sent> unconfirmed = new ArrayDeque<>();
  private MqttAsyncClient client;

  /** When the trouble began, if nothing has been confirmed since. */
  private OptionalLong troubleSince = OptionalLong.empty();

  BrokerSession(Broker broker, double patienceSeconds, Consumer<String> tell) {
    this.broker = broker;
    this.tell = tell;
    patienceNanos = (long) (patienceSeconds * 1e9);
    options = broker.options();
    options.setConnectionTimeout(TIMEOUT_SECONDS);
    // Paho counts a message as in flight for a moment after it has woken the one who waits for it.
    options.setMaxInflight(16 * WINDOW);
    try {
      client = connect();
    } catch (MqttException e) {
      throw refusal(e);
    }
  }

  private MqttAsyncClient connect() throws MqttException {
    String id = "hoverglean" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    MqttAsyncClient fresh = new MqttAsyncClient(broker.pahoUri(), id, new MemoryPersistence());
    try {
      fresh.connect(options).waitForCompletion(1000L * TIMEOUT_SECONDS);
      return fresh;
    } catch (MqttException e) {
      abandon(fresh);
      throw e;
    }
  }

  void send(Outgoing message) {
    unsent.add(message);
    settle(WINDOW - 1);
  }

  /** Returns once all is confirmed. */
  void finish() {
    settle(0);
  }

  private void settle(int mostUnconfirmed) {
    while (!unsent.isEmpty() || unconfirmed.size() > mostUnconfirmed) {
      try {
        if (unsent.isEmpty()) {
          unconfirmed.element().token.waitForCompletion(1000L * TIMEOUT_SECONDS);
          unconfirmed.remove().message.confirmed.run();
          troubleSince = OptionalLong.empty();
        } else {
          Outgoing next = unsent.element();
          unconfirmed.add(
              new Sent(
                  next, client.publish(next.topic, next.json.getBytes(UTF_8), 1, next.retained)));
          unsent.remove();
        }
      } catch (MqttException e) {
        reconnect(e);
      }
    }
  }

  private void reconnect(MqttException cause) {
    abandon(client);
    while (!unconfirmed.isEmpty()) {
      unsent.addFirst(unconfirmed.removeLast().message);
    }
    if (troubleSince.isEmpty()) {
      troubleSince = OptionalLong.of(System.nanoTime());
      tell.accept("The connection to " + broker + " broke. Trying again.");
    }
    for (MqttException last = cause; ; ) {
      if (System.nanoTime() - troubleSince.orElseThrow() >= patienceNanos) {
        throw new FailureException(
            "The broker at " + broker + " stopped taking messages: " + reason(last) + ".",
            "Run the same command again, and it continues where it stopped.",
            last);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MS));
      try {
        client = connect();
        return;
      } catch (MqttException e) {
        last = e;
      }
    }
  }

  private FailureException refusal(MqttException error) {
    boolean denied =
        error.getReasonCode() == MqttException.REASON_CODE_FAILED_AUTHENTICATION
            || error.getReasonCode() == MqttException.REASON_CODE_NOT_AUTHORIZED;
    boolean hasOuterSpace =
        broker.password().filter(secret -> !secret.equals(secret.strip())).isPresent();
    return new FailureException(
        "Cannot connect to the broker at " + broker + ": " + reason(error) + ".",
        denied
            ? "Check the user, as in mqtts://USER@HOST, and the password."
                + (hasOuterSpace
                    ? " The password begins or ends with a space, which counts as part of it."
                    : "")
            : error.getCause() instanceof SSLException
                ? "Check that this port speaks TLS, and that its certificate names this host. Give"
                    + " a private authority with --ca-file."
                : "Check that it is running there, and whether it wants mqtt:// or mqtts://.",
        error);
  }

  private static String reason(MqttException error) {
    Throwable cause = error.getCause();
    return cause instanceof UnknownHostException
        ? "no such host"
        : Text.reason(cause == null || cause.getMessage() == null ? error : cause);
  }

  private static void abandon(MqttAsyncClient client) {
    try {
      client.disconnectForcibly(0, 1, /* sendDisconnectPacket= */ false);
      client.close(/* force= */ true);
    } catch (MqttException e) {
      LoggerFactory.getLogger(BrokerSession.class).debug("The client did not close", e);
    }
  }

  @Override
  public void close() {
    try {
      client.disconnect(0).waitForCompletion(1000);
      client.close();
    } catch (MqttException e) {
      abandon(client);
    }
  }
}
