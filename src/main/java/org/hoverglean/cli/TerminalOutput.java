package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.hoverglean.Text;
import org.jspecify.annotations.Nullable;

/**
 * All that a command prints, in one order. After {@link #detach} a thread of its own does the
 * printing, since Ctrl-S, a click in a Windows console or a full pipe stops whoever writes, and a
 * flight that stops sends no heartbeats.
 */
final class TerminalOutput implements AutoCloseable {
  /** A longer status would wrap on a narrow terminal, and could then not be redrawn. */
  private static final int STATUS_WIDTH = 79;

  /** Counted for each piece beside its text, so that empty ones are bounded too. */
  private static final int OVERHEAD = 50;

  /** What gives way first when a terminal stays stopped, by the characters that may wait. */
  enum Rank {
    LOG(500_000),
    PROGRESS(4_000_000),
    ALERT(5_000_000),
    /** Questions, results and errors, of which a command has few. */
    ESSENTIAL(Long.MAX_VALUE);

    final long room;

    Rank(long room) {
      this.room = room;
    }
  }

  private record Piece(int size, Runnable print) {}

  private final PrintWriter out;
  private final PrintWriter err;
  private final Deque<Piece> waiting = new ArrayDeque<>();
  private long waitingSize;
  private long leftOut;
  private @Nullable Piece status;
  private @Nullable Thread printer;
  private boolean closing;

  /** Only the thread that prints uses it. */
  private boolean statusShowing;

  TerminalOutput(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** From now until {@link #close}, no call waits for the terminal. */
  synchronized void detach() {
    if (printer == null) {
      closing = false;
      printer = new Thread(this::printAll, "terminal");
      printer.setDaemon(true);
      printer.start();
    }
  }

  PrintWriter newOut() {
    return writerTo(out);
  }

  PrintWriter newErr() {
    return writerTo(err);
  }

  /** Standard output for much text. Unlike the other, it fails once that takes no more. */
  Writer newBulkOut() {
    return new Writer() {
      @Override
      public void write(char[] text, int from, int length) throws IOException {
        add(Rank.ESSENTIAL, out, new String(text, from, length));
        if (out.checkError()) {
          throw new IOException("the pipe is closed, or the disk is full");
        }
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  private PrintWriter writerTo(PrintWriter target) {
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] text, int from, int length) {
            add(Rank.ESSENTIAL, target, new String(text, from, length));
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  /** To stand in for {@code System.err}, where the logger and the libraries write. */
  PrintStream newLog() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    OutputStream lines =
        new OutputStream() {
          @Override
          public void write(int next) {
            text.write(next);
            if (next == '\n') {
              add(Rank.LOG, err, text.toString(UTF_8));
              text.reset();
            }
          }
        };
    return new PrintStream(lines, /* autoFlush= */ false, UTF_8);
  }

  /** A line on standard error. */
  void line(Rank rank, String text) {
    add(rank, err, text + System.lineSeparator());
  }

  /** It replaces a status that has not been printed yet. */
  synchronized void status(String text, boolean inPlace) {
    if (status != null) {
      waiting.removeLastOccurrence(status);
    }
    status =
        new Piece(
            0, inPlace ? () -> redraw(text) : () -> print(err, text + System.lineSeparator()));
    add(status);
  }

  /** Runs a step on the thread that prints, once all before it has been printed. */
  synchronized void then(Runnable step) {
    add(new Piece(OVERHEAD, step));
  }

  private synchronized void add(Rank rank, PrintWriter target, String text) {
    if (waitingSize >= rank.room) {
      leftOut++;
    } else {
      ownUp();
      add(new Piece(OVERHEAD + text.length(), () -> print(target, text)));
    }
  }

  private synchronized void add(Piece piece) {
    if (printer == null) {
      piece.print().run();
    } else {
      waiting.add(piece);
      waitingSize += piece.size();
      notifyAll();
    }
  }

  private synchronized void ownUp() {
    if (leftOut > 0) {
      String gap = Text.count(leftOut, "line");
      leftOut = 0;
      line(
          Rank.ESSENTIAL,
          "("
              + gap
              + " left out while the terminal was blocked. The flight's own log is complete.)");
    }
  }

  private void printAll() {
    for (Piece piece = next(); piece != null; piece = next()) {
      piece.print().run();
    }
  }

  /** Null at the end, from when each caller prints for itself again. */
  private synchronized @Nullable Piece next() {
    if (waiting.isEmpty()) {
      ownUp();
    }
    try {
      while (waiting.isEmpty() && !closing) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Piece piece = waiting.poll();
    if (piece == null) {
      printer = null;
      notifyAll();
    } else {
      waitingSize -= piece.size();
    }
    return piece;
  }

  private void print(PrintWriter target, String text) {
    if (statusShowing) {
      err.append("\r" + " ".repeat(STATUS_WIDTH) + "\r").flush();
      statusShowing = false;
    }
    target.append(text).flush();
  }

  private void redraw(String text) {
    err.append("\r" + (text + " ".repeat(STATUS_WIDTH)).substring(0, STATUS_WIDTH)).flush();
    statusShowing = true;
  }

  /** Waits until all is printed, so no link may be open any more. */
  @Override
  public synchronized void close() {
    add(Rank.ESSENTIAL, err, "");
    closing = true;
    notifyAll();
    try {
      while (printer != null) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
