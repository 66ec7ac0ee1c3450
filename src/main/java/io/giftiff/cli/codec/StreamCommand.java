package io.giftiff.cli.codec;

import io.giftiff.cli.support.Subcommand;
import io.giftiff.coding.Codecs;
import io.giftiff.coding.StreamCodec;
import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.io.function.IOBiConsumer;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What compress and decompress share: one input, passed through a codec to one output. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
abstract class StreamCommand extends Subcommand {

  @Parameters(index = "0", paramLabel = "IN", description = "A file, or - for standard input.")
  private String input;

  @Parameters(index = "1", paramLabel = "OUT", description = "A file, or - for standard output.")
  private String output;

  @Option(
      names = "--force",
      description = "Overwrite OUT if it exists, or write binary data to a terminal.")
  private boolean force;

  @Option(
      names = "--keep-table",
      description =
          "lzw-gif, lzw-welch: go on with a full table instead of starting afresh. An lzw-welch"
              + " stream does not record this, so give it to both compress and decompress.")
  private boolean keepTable;

  final StreamCodec withTableOption(StreamCodec codec) {
    if (!keepTable) {
      return codec;
    }
    CodecOptions.requireCodec(codec, "--keep-table", "lzw-gif", "lzw-welch");
    return Codecs.lzw(
        codec.name(), codec.dialect().orElseThrow().withFullTable(LzwDialect.FullTable.KEEP));
  }

  /** Has {@code filter} pass all of the input to the output, and returns the exit code. */
  final int run(IOBiConsumer<InputStream, OutputStream> filter) {
    try (InputStream in = open(input)) {
      // A file is replaced only after the input has been read, but a stream is written at once.
      if (isStandardOutput(output)) {
        requireDistinct(input, output);
      }
      writeLike(input, output, force, out -> filter.accept(in, out));
      return SUCCESS;
    } catch (IOException e) {
      return fail(input, e);
    }
  }
}
