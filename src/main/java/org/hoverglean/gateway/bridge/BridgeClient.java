package org.hoverglean.gateway.bridge;

import static org.hoverglean.gateway.AirCodec.unsigned;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.hoverglean.gateway.records.SiteKey;
import org.jspecify.annotations.Nullable;

/**
 * Loads a schedule on the bridge, and fetches its journal. It asks and the bridge answers, one
 * request at a time, so any message may be lost. A request confirms only what has been stored.
 */
public final class BridgeClient {
  private static final byte READ = 0x11;
  private static final byte BEGIN = 0x12;
  private static final byte HOVERS = 0x13;
  private static final byte LOGS = 0x14;
  private static final byte STATUS = 0x19;
  private static final byte DATA = 0x1A;
  private static final int DATA_HEADER_BYTES = 9;

  private static final double IDLE_SECONDS = 0.3;
  private static final double LEAST_PATIENCE_SECONDS = 0.25;
  private static final double MOST_PATIENCE_SECONDS = 5;

  /** What the client needs of the flight. */
  public interface JournalSink {
    /** Returns once the batch is durably stored, or throws. */
    void store(JournalReader.Batch batch);

    /** What the bridge should fly, or empty to leave it as it is. */
    Optional<BridgeSchedule> schedule();

    BridgeSchedule.Spent spent();

    /**
     * The bridge no longer has the flight's journal.
     *
     * @param last what it last said of it, if it has said anything to this client
     * @param stored how far that journal was stored
     */
    void forgot(Optional<BridgeStatus> last, JournalCursor stored);

    /** The bridge has freed bytes that someone else confirmed, and that we never stored. */
    void skipped(long bytes);
  }

  private final JournalSink host;
  private final Consumer<byte[]> sender;
  private final double paceSeconds;
  private final @Nullable BridgeAuthenticator seal;
  private @Nullable BridgeFault refusal;
  private boolean discarding;
  private JournalReader journal;
  private boolean begun;
  private @Nullable BridgeStatus status;
  private int asked = ThreadLocalRandom.current().nextInt(1 << 16);
  private int answered = asked;
  private int drainFrom = asked;
  private int asksInSilence;
  private double patienceSeconds = LEAST_PATIENCE_SECONDS;
  private double askAt = Double.NEGATIVE_INFINITY;

  /**
   * Picks up at a cursor.
   *
   * @param begun whether the bridge is known to have had this flight
   * @param paceSeconds the least time between the bridge's messages
   * @param key the site's, if the mission has one
   */
  public BridgeClient(
      JournalSink host,
      JournalCursor cursor,
      boolean begun,
      Consumer<byte[]> sender,
      double paceSeconds,
      Optional<SiteKey> key) {
    seal = key.map(BridgeAuthenticator::new).orElse(null);
    this.host = host;
    this.begun = begun;
    this.sender = sender;
    this.paceSeconds = paceSeconds;
    journal = readerAt(cursor);
  }

  private JournalReader readerAt(JournalCursor cursor) {
    return new JournalReader(
        cursor, JournalReader.CHUNK_BYTES - (seal == null ? 0 : BridgeAuthenticator.TAG_BYTES));
  }

  /** Sends the next request, if it is time to. */
  public void tick(double now) {
    if (now >= askAt) {
      journal.drainTo(host::store);
      ByteBuffer out =
          ByteBuffer.allocate(
                  TunnelMessages.PAYLOAD_BYTES
                      - (seal == null ? 0 : BridgeAuthenticator.REQUEST_BYTES))
              .order(ByteOrder.LITTLE_ENDIAN);
      // An old bridge passes over a sealed request, so an empty one without a tag looks for such.
      boolean probing = seal != null && status == null && asksInSilence % 3 == 2;
      if (probing) {
        putHeader(out, READ, 0);
      } else {
        putRequest(out);
      }
      byte[] request = Arrays.copyOf(out.array(), out.position());
      sender.accept(seal == null || probing ? request : seal.seal(request));
      asksInSilence++;
      askAt = deadline(now);
    }
  }

  private double deadline(double now) {
    return now + 2 * paceSeconds + patienceSeconds;
  }

  private void putRequest(ByteBuffer out) {
    BridgeSchedule schedule = host.schedule().orElse(null);
    if (discarding && status != null && !isOurs(status)) {
      putHeader(out, READ, status.flight()).putInt((int) status.head()).putLong(0);
    } else if (status == null
        || schedule == null
        || isLoaded()
        || isTakenByAnother()
        || fault().isPresent()) {
      putHeader(out, READ).putInt((int) journal.cursor().offset());
      // The status comes last, so a link that drops long answers is asked for a short one.
      out.putInt((int) journal.firstMissing())
          .putInt(asksInSilence < 2 ? journal.missingChunks() : 1);
    } else if (!isOurs(status) || status.tag() != schedule.tag()) {
      schedule.putSetup(putHeader(out, BEGIN).putInt((int) schedule.tag()), host.spent());
    } else {
      putHeader(out, status.loaded() < schedule.items().size() ? HOVERS : LOGS)
          .putInt((int) schedule.tag())
          .putShort((short) status.loaded());
      schedule.putEntries(out, status.loaded(), host.spent());
    }
  }

  private ByteBuffer putHeader(ByteBuffer out, byte kind) {
    return putHeader(out, kind, journal.cursor().flight());
  }

  private ByteBuffer putHeader(ByteBuffer out, byte kind, long flight) {
    return out.put(kind)
        .putShort((short) ++asked)
        .putShort((short) Math.round(1000 * paceSeconds))
        .putInt((int) flight);
  }

  /**
   * Takes a payload, and says whether it is the bridge's. With a key, only a sound tag shows that.
   */
  public boolean receive(byte[] payload, double now) {
    Optional<byte[]> answer =
        seal == null
            ? Optional.of(payload)
            : BridgeAuthenticator.isSealed(payload) ? seal.open(payload) : Optional.empty();
    if (answer.isEmpty() && payload.length >= BridgeStatus.BYTES && payload[0] == STATUS) {
      BridgeStatus said =
          BridgeStatus.read(ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN).position(1));
      refusal = BridgeFault.ofUnsealed(said).orElse(refusal);
    }
    answer.ifPresent(sound -> take(sound, now));
    return answer.isPresent();
  }

  private void take(byte[] payload, double now) {
    asksInSilence = 0;
    ByteBuffer in = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
    if (payload.length > DATA_HEADER_BYTES && payload[0] == DATA) {
      if (unsigned(in.position(1)) == journal.cursor().flight()) {
        journal.put(unsigned(in), in);
        askAt = answered == asked ? askAt : deadline(now);
      }
    } else if (payload.length >= BridgeStatus.BYTES && payload[0] == STATUS) {
      BridgeStatus next = BridgeStatus.read(in.position(1));
      int age = (asked - next.counter()) & 0xFFFF;
      if (age < asked - answered) {
        answered = asked - age;
        if (seal != null) {
          seal.follow(payload);
        }
        boolean progress =
            status == null || next.loaded() != status.loaded() || next.tag() != status.tag();
        accept(next);
        if (age > 0) {
          // It was given up for lost, so the link is slower than we thought.
          patienceSeconds = Math.min(MOST_PATIENCE_SECONDS, 1.5 * patienceSeconds);
        } else {
          boolean behind = isOurs(next) && journal.firstMissing() < next.head();
          askAt = progress || behind ? now : now + IDLE_SECONDS;
        }
      }
    }
  }

  private void accept(BridgeStatus next) {
    journal.drainTo(host::store);
    JournalCursor stored = journal.cursor();
    // A BEGIN that was on its way can give a restarted bridge the old id, over an empty journal.
    boolean restarted =
        (begun && next.flight() == 0) || (isOurs(next) && next.head() < stored.offset());
    // Without a schedule to give it, this may as well be another bridge, so the cursor stays.
    if (restarted && host.schedule().isEmpty()) {
      status = isOurs(next) ? null : next;
      return;
    }
    if (restarted) {
      host.forgot(status().filter(this::isOurs), stored);
      begun = false;
      // Under a new id the sensors speak again, whose readings were acknowledged and then lost.
      moveTo(stored.ofNextJournal());
    } else if (isOurs(next)) {
      begun = true;
      if (next.tail() > stored.offset()) {
        host.skipped(next.tail() - stored.offset());
        moveTo(new JournalCursor(stored.flight(), next.tail(), next.logged() - next.held()));
      }
    }
    status = next;
  }

  private void moveTo(JournalCursor cursor) {
    host.store(new JournalReader.Batch(List.of(), List.of(), 0, cursor));
    journal = readerAt(cursor);
  }

  /** The latest that the bridge has said. */
  public Optional<BridgeStatus> status() {
    return Optional.ofNullable(status);
  }

  public JournalCursor cursor() {
    return journal.cursor();
  }

  public boolean isOurs(BridgeStatus said) {
    return said.flight() == journal.cursor().flight();
  }

  /** Whether it serves another flight, which came after ours or whose readings it still holds. */
  public boolean isTakenByAnother() {
    return status != null
        && status.flight() != 0
        && !isOurs(status)
        && (begun || status.held() > 0);
  }

  /** Why it cannot serve the host's schedule, if it has shown that. */
  public Optional<BridgeFault> fault() {
    if (status == null) {
      return Optional.ofNullable(refusal);
    }
    BridgeStatus said = status;
    return host.schedule()
        .filter(wanted -> !wanted.suits(said))
        .map(unused -> BridgeFault.TOO_OLD_TO_MOVE);
  }

  /** From now on, whatever it holds of another flight is thrown away. */
  public void discardOthers() {
    discarding = true;
  }

  /** Whether the bridge has the whole of the host's schedule. */
  public boolean isLoaded() {
    BridgeSchedule schedule = host.schedule().orElse(null);
    return status != null
        && schedule != null
        && isOurs(status)
        && status.tag() == schedule.tag()
        && status.loaded() == schedule.entries();
  }

  /** From now on, {@link #isDrained} believes only answers to new requests. */
  public void startDrain() {
    drainFrom = asked;
    askAt = answered == asked ? Double.NEGATIVE_INFINITY : askAt;
  }

  /** Whether the bridge holds nothing of this flight, and knows it. */
  public boolean isDrained() {
    return status != null
        && answered - drainFrom > 0
        && (!isOurs(status) || (status.tail() == status.head() && !status.isSaving()));
  }
}
