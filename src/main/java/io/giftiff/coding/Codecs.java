package io.giftiff.coding;

import io.giftiff.lzw.LzwDialect;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The stream codecs, by name or with settings. */
public final class Codecs {
  /** How many of a stream's first bytes {@link #recognize} needs. */
  public static final int SIGNATURE_BYTES = ContainerHeader.SIZE;

  private static final List<StreamCodec> ALL =
      List.of(
          PrefixCoder.HUFFMAN,
          PrefixCoder.HUFFMAN_PAIRS,
          PrefixCoder.SHANNON_FANO,
          lz77(Lz77.DEFAULT),
          lz78(Lz78.DEFAULT),
          lzw("lzw-gif", LzwDialect.gif(8)),
          lzw("lzw-tiff", LzwDialect.TIFF),
          lzw("lzw-pdf", LzwDialect.TIFF),
          lzw("lzw-pdf-late", LzwDialect.PDF_LATE),
          lzw("lzw-welch", LzwDialect.WELCH),
          unixCompress(LzwDialect.MAX_WIDTH),
          new LzwHuffmanCoder());

  private Codecs() {}

  /** Every codec, with its default settings. */
  public static List<StreamCodec> all() {
    return ALL;
  }

  /** The codec that has this name, in any letter case. */
  public static Optional<StreamCodec> named(String name) {
    return ALL.stream().filter(codec -> codec.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The codec whose signature {@code start} begins with. Bare LZW streams have none. */
  public static Optional<StreamCodec> recognize(byte[] start) {
    return (UnixCompressCodec.hasMagic(start)
            ? Optional.of(UnixCompressCodec.NAME)
            : ContainerHeader.codecName(start))
        .flatMap(Codecs::named);
  }

  /** {@code lz77} with the given {@code settings}. A decoder takes them from the stream. */
  public static StreamCodec lz77(Lz77 settings) {
    return new Lz77Coder(settings);
  }

  /** {@code lz78} with the given {@code settings}. A decoder takes them from the stream. */
  public static StreamCodec lz78(Lz78 settings) {
    return new Lz78Coder(settings);
  }

  /**
   * {@code lzw-z}, the {@code .Z} files of Unix compress.
   *
   * @param maxBits the widest code to write, 9 to 16; a decoder takes it from the stream
   */
  public static StreamCodec unixCompress(int maxBits) {
    return new UnixCompressCodec(maxBits);
  }

  /** Bare LZW codes in {@code dialect}, without a header. The decoder needs the same dialect. */
  public static StreamCodec lzw(String name, LzwDialect dialect) {
    return new BareLzwCodec(Objects.requireNonNull(name), Objects.requireNonNull(dialect));
  }
}
