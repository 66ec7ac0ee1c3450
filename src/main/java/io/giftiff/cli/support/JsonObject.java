package io.giftiff.cli.support;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object for {@link Console#printJson}, whose members keep the order they were added in. */
public final class JsonObject extends AbstractMap<String, @Nullable Object> {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  /** Adds a member, and returns this object. */
  public JsonObject with(String name, @Nullable Object value) {
    members.put(name, value);
    return this;
  }

  /** Adds each of a map's entries, and returns this object. */
  public JsonObject withAll(Map<String, ? extends @Nullable Object> more) {
    members.putAll(more);
    return this;
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return members.entrySet();
  }
}
