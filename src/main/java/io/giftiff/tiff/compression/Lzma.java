package io.giftiff.tiff.compression;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.UnsupportedOptionsException;

/** An xz stream for each chunk, as libtiff writes it. */
final class Lzma extends LibraryStream {
  /** In KiB. The strongest preset's dictionary takes 64 MiB, so no real file needs more. */
  private static final long MOST_MEMORY = 66 << 10;

  /** Keeps dictionaries, softly, from one chunk to the next. */
  private static final BasicArrayCache DICTIONARIES = new BasicArrayCache();

  private @Nullable InputStream xz;

  Lzma(Chunk chunk) {
    super(chunk);
  }

  @Override
  InputStream open() throws IOException {
    long kibibytes = Math.min(MOST_MEMORY, chunk.limits().get(Limits.Kind.IMAGE_BYTES) / 4 >> 10);
    xz =
        new ProxyInputStream(
            new SingleXZInputStream(
                CloseShieldInputStream.wrap(data), (int) kibibytes, DICTIONARIES)) {
          @Override
          protected void handleIOException(IOException e) throws IOException {
            if (e instanceof MemoryLimitException over) {
              Allocation.check(
                  chunk.limits(),
                  4 * Math.min(over.getMemoryNeeded(), MOST_MEMORY) << 10,
                  "the LZMA dictionary of " + chunk.name());
              throw chunk.unsupported("an LZMA dictionary over 64 MiB");
            }
            throw e instanceof UnsupportedOptionsException
                ? chunk.unsupported("an xz stream with these options")
                : e;
          }
        };
    return xz;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(xz);
  }
}
