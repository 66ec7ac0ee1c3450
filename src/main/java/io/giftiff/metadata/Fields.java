package io.giftiff.metadata;

import java.util.Collections;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An IFD's fields in memory, in the order of their tags. */
public final class Fields implements Iterable<Field> {
  private final NavigableMap<Integer, Field> byTag = new TreeMap<>();

  public Fields copy() {
    return new Fields().putAll(this);
  }

  /** Adds {@code field}, in place of any with the same tag. */
  public Fields put(Field field) {
    byTag.put(field.tag(), field);
    return this;
  }

  public Fields putAll(Fields others) {
    byTag.putAll(others.byTag);
    return this;
  }

  public Fields remove(int... tags) {
    for (int tag : tags) {
      byTag.remove(tag);
    }
    return this;
  }

  public void removeIf(IntPredicate tags) {
    byTag.keySet().removeIf(tags::test);
  }

  public @Nullable Field get(int tag) {
    return byTag.get(tag);
  }

  public boolean has(int tag) {
    return byTag.containsKey(tag);
  }

  /** The first value of {@code tag}, or {@code otherwise} if it has none. */
  public long integer(int tag, long otherwise) {
    Field field = byTag.get(tag);
    return field == null || field.count() == 0 ? otherwise : field.integer(0);
  }

  /** The first value of {@code tag}, or NaN if it has none. */
  public double real(int tag) {
    Field field = byTag.get(tag);
    return field == null || field.count() == 0 ? Double.NaN : field.real(0);
  }

  /** The first IFD that {@code tag} points to, or null. */
  public @Nullable Fields child(int tag) {
    Field field = byTag.get(tag);
    return field == null || field.children().isEmpty() ? null : field.children().get(0);
  }

  public int size() {
    return byTag.size();
  }

  @Override
  public Iterator<Field> iterator() {
    return Collections.unmodifiableCollection(byTag.values()).iterator();
  }
}
