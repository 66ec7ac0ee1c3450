package io.giftiff.plugin;

import org.jspecify.annotations.Nullable;

/** Reads the system properties that give the params their defaults. */
final class Settings {
  private Settings() {}

  /** A property's value, or null. One that a security manager hides counts as not set. */
  static @Nullable String get(String property) {
    try {
      return System.getProperty(property);
    } catch (SecurityException hidden) {
      return null;
    }
  }
}
