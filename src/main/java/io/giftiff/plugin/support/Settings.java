package io.giftiff.plugin.support;

import org.jspecify.annotations.Nullable;

/** Reads giftiff's system properties. */
public final class Settings {
  private Settings() {}

  /**
   * A property's value, or null. One that a security manager hides counts as not set, since an
   * exception while the providers register would disable ImageIO for every format.
   */
  public static @Nullable String get(String property) {
    try {
      return System.getProperty(property);
    } catch (SecurityException hidden) {
      return null;
    }
  }
}
