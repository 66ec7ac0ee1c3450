package io.giftiff.cli.codec;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.coding.Codecs;
import io.giftiff.coding.StreamCodec;
import java.io.OutputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code giftiff compress}. */
@Command(
    name = "compress",
    description = "Compress any file or pipe with Huffman, Shannon-Fano, LZ77, LZ78 or LZW.",
    sortOptions = false,
    footer = {
      "  giftiff compress --codec huffman book.txt book.huffman",
      "  giftiff compress --codec lz77 --window 4096 book.txt book.lz77",
      "  tar cf - docs | giftiff compress --codec lzw-z - docs.tar.Z"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class CompressCommand extends StreamCommand {
  @Option(
      names = "--codec",
      required = true,
      paramLabel = "NAME",
      completionCandidates = CodecOptions.Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String name;

  @Mixin private CodecOptions options;

  @Option(
      names = "--max-bits",
      paramLabel = "N",
      description = "lzw-z: the widest code, 9 to 16 (default 16).")
  private @Nullable Integer maxBits;

  @Option(
      names = "--watch-ratio",
      description =
          "lzw-gif, lzw-tiff, lzw-pdf, lzw-pdf-late: also clear the table when the ratio falls.")
  private boolean watchRatio;

  @Override
  public Integer call() {
    StreamCodec codec = withLzwOptions(withTableOption(options.codec(name)));
    return run(
        (in, out) -> {
          // Not closed after a failure: that would end a partial stream as if it were whole.
          OutputStream encoder = codec.encoder(out);
          IOUtils.copyLarge(in, encoder, new byte[1 << 16]);
          encoder.close();
        });
  }

  private StreamCodec withLzwOptions(StreamCodec codec) {
    if (maxBits != null) {
      CodecOptions.requireCodec(codec, "--max-bits", "lzw-z");
    }
    if (watchRatio) {
      CodecOptions.requireCodec(
          codec, "--watch-ratio", "lzw-gif", "lzw-tiff", "lzw-pdf", "lzw-pdf-late");
      return Codecs.lzw(codec.name(), codec.dialect().orElseThrow().withRatioWatch(true));
    }
    try {
      return maxBits == null ? codec : Codecs.unixCompress(maxBits);
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--max-bits: " + e.getMessage());
    }
  }
}
