package io.giftiff.coding;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Processes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A gigabyte goes through each encoder, a pipe and its decoder, in one small heap. */
@Tag("slow")
class GigabyteTest {
  private static final int MEGABYTES = 1024;

  @ParameterizedTest
  @MethodSource("io.giftiff.coding.RoundTripTest#names")
  void passesUnderSixtyFourMegabytes(String name) throws Exception {
    CRC32 expected = new CRC32();
    writeInput(new CheckedOutputStream(OutputStream.nullOutputStream(), expected));
    assertThat(Processes.succeed(Processes.java("64m", GigabyteTest.class, name)).out())
        .isEqualTo(((long) MEGABYTES << 20) + " " + expected.getValue());
  }

  /** Prints the length and CRC-32 of what comes out. */
  public static void main(String[] args) throws IOException {
    StreamCodec codec = Streams.codec(args[0]);
    Pipe pipe = Pipe.open();
    Thread encoding =
        new Thread(
            () -> {
              try (OutputStream out = codec.encoder(Channels.newOutputStream(pipe.sink()))) {
                writeInput(out);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    encoding.setDaemon(true);
    encoding.start();
    CRC32 checksum = new CRC32();
    try (InputStream in = codec.decoder(Channels.newInputStream(pipe.source()))) {
      long length =
          in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
      System.out.print(length + " " + checksum.getValue());
    }
  }

  /**
   * Noise needs the most memory, and prose fills the tables. Most is a short phrase over and over,
   * which costs the least time; even so, the coded data is too large to hide in the heap.
   */
  private static void writeInput(OutputStream out) throws IOException {
    byte[] noise = Streams.noise(1 << 20, 1);
    byte[] prose = Streams.prose(1 << 20, 1);
    byte[] phrase = Streams.ascii("abcdefgh".repeat(1 << 17));
    for (int i = 0; i < MEGABYTES; i++) {
      out.write(i % 16 == 0 ? noise : i % 16 == 1 ? prose : phrase);
    }
  }
}
