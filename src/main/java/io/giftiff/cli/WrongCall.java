package io.giftiff.cli;

/** Arguments that make no sense. The exit code is 2. */
final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongCall(String message) {
    super(message);
  }
}
