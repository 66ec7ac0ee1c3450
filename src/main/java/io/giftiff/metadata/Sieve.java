package io.giftiff.metadata;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Decides which metadata survives a change of pixels, and collects the names of the rest for one
 * warning.
 *
 * <p>An item stays only if it is known to describe the subject or the capture, or is too small to
 * hold a picture. So a vendor that we do not know cannot leak what a crop or a redaction removed.
 */
public final class Sieve {
  private static final int MOST_NAMES = 20;
  private static final int LONGEST_NAME = 80;
  private static final int LONGEST_LINE = 512;

  /** Base64 and hex have no spaces, and words, names and links are shorter than this. */
  private static final Pattern ENCODED = Pattern.compile("\\S{128}");

  /**
   * The signatures of embedded pictures: raw JPEG and PNG, five formats in Base64, and hex JPEG.
   */
  private static final Pattern PICTURE =
      Pattern.compile(
          "\\xff\\xd8\\xff[\\xc0\\xc4\\xdb\\xe0-\\xef\\xfe]|\\x89PNG\r\n"
              + "|(/9j/|iVBORw0KGgo|R0lGOD|SUkqA|TU0AK|UklGR)[A-Za-z0-9+/]{32}"
              + "|(?i:ffd8ff\\p{XDigit}{32}|0xff 0xd8 0xff)");

  private final boolean trusting;
  private final Set<String> names = new LinkedHashSet<>();

  private Sieve(boolean trusting) {
    this.trusting = trusting;
  }

  /** The sieve for metadata that came with the old pixels. */
  public static Sieve strict() {
    return new Sieve(/* trusting= */ false);
  }

  /** The sieve for metadata that a caller may have added to. It drops only copies of a picture. */
  static Sieve trusting() {
    return new Sieve(/* trusting= */ true);
  }

  /**
   * Whether an item is to be left out, in which case its {@code name} is noted.
   *
   * @param descriptive whether it is known to describe the subject or the capture, or is brief
   * @param content its bytes as Latin-1, or its text
   */
  boolean drops(String name, boolean descriptive, String content) {
    boolean drops = !(descriptive || trusting) || PICTURE.matcher(content).find();
    if (drops) {
      note(name);
    }
    return drops;
  }

  /** Whether to drop the ImageDescription {@code caption}, because a picture is embedded in it. */
  public boolean dropsCaption(Field caption) {
    return drops(TagSets.name(TagSets.PAGE, caption.tag()), true, content(caption.bytes()));
  }

  /** Notes the {@code name} of something that has been left out. */
  public void note(String name) {
    if (names.size() <= MOST_NAMES) {
      names.add(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    }
  }

  /** Whether {@code text} is one line such as a person might write. */
  static boolean isLine(String text) {
    return text.length() <= LONGEST_LINE
        && text.strip().lines().count() <= 1
        && !ENCODED.matcher(text).find();
  }

  /** The {@code bytes} as the content that {@link #drops} takes. */
  static String content(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Gives the one warning, if anything has been left out. */
  public void report(Consumer<String> warnings) {
    if (!names.isEmpty()) {
      warnings.accept(
          "metadata that may show or describe the old pixels is left out: "
              + names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
              + (names.size() > MOST_NAMES ? " and more" : ""));
    }
  }
}
