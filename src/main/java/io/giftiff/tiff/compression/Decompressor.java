package io.giftiff.tiff.compression;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.TiffRule;
import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one chunk, some rows at a time. Bad data throws no exception: a read returns fewer bytes
 * and {@link #damage} says why, so that the rows before it can be salvaged.
 */
public abstract class Decompressor implements AutoCloseable {
  /** Opens a page's chunks, on any number of threads at once. */
  public interface Factory {
    Decompressor open(Chunk chunk) throws IOException;
  }

  final Chunk chunk;
  final Encoded data;
  private @Nullable FormatException damage;

  Decompressor(Chunk chunk) {
    this.chunk = chunk;
    this.data = chunk.data();
  }

  /**
   * Decodes the next {@code length} bytes, whole rows, into {@code out} at {@code offset}. It
   * returns fewer only if the data has ended, and the rest of the range is then undefined.
   */
  public abstract int read(byte[] out, int offset, int length) throws IOException;

  /** Call it after the last row, to check the data's checksum, stop code or surplus. */
  public void finish() throws IOException {}

  /** What ended the data early, or null if it ended properly. */
  public final @Nullable FormatException damage() {
    return damage;
  }

  @Override
  public void close() {}

  final void report(TiffRule rule, String predicate) {
    chunk.findings().report(rule, data.extent().offset(), chunk.name() + " " + predicate);
  }

  /** Fails a strict read because pixels of the chunk are missing. */
  final void refuseLoss(TiffRule rule, String predicate) throws FormatException {
    Findings findings = chunk.findings();
    findings.refuseLoss(findings.at(rule, data.extent().offset(), chunk.name() + " " + predicate));
  }

  /** Reports data that ended properly, but before the last pixel. */
  public final void reportShortfall(boolean salvage) throws FormatException {
    if (!salvage) {
      refuseLoss(TiffRule.TOO_FEW_PIXELS, "ends before its last pixel");
    }
    report(TiffRule.TOO_FEW_PIXELS, "ends before its last pixel; the rest is blank");
  }

  final void reportSurplus() {
    report(TiffRule.SURPLUS_PIXELS, "holds more pixels than the page needs");
  }

  final void cutOff() {
    fail(TiffRule.DATA_CUT_OFF, "is cut off");
  }

  final void corrupt(String cause) {
    fail(TiffRule.DATA_CORRUPT, "is corrupt: " + cause);
  }

  /** Takes over the damage that an inner scheme, such as Deflate under LERC, has met. */
  final void takeDamageFrom(Decompressor inner) {
    if (damage == null) {
      damage = inner.damage;
    }
  }

  /** Records {@code e}, which a library threw, as damage. I/O failures and limits are rethrown. */
  final void libraryFailed(Exception e) throws IOException {
    data.rethrowSourceFailure();
    if (e instanceof FormatException || e instanceof LimitException) {
      throw (IIOException) e;
    }
    if (e instanceof EOFException || data.extent().cut()) {
      cutOff();
    } else {
      corrupt(Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName()));
    }
  }

  /** For an OutOfMemoryError: the heap can be too full even for a chunk within the limits. */
  final LimitException libraryOutOfMemory() {
    return new LimitException(
        Limits.Kind.IMAGE_BYTES,
        "decoding " + chunk.name() + " does not fit in the free heap; raise it with -Xmx");
  }

  private void fail(TiffRule rule, String predicate) {
    if (damage == null) {
      damage = chunk.findings().error(rule, data.extent().offset(), chunk.name() + " " + predicate);
    }
  }
}
