package io.giftiff.cli;

/** Arguments that make no sense. The exit code is 2. */
public final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongCall(String message) {
    super(message);
  }

  /** Prints the complaint with the way to a command's help, and returns the exit code. */
  int report(Console console, String command) {
    console.complain(getMessage() + " (see " + command + " --help)");
    return Subcommand.WRONG_CALL;
  }
}
