package io.giftiff.coding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The two ways to grow a code's tree: from the leaves, and from the root. */
final class TreeBuilder {
  private TreeBuilder() {}

  /** Huffman's method. Joined nodes never get lighter, so two queues do the work of a heap. */
  static <S> CodeTree<S> joinLightest(Distribution<S> symbols) {
    Deque<CodeTree<S>> leaves = new ArrayDeque<>(heaviestFirst(symbols));
    Deque<CodeTree<S>> joined = new ArrayDeque<>();
    while (leaves.size() + joined.size() > 1) {
      CodeTree<S> lightest = takeLightest(leaves, joined);
      joined.addFirst(join(takeLightest(leaves, joined), lightest));
    }
    return takeLightest(leaves, joined);
  }

  static <S> CodeTree<S> splitEvenly(Distribution<S> symbols) {
    return split(heaviestFirst(symbols));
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
    return new CodeTree.Branch<>(zero, one, zero.weight() + one.weight());
  }

  private static <S> List<CodeTree<S>> heaviestFirst(Distribution<S> symbols) {
    List<CodeTree<S>> leaves = new ArrayList<>();
    symbols.weights().forEach((symbol, weight) -> leaves.add(new CodeTree.Leaf<>(symbol, weight)));
    leaves.sort((a, b) -> Double.compare(b.weight(), a.weight()));
    return leaves;
  }
}
