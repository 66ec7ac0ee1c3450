package io.giftiff.cli.codec;

import io.giftiff.cli.support.Console;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows bytes so that each can be seen and counted, whatever the terminal. */
final class Spelling {
  private static final char OPEN_BOX = '␣';

  private final String space;

  Spelling(Console console) {
    space = console.charset().newEncoder().canEncode(OPEN_BOX) ? "" + OPEN_BOX : "\\x20";
  }

  String of(int value) {
    return switch (value) {
      case ' ' -> space;
      case '\n' -> "\\n";
      case '\t' -> "\\t";
      case '\\' -> "\\\\";
      default ->
          value > ' ' && value < 0x7f ? Character.toString(value) : "\\x%02x".formatted(value);
    };
  }

  String of(byte[] text, int start, int length) {
    return IntStream.range(start, start + length)
        .mapToObj(at -> of(text[at] & 0xff))
        .collect(Collectors.joining());
  }
}
