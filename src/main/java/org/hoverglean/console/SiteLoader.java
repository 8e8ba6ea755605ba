package org.hoverglean.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.hoverglean.FailureException;
import org.hoverglean.formats.Json;
import org.hoverglean.store.site.FlightSearch;

/**
 * Keeps a site open and up to date, on a thread of its own, so that indexing holds up no page and
 * no flight.
 */
final class SiteLoader implements AutoCloseable {
  /**
   * A flight that is being recorded changes all the time, so looking at it may take only a fifth of
   * the time.
   */
  private static final int REST_TIMES_WORK = 4;

  private static final long MOST_REST_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final long CLOSING_SECONDS = 5;

  private final SiteFolder folder;

  /** One thread at a time may use a site. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private Optional<SiteContents> contents = Optional.empty();
  private Map<Path, String> stamps = Map.of();

  private final AtomicBoolean busy = new AtomicBoolean();
  private volatile long restUntilNanos = System.nanoTime();
  private volatile String version = "";
  private volatile String fault = "";
  private volatile List<Integer> indexed = List.of();
  private volatile boolean closed;

  SiteLoader(SiteFolder folder) {
    this.folder = folder;
  }

  /** Starts to look for new records, unless it has just looked and there is no hurry. */
  void refresh(boolean hurry) {
    if ((hurry || System.nanoTime() - restUntilNanos >= 0) && busy.compareAndSet(false, true)) {
      Thread thread = new Thread(this::load, "site");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void load() {
    long began = System.nanoTime();
    try {
      FlightSearch search = folder.search();
      Map<Path, String> found = search.stamps();
      if (version.isEmpty() || !found.equals(stamps)) {
        reopen(search);
        stamps = found;
      }
      fault = "";
    } catch (CancellationException e) {
      // The console is ending. What was indexed is kept.
    } catch (RuntimeException e) {
      version = "";
      fault = folder.workspace().tidy(ErrorMessages.explain(e));
    } finally {
      long now = System.nanoTime();
      restUntilNanos = now + Math.min(MOST_REST_NANOS, REST_TIMES_WORK * (now - began));
      indexed = List.of();
      busy.set(false);
    }
  }

  /**
   * The old one is closed first, or the index's write-ahead log would grow for as long as a flight
   * does.
   */
  private void reopen(FlightSearch search) {
    lock.lock();
    try {
      drop();
      contents =
          Optional.of(
              SiteContents.of(
                  folder.open(
                      search,
                      (done, total) -> {
                        if (closed) {
                          throw new CancellationException();
                        }
                        indexed = List.of(done, total);
                      })));
      version = UUID.randomUUID().toString();
    } finally {
      if (closed) {
        drop();
      }
      lock.unlock();
    }
  }

  private void drop() {
    contents.ifPresent(SiteContents::close);
    contents = Optional.empty();
  }

  /** The version is empty until there is something to read, and changes when that does. */
  Json.Fields describe() {
    return Json.object("busy", busy.get())
        .with("version", version)
        .with("indexed", indexed)
        .with("fault", fault);
  }

  /** Waits while the site is being brought up to date. */
  <T> T read(Function<SiteContents, T> reader) {
    lock.lock();
    try {
      return reader.apply(
          contents.orElseThrow(
              () -> HttpException.conflict("The site is not open yet. Wait a moment.")));
    } catch (FailureException e) {
      // A damaged index has been deleted, and the next refresh builds another.
      version = "";
      throw e;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      if (lock.tryLock(CLOSING_SECONDS, TimeUnit.SECONDS)) {
        try {
          drop();
        } finally {
          lock.unlock();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
