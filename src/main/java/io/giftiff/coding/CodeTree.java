package io.giftiff.coding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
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
    // Joined nodes never get lighter, so two queues do the work of a heap.
    Deque<CodeTree<S>> leaves = new ArrayDeque<>(heaviestFirst(symbols));
    Deque<CodeTree<S>> joined = new ArrayDeque<>();
    while (leaves.size() + joined.size() > 1) {
      CodeTree<S> lightest = takeLightest(leaves, joined);
      joined.addFirst(join(takeLightest(leaves, joined), lightest));
    }
    return takeLightest(leaves, joined);
  }

  /** The Shannon-Fano tree, which splits the sorted symbols into halves of nearest weight. */
  static <S> CodeTree<S> shannonFano(Distribution<S> symbols) {
    return split(heaviestFirst(symbols));
  }

  /** The codewords, in the order of the leaves. A lone symbol gets "0", not the empty string. */
  default PrefixCode<S> code() {
    Map<S, String> codewords = new LinkedHashMap<>();
    collect(this, this instanceof Leaf ? "0" : "", codewords);
    return new PrefixCode<>(codewords, 2);
  }

  private static <S> CodeTree<S> takeLightest(
      Deque<CodeTree<S>> leaves, Deque<CodeTree<S>> joined) {
    boolean leaf =
        joined.isEmpty()
            || !leaves.isEmpty() && leaves.getLast().weight() <= joined.getLast().weight();
    return (leaf ? leaves : joined).removeLast();
  }

  private static <S> CodeTree<S> split(List<CodeTree<S>> leaves) {
    if (leaves.size() == 1) {
      return leaves.get(0);
    }
    double total = 0;
    for (CodeTree<S> leaf : leaves) {
      total += leaf.weight();
    }
    // A leaf joins the first half if that brings the half's weight closer to total / 2.
    double first = leaves.get(0).weight();
    int cut = 1;
    while (cut < leaves.size() - 1 && first + leaves.get(cut).weight() / 2 < total / 2) {
      first += leaves.get(cut++).weight();
    }
    return join(split(leaves.subList(0, cut)), split(leaves.subList(cut, leaves.size())));
  }

  private static <S> CodeTree<S> join(CodeTree<S> zero, CodeTree<S> one) {
    return new Branch<>(zero, one, zero.weight() + one.weight());
  }

  private static <S> List<CodeTree<S>> heaviestFirst(Distribution<S> symbols) {
    List<CodeTree<S>> leaves = new ArrayList<>();
    symbols.weights().forEach((symbol, weight) -> leaves.add(new Leaf<>(symbol, weight)));
    leaves.sort((a, b) -> Double.compare(b.weight(), a.weight()));
    return leaves;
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
