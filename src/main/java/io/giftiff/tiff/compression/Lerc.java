package io.giftiff.tiff.compression;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * Esri's LERC as libtiff and GDAL store it, optionally wrapped in Deflate or Zstandard. A chunk is
 * one blob of all its samples, or one blob for each band of floats if their masks differ. A masked
 * float is NaN. In a page of bytes, the mask can stand for the last band, which is then alpha.
 */
final class Lerc extends Decompressor {
  private static final int UNDER_DEFLATE = 1;
  private static final int UNDER_ZSTD = 2;

  private final Decompressor source;
  private final LercBlob.Type type;
  private final boolean endsInAlpha;
  private byte @Nullable [] pixels;
  private int delivered;

  private Lerc(Chunk chunk, Decompressor source, LercBlob.Type type, boolean endsInAlpha) {
    super(chunk);
    this.source = source;
    this.type = type;
    this.endsInAlpha = endsInAlpha;
  }

  static Factory factory(Directory directory, Layout layout) throws IOException {
    Samples samples = layout.samples();
    LercBlob.Type type = LercBlob.Type.of(samples);
    if (type == null || layout.isSubsampled(1)) {
      throw directory.unsupported(Tags.BITS_PER_SAMPLE, "LERC with these samples");
    }
    long[] parameters = directory.integers(Tags.LERC_PARAMETERS, 2);
    long wrapper = parameters.length == 2 ? parameters[1] : 0;
    if (wrapper < 0 || wrapper > UNDER_ZSTD) {
      throw directory.unsupported(Tags.LERC_PARAMETERS, "LERC under compression " + wrapper);
    }
    Compression outer =
        switch ((int) wrapper) {
          case UNDER_DEFLATE -> Compression.ZLIB;
          case UNDER_ZSTD -> Compression.ZSTD;
          default -> Compression.NONE;
        };
    Factory sources = outer.decoder(directory, layout);
    int[] extras = samples.extras();
    boolean endsInAlpha =
        samples.areUnsigned(8)
            && !layout.planar()
            && extras.length > 0
            && extras[extras.length - 1] == Samples.UNASSOCIATED_ALPHA;
    return chunk -> new Lerc(chunk, sources.open(chunk), type, endsInAlpha);
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    if (pixels == null) {
      pixels = Allocation.bytes(chunk.size(), chunk.limits(), chunk.name());
      data.account().decode(pixels.length);
      try {
        decode(pixels);
      } catch (IOException e) {
        takeDamageFrom(source);
        libraryFailed(e);
        return 0;
      }
    }
    System.arraycopy(pixels, delivered, out, offset, length);
    delivered += length;
    return length;
  }

  /**
   * The values are little-endian whatever the file's byte order, because libtiff swaps a big-endian
   * file's bytes before it gives them to LERC.
   */
  private void decode(byte[] into) throws IOException {
    ByteBuffer samples = ByteBuffer.wrap(into).order(ByteOrder.LITTLE_ENDIAN);
    BitSet mask = new BitSet();
    for (int band = 0; band < chunk.samples(); ) {
      LercBlob blob = new LercBlob(nextBlob(), chunk, type);
      boolean maskIsAlpha = endsInAlpha && blob.bands() == chunk.samples() - 1;
      boolean oneOfMany = type.isFloat() && blob.bands() == 1;
      if (!(oneOfMany || band == 0 && (maskIsAlpha || blob.bands() == chunk.samples()))) {
        throw new IIOException("its LERC data has " + blob.bands() + " bands");
      }
      blob.decode(samples, band, mask);
      band += blob.bands();
      if (maskIsAlpha) {
        mask.stream().forEach(pixel -> into[(pixel + 1) * chunk.samples() - 1] = (byte) 0xff);
        band++;
      }
    }
  }

  private ByteBuffer nextBlob() throws IOException {
    byte[] start = new byte[LercBlob.LEAST_SIZE];
    fill(start, 0);
    int size = LercBlob.size(start, chunk);
    byte[] blob = Allocation.bytes(size, chunk.limits(), chunk.name());
    data.account().decode(size);
    System.arraycopy(start, 0, blob, 0, start.length);
    fill(blob, start.length);
    return ByteBuffer.wrap(blob).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void fill(byte[] bytes, int from) throws IOException {
    if (source.read(bytes, from, bytes.length - from) < bytes.length - from) {
      throw new EOFException();
    }
  }

  @Override
  public void finish() throws IOException {
    if (source instanceof Uncompressed && !data.extent().guessed() && data.fill()) {
      reportSurplus();
    }
    source.finish();
    takeDamageFrom(source);
  }

  @Override
  public void close() {
    source.close();
  }
}
