package io.giftiff.cli.codec;

import io.giftiff.cli.support.Console;
import io.giftiff.coding.CodeTree;
import io.giftiff.coding.Distribution;
import io.giftiff.coding.PrefixCode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints a Huffman or Shannon-Fano code: its tree, its codewords, and how good it is. */
final class PrefixLesson<S> {
  private final Console console;
  private final Distribution<S> symbols;
  private final Function<S, String> names;
  private final CodeTree<S> tree;
  private final PrefixCode<S> code;

  PrefixLesson(
      Console console, Distribution<S> symbols, Function<S, String> names, CodeTree<S> tree) {
    this.console = console;
    this.symbols = symbols;
    this.names = names;
    this.tree = tree;
    this.code = tree.code();
  }

  /** Each symbol stands for {@code group} symbols of the source. */
  void print(int group) throws IOException {
    console.print("Tree, with each node's weight");
    printTree(tree, "", "");
    console.print("");
    printCodewords();
    console.print("");
    printMeasure("Entropy H", symbols.entropy(), group);
    printMeasure("Expected length L", code.expectedLength(symbols), group);
    printMeasure("Redundancy L - H", code.redundancy(symbols), group);
  }

  /** Prints the text whose symbols were counted, as codewords. */
  void printCoded(List<S> text) throws IOException {
    console.print(
        text.stream().map(code.codewords()::get).collect(Collectors.joining(" ", "Coded: ", "")));
    console.print("In all: " + code.encode(text).length() + " bits, without the code itself");
  }

  private void printTree(CodeTree<S> node, String lead, String indent) throws IOException {
    String name = node instanceof CodeTree.Leaf<S> leaf ? "  " + names.apply(leaf.symbol()) : "";
    console.print(lead + weight(node.weight()) + name);
    if (node instanceof CodeTree.Branch<S> branch) {
      printTree(branch.zero(), indent + "+-0- ", indent + "|    ");
      printTree(branch.one(), indent + "`-1- ", indent + "     ");
    }
  }

  /** The codecs store only the lengths, and so write the canonical codewords. */
  private void printCodewords() throws IOException {
    Map<S, Integer> lengths = new LinkedHashMap<>();
    for (S symbol : symbols.weights().keySet()) {
      lengths.put(symbol, code.encode(List.of(symbol)).length());
    }
    TextTable table =
        new TextTable("lrrll", "Symbol", "Probability", "Length", "Codeword", "Canonical");
    PrefixCode.fromLengths(lengths, 2)
        .codewords()
        .forEach(
            (symbol, canonical) ->
                table.add(
                    names.apply(symbol),
                    TextTable.decimal(symbols.probability(symbol), 4),
                    canonical.length(),
                    code.encode(List.of(symbol)),
                    canonical));
    table.print(console);
  }

  private void printMeasure(String name, double bits, int group) throws IOException {
    String perGroup = ", " + TextTable.decimal(bits, 4) + " a group of " + group;
    console.print(
        name
            + " = "
            + TextTable.decimal(bits / group, 4)
            + " bits a symbol"
            + (group > 1 ? perGroup : ""));
  }

  /** Counts are shown whole, and probabilities to four digits. */
  private static String weight(double weight) {
    MathContext digits = weight == Math.rint(weight) ? MathContext.DECIMAL64 : new MathContext(4);
    return new BigDecimal(weight, digits).stripTrailingZeros().toPlainString();
  }
}
