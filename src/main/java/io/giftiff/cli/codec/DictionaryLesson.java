package io.giftiff.cli.codec;

import io.giftiff.cli.support.Console;
import io.giftiff.coding.Lz77;
import io.giftiff.coding.Lz78;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Prints the steps that LZ77 and LZ78 take over a text. */
record DictionaryLesson(Console console, Spelling spelling) {

  void lz77(Lz77 settings, byte[] text, int start) throws IOException {
    List<Lz77.Triple> triples = settings.triples(text, start);
    TextTable table = new TextTable("rlll", "At", "Match", "Next", "(offset,length,next)");
    int at = start;
    for (Lz77.Triple triple : triples) {
      String next = spelling.of(triple.next());
      table.add(
          at,
          spelling.of(text, at, triple.length()),
          next,
          "(" + triple.offset() + "," + triple.length() + "," + next + ")");
      at += triple.length() + 1;
    }
    table.print(console);
    printTotal("Triples", triples.size(), triples.size() * settings.tripleBits(), at - start);
  }

  void lz78(Lz78 settings, byte[] text) throws IOException {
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

  private void printTotal(String what, int count, int bits, int bytes) throws IOException {
    console.print(
        what + ": " + count + ", in " + bits + " bits against " + 8 * bytes + " as bytes");
  }
}
