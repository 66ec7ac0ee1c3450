package io.giftiff.cli.codec;

import io.giftiff.coding.Codecs;
import io.giftiff.coding.StreamCodec;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code giftiff decompress}. */
@Command(
    name = "decompress",
    description = "Undo compress, or read .Z files and other programs' LZW streams.",
    sortOptions = false,
    footer = {
      "  giftiff decompress book.huffman book.txt",
      "  giftiff decompress --codec lzw-pdf stream.bin stream.txt",
      "  giftiff decompress docs.tar.Z - | tar xf -"
    })
public final class DecompressCommand extends StreamCommand {
  @Option(
      names = "--codec",
      paramLabel = "NAME",
      completionCandidates = CodecOptions.Names.class,
      description = "One of ${COMPLETION-CANDIDATES}. Only bare LZW streams need it.")
  private @Nullable String name;

  @Override
  public Integer call() {
    StreamCodec named = name == null ? null : withTableOption(CodecOptions.named(name));
    return run(
        (in, out) -> {
          PushbackInputStream source = new PushbackInputStream(in, Codecs.SIGNATURE_BYTES);
          StreamCodec codec = named == null ? withTableOption(recognize(source)) : named;
          try (InputStream decoder = codec.decoder(source)) {
            IOUtils.copyLarge(decoder, out, new byte[1 << 16]);
          }
        });
  }

  private static StreamCodec recognize(PushbackInputStream source) throws IOException {
    byte[] start = source.readNBytes(Codecs.SIGNATURE_BYTES);
    source.unread(start);
    return Codecs.recognize(start)
        .orElseThrow(
            () -> new IOException("names no codec; if it is a bare LZW stream, give --codec"));
  }
}
