package io.giftiff.cli;

import io.giftiff.coding.Lz77;
import io.giftiff.coding.Lz78;
import io.giftiff.coding.LzwStep;
import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints the steps that LZ77, LZ78 and LZW take over a text. */
final class DictionaryLesson {
  private final Console console;
  private final Spelling spelling;
  private final byte[] text;

  DictionaryLesson(Console console, byte[] text) {
    this.console = console;
    this.spelling = new Spelling(console);
    this.text = text;
  }

  void lz77(Lz77 settings, int start) throws IOException {
    List<Lz77.Triple> triples = settings.triples(text, start);
    TextTable table = new TextTable("rlll", "At", "Match", "Next", "(offset,length,next)");
    int at = start;
    for (Lz77.Triple triple : triples) {
      String next = spelling.of(triple.next());
      table.add(
          at,
          spell(at, triple.length()),
          next,
          "(" + triple.offset() + "," + triple.length() + "," + next + ")");
      at += triple.length() + 1;
    }
    table.print(console);
    printTotal("Triples", triples.size(), triples.size() * settings.tripleBits(), at - start);
  }

  void lz78(Lz78 settings) throws IOException {
    List<Lz78.Pair> pairs = settings.pairs(text);
    TextTable table = new TextTable("llrl", "Phrase", "(index,next)", "Bits", "New entry");
    Map<Integer, String> entries = new HashMap<>();
    for (Lz78.Pair pair : pairs) {
      String next = spelling.of(pair.next());
      String phrase = entries.getOrDefault(pair.index(), "") + next;
      entries.put(pair.size(), phrase);
      table.add(
          phrase,
          "(" + pair.index() + "," + next + ")",
          pair.bits(),
          pair.size() < settings.entries() ? pair.size() + " = " + phrase : "full: starts afresh");
    }
    table.print(console);
    printTotal("Pairs", pairs.size(), pairs.stream().mapToInt(Lz78.Pair::bits).sum(), text.length);
  }

  /** Returns the steps that it printed. */
  List<LzwStep> lzw(LzwDialect dialect) throws IOException {
    List<LzwStep> steps = LzwStep.trace(dialect, text);
    TextTable encoder = new TextTable("lrrl", "String", "Code", "Bits", "New entry");
    TextTable decoder = new TextTable("rlll", "Code", "String", "New entry", "");
    // The decoder learns each entry a step later, when it has seen the byte that ends it.
    LzwStep previous = null;
    for (LzwStep step : steps) {
      String control = step.code() == dialect.clearCode() ? "(clear)" : "(stop)";
      String string = step.length() == 0 ? control : spell(step.start(), step.length());
      boolean early = previous != null && previous.entry() == step.code();
      encoder.add(string, step.code(), step.width(), entry(step));
      decoder.add(
          step.code(),
          string,
          previous == null ? "" : entry(previous),
          early ? "not known yet: the last string and its own first byte" : "");
      previous = step;
    }
    console.print("Encoder");
    encoder.print(console);
    console.print("");
    console.print("Decoder");
    decoder.print(console);
    console.print("");
    console.print(
        steps.stream()
            .map(step -> "" + step.code())
            .collect(Collectors.joining(" ", "Sent: ", "")));
    printTotal("Codes", steps.size(), steps.stream().mapToInt(LzwStep::width).sum(), text.length);
    return steps;
  }

  private String entry(LzwStep step) {
    return step.entry() == LzwDialect.NONE
        ? ""
        : step.entry() + " = " + spell(step.start(), step.length() + 1);
  }

  private String spell(int start, int length) {
    return spelling.of(text, start, length);
  }

  private void printTotal(String what, int count, int bits, int bytes) throws IOException {
    console.print(
        what + ": " + count + ", in " + bits + " bits against " + 8 * bytes + " as bytes");
  }
}
