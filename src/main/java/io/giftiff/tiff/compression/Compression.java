package io.giftiff.tiff.compression;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import java.io.IOException;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** Every compression that we read. A new scheme is one class, and its lines here. */
public enum Compression {
  NONE(1, "None"),
  CCITT_RLE(2, "CCITT RLE"),
  GROUP_3(3, "CCITT T.4"),
  GROUP_4(4, "CCITT T.6"),
  LZW(5, "LZW"),
  OLD_JPEG(6, "Old JPEG"),
  JPEG(7, "JPEG"),
  ZLIB(8, "ZLib"),
  NEXT(32766, "NeXT"),
  CCITT_RLE_WORDS(32771, "CCITT RLE/W"),
  PACKBITS(32773, "PackBits"),
  THUNDERSCAN(32809, "ThunderScan"),
  PIXARLOG(32909, "PixarLog"),
  DEFLATE(32946, "Deflate"),
  LOG_LUV(34676, "LogLuv"),
  LOG_LUV_24(34677, "LogLuv"),
  LERC(34887, "LERC"),
  LZMA(34925, "LZMA"),
  ZSTD(50000, "ZSTD"),
  WEBP(50001, "WebP"),
  PIXTIFF_ZIP(50013, "PixTIFF Zip");

  private final int code;
  private final String title;

  Compression(int code, String title) {
    this.code = code;
    this.title = title;
  }

  /** The scheme whose Compression value is {@code code}, or null if we do not read it. */
  public static @Nullable Compression of(long code) {
    for (Compression compression : values()) {
      if (compression.code == code) {
        return compression;
      }
    }
    return null;
  }

  /** The scheme of the page in {@code directory}. It throws if we do not read that. */
  public static Compression of(Directory directory) throws IOException {
    long code = directory.compression();
    Compression compression = of(code);
    if (compression == null) {
      throw directory.unsupported(Tags.COMPRESSION, nameOf(code) + " compression");
    }
    return compression;
  }

  /** The name of any scheme, whether we read it or not. */
  public static String nameOf(long code) {
    Compression known = of(code);
    return known != null
        ? known.title
        : switch ((int) Math.min(code, Integer.MAX_VALUE)) {
          case 9, 10, 34661 -> "JBIG";
          case 33003, 33004, 33005, 34712 -> "JPEG 2000";
          case 50002, 52546 -> "JPEG XL";
          default -> "unknown (" + code + ")";
        };
  }

  public int code() {
    return code;
  }

  /** The name that write params use, which is the JDK's where it has one. */
  public String title() {
    return title;
  }

  /** Whether the Predictor tag applies. libtiff ignores it under any other scheme. */
  public boolean takesPredictor() {
    return switch (this) {
      case LZW, ZLIB, DEFLATE, PIXTIFF_ZIP, LZMA, ZSTD, PIXARLOG -> true;
      default -> false;
    };
  }

  public boolean isFax() {
    return this == CCITT_RLE || this == CCITT_RLE_WORDS || this == GROUP_3 || this == GROUP_4;
  }

  /** Whether the scheme is JPEG or WebP, whose pixels may lose detail if encoded again. */
  public boolean isLossy() {
    return this == JPEG || this == OLD_JPEG || this == WEBP;
  }

  public boolean isWritable() {
    return switch (this) {
      case NONE, CCITT_RLE, GROUP_3, GROUP_4, LZW, JPEG, ZLIB, DEFLATE, PACKBITS, ZSTD -> true;
      default -> false;
    };
  }

  /** Prepares to decode a page's chunks. */
  public Decompressor.Factory decoder(Directory directory, Layout layout) throws IOException {
    return switch (this) {
      case NONE -> Uncompressed::new;
      case CCITT_RLE, CCITT_RLE_WORDS, GROUP_3, GROUP_4 ->
          FaxDecoder.factory(this, directory, layout);
      case LZW -> Lzw::new;
      case OLD_JPEG -> OldJpeg.factory(directory, layout);
      case JPEG -> Jpeg.factory(directory, layout);
      case ZLIB, DEFLATE, PIXTIFF_ZIP -> Deflate::new;
      case PACKBITS -> PackBits::new;
      case NEXT -> Next.factory(directory, layout);
      case THUNDERSCAN -> ThunderScan.factory(directory, layout);
      case PIXARLOG -> PixarLog.factory(directory, layout);
      case LOG_LUV, LOG_LUV_24 -> LogLuv.factory(this, directory, layout);
      case LERC -> Lerc.factory(directory, layout);
      case LZMA -> {
        OptionalLibrary.XZ.require(directory.findings());
        yield Lzma::new;
      }
      case ZSTD -> {
        OptionalLibrary.AIRCOMPRESSOR.require(directory.findings());
        yield Zstd::new;
      }
      case WEBP -> {
        OptionalLibrary.WEBP.require(directory.findings());
        yield WebP.factory(directory, layout);
      }
    };
  }

  /**
   * Prepares to encode a page's chunks.
   *
   * @param quality from 0 to 1, or NaN for the scheme's default
   * @param fields holds the caller's options for the scheme, and gets the tags that it needs
   * @throws IIOException if the scheme cannot hold the page's samples
   */
  public Compressor encoder(Layout layout, float quality, Fields fields) throws IOException {
    return switch (this) {
      case NONE -> Uncompressed::compress;
      case CCITT_RLE, GROUP_3, GROUP_4 -> FaxEncoder.compressor(this, layout, fields);
      case LZW -> new Lzw.Encoder(Parallelism.none());
      case JPEG -> new JpegEncoder(layout, quality, fields);
      case ZLIB, DEFLATE -> new DeflateEncoder(quality);
      case PACKBITS -> PackBits::compress;
      case ZSTD -> {
        OptionalLibrary.AIRCOMPRESSOR.require(Findings.IGNORED);
        yield Zstd::compress;
      }
      default -> throw new IIOException(title + " compression is read but not written");
    };
  }
}
