package io.giftiff.cli.codec;

import io.giftiff.cli.support.Console;
import io.giftiff.cli.support.WrongCall;
import io.giftiff.coding.LzwStep;
import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the steps of LZW's encoder and decoder. A string is an array of its letters' codes. */
final class LzwLesson {
  private static final byte[] NOTHING = {};

  private final Console console;
  private final Spelling spelling;
  private final Alphabet alphabet;
  private final LzwDialect dialect;

  LzwLesson(Console console, Alphabet alphabet) {
    this.console = console;
    this.spelling = new Spelling(console);
    this.alphabet = alphabet;
    this.dialect = alphabet.dialect();
  }

  /** Shows what the engine makes of a text, from both sides, and returns its steps. */
  List<LzwStep> encode(byte[] text) throws IOException {
    List<LzwStep> steps = LzwStep.trace(dialect, text);
    TextTable encoder = new TextTable("lrrl", "String", "Code", "Bits", "New entry");
    for (LzwStep step : steps) {
      int end = step.start() + step.length();
      encoder.add(
          step.length() == 0
              ? control(step.code())
              : spell(Arrays.copyOfRange(text, step.start(), end)),
          step.code(),
          step.width(),
          step.entry() == LzwDialect.NONE
              ? ""
              : step.entry() + " = " + spell(Arrays.copyOfRange(text, step.start(), end + 1)));
    }
    printAlphabet();
    console.print("Encoder");
    encoder.print(console);
    console.print("");
    List<Integer> codes = steps.stream().map(LzwStep::code).toList();
    new Decoder(codes).print();
    console.print(
        codes.stream().map(String::valueOf).collect(Collectors.joining(" ", "Sent: ", "")));
    int bits = steps.stream().mapToInt(LzwStep::width).sum();
    console.print("Codes: " + codes.size() + ", in " + bits + " bits against " + plainSize(text));
    return steps;
  }

  /** Shows how a decoder rebuilds the table and the text from codes alone. */
  void decode(List<Integer> codes) throws IOException {
    Decoder decoder = new Decoder(codes);
    printAlphabet();
    decoder.print();
    console.print("Text: " + decoder.text);
  }

  private void printAlphabet() throws IOException {
    if (!alphabet.isBytes()) {
      console.print(
          IntStream.rangeClosed(0, Alphabet.LAST_CODE)
              .filter(alphabet::isLetter)
              .mapToObj(code -> code + " = " + alphabet.spell(code, spelling))
              .collect(Collectors.joining(", ", "Alphabet: ", "")));
      console.print("");
    }
  }

  /** Without compression, a stop code of the user's own would be sent as one more letter. */
  private String plainSize(byte[] text) {
    if (alphabet.isBytes()) {
      return Byte.SIZE * text.length + " as bytes";
    }
    int stop =
        dialect.stopCode() != LzwDialect.NONE && dialect.clearCode() == LzwDialect.NONE ? 1 : 0;
    int width = Alphabet.bitsFor(alphabet.letters().size() + stop);
    return width * (text.length + stop) + " as " + width + "-bit letters";
  }

  private String control(int code) {
    return code == dialect.clearCode() ? "(clear)" : "(stop)";
  }

  private String spell(byte[] string) {
    return IntStream.range(0, string.length)
        .mapToObj(at -> alphabet.spell(string[at] & 0xff, spelling))
        .collect(Collectors.joining());
  }

  /**
   * The decoder as it is worked by hand. The engine cannot show this, since it never spells out its
   * table. An exercise is too short to fill the table.
   */
  private final class Decoder {
    private final TextTable rows = new TextTable("rlll", "Code", "String", "New entry", "");
    private final List<byte[]> entries = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private byte[] previous = NOTHING;

    Decoder(List<Integer> codes) {
      for (int i = 0; i < codes.size(); i++) {
        int code = codes.get(i);
        if (code == dialect.stopCode() && i + 1 < codes.size()) {
          throw new WrongCall("--decode: codes follow the stop code, " + code);
        }
        if (code == dialect.stopCode() || code == dialect.clearCode()) {
          rows.add(code, control(code));
          entries.clear();
          previous = NOTHING;
        } else {
          take(code, i + 1);
        }
      }
    }

    /** An entry is learnt a step after the encoder made it, once its last letter has come. */
    private void take(int code, int place) {
      int next = dialect.firstEntry() + entries.size();
      boolean early = code == next && previous.length > 0;
      byte[] string;
      if (early) {
        string = extended(previous[0]);
      } else if (alphabet.isLetter(code)) {
        string = new byte[] {(byte) code};
      } else if (code >= dialect.firstEntry() && code < next) {
        string = entries.get(code - dialect.firstEntry());
      } else {
        throw new WrongCall(
            "--decode: code %s, in place %s, is no letter and is not in the table, whose next entry is %s"
                .formatted(code, place, next));
      }
      String entry = "";
      if (previous.length > 0) {
        entries.add(extended(string[0]));
        entry = next + " = " + spell(extended(string[0]));
      }
      rows.add(
          code,
          spell(string),
          entry,
          early ? "not known yet: the last string and its own first byte" : "");
      text.append(spell(string));
      previous = string;
    }

    private byte[] extended(byte letter) {
      byte[] string = Arrays.copyOf(previous, previous.length + 1);
      string[previous.length] = letter;
      return string;
    }

    void print() throws IOException {
      console.print("Decoder");
      rows.print(console);
      console.print("");
    }
  }
}
