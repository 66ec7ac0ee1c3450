package io.giftiff.tiff.compression;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.jpeg.JdkJpeg;
import io.giftiff.jpeg.JpegHeader;
import io.giftiff.jpeg.JpegParser;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.YCbCr;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** TIFF Technical Note 2: each chunk is a JPEG, whose tables may be in the JPEGTables tag. */
class Jpeg extends PictureDecompressor {
  /** The most that the JDK's reader takes. */
  private static final int MOST_COMPONENTS = 4;

  final Directory directory;
  final Layout layout;
  private final byte[] sharedSegments;

  Jpeg(Chunk chunk, Directory directory, Layout layout, byte[] sharedSegments) {
    super(chunk, layout);
    this.directory = directory;
    this.layout = layout;
    this.sharedSegments = sharedSegments;
  }

  static Factory factory(Directory directory, Layout layout) throws IOException {
    requireIntegers(directory, layout);
    Field tables = directory.field(Tags.JPEG_TABLES);
    byte[] shared =
        tables == null
            ? new byte[0]
            : Arrays.copyOf(tables.bytes(), Math.min(tables.bytes().length, 1 << 14));
    return chunk -> new Jpeg(chunk, directory, layout, shared);
  }

  static void requireIntegers(Directory directory, Layout layout) throws FormatException {
    Samples samples = layout.samples();
    if (!samples.isUniform() || samples.depth() > 16 || samples.format() == NumberKind.FLOAT) {
      throw directory.unsupported(Tags.BITS_PER_SAMPLE, "JPEG with these sample depths");
    }
  }

  /** The chunk's own segments and coded data. */
  byte[] storedBytes() throws IOException {
    return data.rest(chunk.limits());
  }

  /** Lets old-style JPEG supply what its streams lack. */
  void complete(JpegHeader header, byte[] bytes, int dataStart) throws IOException {}

  boolean meansDamage(String warning) {
    return JdkJpeg.meansDamage(warning);
  }

  @Override
  final @Nullable Raster decode() throws IOException {
    byte[] bytes = storedBytes();
    JpegHeader header = new JpegHeader();
    JpegParser.parseHeader(sharedSegments, header);
    data.account().decode(sharedSegments.length);
    int dataStart = JpegParser.parseHeader(bytes, header);
    complete(header, bytes, dataStart);
    if (!header.hasFrame() || !header.has(Segments.SCAN) || header.components() < 1) {
      libraryFailed(new IIOException("its JPEG header is incomplete"));
      return null;
    }
    int dataEnd = endOfScans(bytes, dataStart);
    requireSupported(header);
    if (header.height() == 0) { // the height follows the data, in a DNL segment
      header.setSize(header.width(), chunk.rows());
    }
    boolean lossless = header.process() == Segments.LOSSLESS;
    if (!admits(header.width(), header.height(), header.components() * (lossless ? 4 : 1))) {
      return null;
    }
    if (header.mendSequentialScan()) {
      report(
          TiffRule.JPEG_WARNING, "has a sequential JPEG scan that does not name all coefficients");
    }
    checkAgainstPage(header);
    Raster raster =
        decode(
            lossless ? losslessReader() : JdkJpeg.reader(),
            header.stream(bytes, dataStart, dataEnd));
    if (raster instanceof WritableRaster pixels
        && !lossless
        && layout.samples().photometric() == Photometric.RGB
        && header.isClearlyYCbCr()) {
      report(TiffRule.JPEG_MISMATCH, "holds YCbCr, though the page says RGB");
      YCbCr.jfif(8).apply(pixels, 0, pixels.getHeight());
    }
    return raster;
  }

  private void requireSupported(JpegHeader header) throws FormatException {
    if (header.process() > Segments.LOSSLESS) {
      throw chunk.unsupported("arithmetic or hierarchical JPEG");
    }
    if (header.process() != Segments.LOSSLESS && header.precision() != 8) {
      throw chunk.unsupported(header.precision() + "-bit lossy JPEG");
    }
    if (header.components() > MOST_COMPONENTS) {
      throw chunk.unsupported("JPEG of " + header.components() + " components");
    }
  }

  /** Reports where the JPEG is not what the page's tags say. libtiff refuses most of these. */
  void checkAgainstPage(JpegHeader header) throws IOException {
    // Many writers pad the last strip to the height of the others.
    boolean mayBePadded =
        !layout.tiled() && (chunk.rows() < layout.chunkHeight() || layout.chunksDown() == 1);
    if (header.width() != chunk.width() || header.height() > chunk.rows() && !mayBePadded) {
      report(
          TiffRule.JPEG_MISMATCH,
          String.format(
              Locale.ROOT,
              "holds a JPEG of %dx%d, not %dx%d",
              header.width(),
              header.height(),
              chunk.width(),
              chunk.rows()));
    }
    if (header.components() > chunk.samples()) {
      report(
          TiffRule.JPEG_MISMATCH,
          "holds a JPEG of " + header.components() + " components, not " + chunk.samples());
    }
    if (header.precision() != layout.samples().depth()) {
      report(
          TiffRule.JPEG_MISMATCH,
          "holds a JPEG of " + header.precision() + " bits, not " + layout.samples().depth());
    }
    if (!hasPagesSampling(header)) {
      report(TiffRule.JPEG_MISMATCH, "holds a JPEG whose subsampling is not the page's");
    }
    if (header.process() == Segments.LOSSLESS) {
      report(TiffRule.UNCOMMON, "holds lossless JPEG, which most builds of libtiff do not read");
    }
  }

  /** Only chroma may be subsampled. Without the tag, libtiff takes the JPEG's own factors. */
  private boolean hasPagesSampling(JpegHeader header) throws IOException {
    for (int component = 1; component < header.components(); component++) {
      if (header.sampling(component) != JpegHeader.NOT_SUBSAMPLED) {
        return false;
      }
    }
    if (layout.planar() || layout.samples().photometric() != Photometric.YCBCR) {
      return header.sampling(0) == JpegHeader.NOT_SUBSAMPLED;
    }
    long[] tagged = directory.integers(Tags.YCBCR_SUBSAMPLING, 2);
    int across = header.sampling(0) >> 4;
    int down = header.sampling(0) & 0xf;
    return tagged.length == 2 ? tagged[0] == across && tagged[1] == down : across != 3 && down != 3;
  }

  private @Nullable Raster decode(ImageReader reader, byte[] stream) throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    Raster raster = null;
    try (ImageInputStream in = new ByteArrayImageInputStream(stream)) {
      reader.setInput(in, true, true);
      raster = reader.readRaster(0, null);
    } catch (IOException | RuntimeException e) {
      libraryFailed(e);
    } finally {
      reader.dispose();
    }
    for (String warning : warnings) {
      if (meansDamage(warning)) {
        libraryFailed(new IIOException(warning));
      } else {
        report(TiffRule.JPEG_WARNING, "may have wrong pixels; the JPEG decoder warns: " + warning);
      }
    }
    return raster;
  }

  private ImageReader losslessReader() throws IOException {
    OptionalLibrary.LOSSLESS_JPEG.require(chunk.findings());
    return Lossless.reader();
  }

  /**
   * The index at which to cut {@code bytes} so that no decoder can find too many scans. A seeming
   * end marker may lie inside a comment, so the count goes on past it.
   */
  private int endOfScans(byte[] bytes, int from) throws FormatException {
    boolean ended = false;
    for (int i = from, scans = 1; i + 1 < bytes.length; i++) {
      if (bytes[i] != -1) {
        continue;
      }
      ended |= bytes[i + 1] == (byte) Segments.END_OF_IMAGE;
      if (bytes[i + 1] == (byte) Segments.SCAN && ++scans > JpegParser.MOST_SCANS) {
        if (!ended) {
          throw chunk.unsupported(
              "a JPEG with too many scans (over " + JpegParser.MOST_SCANS + ")");
        }
        return i;
      }
    }
    return bytes.length;
  }

  /** A class of its own, so that baseline JPEG loads without the optional library. */
  private static final class Lossless {
    static ImageReader reader() throws IOException {
      JPEGImageReaderSpi provider = new JPEGImageReaderSpi();
      JdkJpeg.introduce(provider);
      return provider.createReaderInstance();
    }
  }
}
