package org.hoverglean.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C or a kill into a flag, and holds the process until the command has tidied up. */
final class StopSignal implements AutoCloseable {
  private static final long TIDY_SECONDS = 30;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::requestAndWait, "stop");
  private volatile boolean requested;

  /** From now on, a signal waits for {@link #close}. Until then it ends the process at once. */
  BooleanSupplier listen() {
    Runtime.getRuntime().addShutdownHook(hook);
    return () -> requested;
  }

  private void requestAndWait() {
    requested = true;
    try {
      var unused = finished.await(TIDY_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The process is already ending, and the hook has just been released.
    }
  }
}
