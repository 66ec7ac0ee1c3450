package io.giftiff.cli.support;

/** Invalid arguments. The exit code is 2. */
public final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongCall(String message) {
    super(message);
  }

  /**
   * Prints the message with a pointer to the help of {@code command}, and returns the exit code.
   */
  public int report(Console console, String command) {
    console.complain(getMessage() + " (see " + command + " --help)");
    return Subcommand.WRONG_CALL;
  }
}
