package io.giftiff.plugin.support;

import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.Objects;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;

/**
 * A list that makes each element whenever it is asked for, and keeps none. A failure to read is an
 * {@link UncheckedIOException}.
 */
public final class LazyList<T> extends AbstractList<T> {
  private final int size;
  private final IOFunction<Integer, T> element;

  public LazyList(int size, IOFunction<Integer, T> element) {
    this.size = size;
    this.element = element;
  }

  @Override
  public T get(int index) {
    return Uncheck.apply(element, Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
