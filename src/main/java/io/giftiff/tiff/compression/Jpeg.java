package io.giftiff.tiff.compression;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.YCbCr;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** TIFF Technical Note 2: each chunk is a JPEG, whose tables may stand in a tag. */
class Jpeg extends PictureDecompressor {
  /** Real progressive files have about ten. Each costs a pass over the whole picture. */
  private static final int MOST_SCANS = 100;

  private final Samples samples;
  private final byte[] sharedSegments;

  Jpeg(Chunk chunk, Layout layout, byte[] sharedSegments) {
    super(chunk, layout);
    this.samples = layout.samples();
    this.sharedSegments = sharedSegments;
  }

  static Factory factory(Directory directory, Layout layout) throws IOException {
    requireIntegers(directory, layout);
    Field tables = directory.field(Tags.JPEG_TABLES);
    byte[] shared =
        tables == null
            ? new byte[0]
            : Arrays.copyOf(tables.bytes(), Math.min(tables.bytes().length, 1 << 14));
    return chunk -> new Jpeg(chunk, layout, shared);
  }

  static void requireIntegers(Directory directory, Layout layout) throws FormatException {
    Samples samples = layout.samples();
    if (!samples.isUniform() || samples.depth() > 16 || samples.format() == Samples.Format.FLOAT) {
      throw directory.unsupported(Tags.BITS_PER_SAMPLE, "JPEG with these sample depths");
    }
  }

  /** Lets old-style JPEG supply what its streams lack. */
  void complete(JpegHeader header, byte[] bytes, int dataStart) throws IOException {}

  @Override
  final @Nullable Raster decode() throws IOException {
    byte[] bytes = data.rest(chunk.limits());
    JpegHeader header = new JpegHeader();
    header.parse(sharedSegments);
    data.account().decode(sharedSegments.length);
    int dataStart = header.parse(bytes);
    complete(header, bytes, dataStart);
    int dataEnd = endOfScans(bytes, dataStart);
    if (!header.hasFrame()
        || !header.has(JpegHeader.SCAN)
        || header.components() < 1
        || dataEnd < 0) {
      libraryFailed(new IIOException("its JPEG header is incomplete, or it has too many scans"));
      return null;
    }
    boolean lossless = header.process() == JpegHeader.LOSSLESS;
    if (!lossless && (header.process() > JpegHeader.LOSSLESS || header.precision() != 8)) {
      throw chunk
          .findings()
          .error(
              TiffRule.UNSUPPORTED,
              data.extent().offset(),
              (header.precision() != 8
                      ? header.precision() + "-bit lossy"
                      : "arithmetic or hierarchical")
                  + " JPEG is not supported");
    }
    if (header.height() == 0) { // the height follows the data, in a DNL segment
      header.setSize(header.width(), chunk.rows());
    }
    if (!admits(header.width(), header.height(), header.components() * (lossless ? 4 : 1))) {
      return null;
    }
    if (header.width() < chunk.width()) {
      report(
          TiffRule.JPEG_MISMATCH, "holds a JPEG that is only " + header.width() + " pixels wide");
    }
    Raster raster =
        decode(
            lossless ? losslessReader() : JdkJpeg.reader(),
            header.stream(bytes, dataStart, dataEnd));
    if (raster instanceof WritableRaster pixels
        && !lossless
        && samples.photometric() == Photometric.RGB
        && header.isClearlyYCbCr()) {
      report(TiffRule.JPEG_MISMATCH, "holds YCbCr, though the page says RGB");
      YCbCr.jfif(8).apply(pixels, 0, pixels.getHeight());
    }
    return raster;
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
      if (JdkJpeg.meansDamage(warning)) {
        libraryFailed(new IIOException(warning));
      } else {
        report(TiffRule.JPEG_WARNING, "makes the JPEG decoder warn: " + warning);
      }
    }
    return raster;
  }

  private ImageReader losslessReader() throws IOException {
    OptionalLibrary.LOSSLESS_JPEG.require(chunk.findings());
    return Lossless.reader();
  }

  /**
   * Where to cut the data so that no decoder can find too many scans in it, or -1 if the picture
   * has too many. What looks like its end marker may lie inside a comment, so the count goes on
   * past it.
   */
  private static int endOfScans(byte[] bytes, int from) {
    boolean ended = false;
    for (int i = from, scans = 1; i + 1 < bytes.length; i++) {
      if (bytes[i] == -1) {
        ended |= bytes[i + 1] == (byte) JpegHeader.END_OF_IMAGE;
        if (bytes[i + 1] == (byte) JpegHeader.SCAN && ++scans > MOST_SCANS) {
          return ended ? i : -1;
        }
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
