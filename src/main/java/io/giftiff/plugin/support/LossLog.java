package io.giftiff.plugin.support;

/** Where a loss is reported when no listener hears it. */
public final class LossLog {
  private LossLog() {}

  /** Logs {@code message} as a warning of the system logger "io.giftiff". */
  public static void warn(String message) {
    // Text from a file must not start a line of its own, or steer a terminal.
    System.getLogger("io.giftiff")
        .log(System.Logger.Level.WARNING, message.replaceAll("\\p{Cc}", " "));
  }
}
