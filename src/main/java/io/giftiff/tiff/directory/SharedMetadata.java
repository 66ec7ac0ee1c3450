package io.giftiff.tiff.directory;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.LimitChecks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Bounds how often a file's pages make us load the same metadata. If half a file were tiny pages
 * that each point to the other half, reading them all would take quadratic time.
 */
final class SharedMetadata {
  /** Metadata that is not shared takes at most this multiple of the file's size in memory. */
  private static final int OWN = 32;

  /** Real files share too, such as one large ICC profile among a thousand pages. */
  private static final int REPEATS = 64;

  /** What each page was charged, by its number, so that loading it again costs nothing. */
  private long[] charged = {};

  /** The same for masks and overviews, which share their page's number, by their offsets. */
  private final Map<Long, Long> chargedParts = new HashMap<>();

  private long total;

  /** Counts the {@code bytes} of metadata loaded for {@code page}, and checks the limit. */
  synchronized void charge(Directory page, long bytes) throws LimitException {
    int number = page.findings().page();
    if (number >= charged.length) {
      charged = Arrays.copyOf(charged, number + number / 2 + 1);
    }
    if (page.findings().part().isEmpty()) {
      total += Math.max(0, bytes - charged[number]);
      charged[number] = Math.max(bytes, charged[number]);
    } else {
      total += Math.max(0, bytes - chargedParts.getOrDefault(page.offset(), 0L));
      chargedParts.merge(page.offset(), bytes, Math::max);
    }
    LimitChecks.check(
        page.limits(),
        Limits.Kind.METADATA_BYTES,
        (total - OWN * page.source().extent()) / REPEATS,
        "loading the metadata that the pages share");
  }
}
