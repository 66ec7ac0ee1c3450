package io.giftiff.gif;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Filter;
import java.util.logging.Logger;
import org.apache.commons.io.function.IORunnable;

/** Captures what the product tells the system logger. */
final class Logged {
  private Logged() {}

  /** The messages that {@code work} logs on the calling thread. */
  static List<String> by(IORunnable work) throws IOException {
    Logger logger = Logger.getLogger("io.giftiff");
    Filter before = logger.getFilter();
    Thread caller = Thread.currentThread();
    List<String> messages = new ArrayList<>();
    logger.setFilter(
        entry -> !(Thread.currentThread().equals(caller) && messages.add(entry.getMessage())));
    try {
      work.run();
    } finally {
      logger.setFilter(before);
    }
    return messages;
  }
}
