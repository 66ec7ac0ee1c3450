package io.giftiff.io;

import io.giftiff.plugin.support.Pipeline;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Reads a channel for threads that may be interrupted. An interrupt during a read closes a {@link
 * FileChannel} for everyone, so such reads run on a thread that nobody else can reach.
 */
public final class SharedChannel {
  private static final long IDLE_MILLIS = 200;

  /** Its one thread starts on demand and ends when idle, so it needs no shutdown. */
  private final Executor reader =
      new ThreadPoolExecutor(
          0,
          1,
          IDLE_MILLIS,
          TimeUnit.MILLISECONDS,
          new LinkedBlockingQueue<>(),
          SharedChannel::daemon);

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "giftiff-channel-reader");
    thread.setDaemon(true);
    return thread;
  }

  /** Runs {@code access} and waits for it. An interrupt of the caller stays pending. */
  public <T> T call(Pipeline.Task<T> access) throws IOException {
    FutureTask<T> task = new FutureTask<>(access::run);
    reader.execute(task);
    return Pipeline.await(task);
  }
}
