package io.giftiff.coding;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A binary prefix code as a tree: the path to a leaf spells its symbol's codeword.
 *
 * @param <S> a symbol
 */
public sealed interface CodeTree<S> {
  /** A symbol, with its weight in the distribution. */
  record Leaf<S>(S symbol, double weight) implements CodeTree<S> {}

  /** A choice of one bit. Its weight is that of all leaves below. */
  record Branch<S>(CodeTree<S> zero, CodeTree<S> one, double weight) implements CodeTree<S> {}

  /** The count or probability of the symbols here. */
  double weight();

  /**
   * Huffman's tree, which joins the two lightest nodes until one is left. No prefix code is
   * shorter. Ties go to leaves, which keeps the longest codeword as short as it can be.
   */
  static <S> CodeTree<S> huffman(Distribution<S> symbols) {
    return TreeBuilder.joinLightest(symbols);
  }

  /** The Shannon-Fano tree, which splits the sorted symbols into halves of nearest weight. */
  static <S> CodeTree<S> shannonFano(Distribution<S> symbols) {
    return TreeBuilder.splitEvenly(symbols);
  }

  /** The codewords, in the order of the leaves. A lone symbol gets "0", not the empty string. */
  default PrefixCode<S> code() {
    Map<S, String> codewords = new LinkedHashMap<>();
    collect(this, this instanceof Leaf ? "0" : "", codewords);
    return new PrefixCode<>(codewords, 2);
  }

  private static <S> void collect(CodeTree<S> tree, String path, Map<S, String> codewords) {
    if (tree instanceof Branch<S> branch) {
      collect(branch.zero(), path + '0', codewords);
      collect(branch.one(), path + '1', codewords);
    } else if (tree instanceof Leaf<S> leaf) {
      codewords.put(leaf.symbol(), path);
    }
  }
}
