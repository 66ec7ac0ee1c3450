package io.giftiff.coding;

import static io.giftiff.coding.Streams.ascii;
import static io.giftiff.coding.Streams.codec;
import static io.giftiff.coding.Streams.decode;
import static io.giftiff.coding.Streams.encode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.giftiff.lzw.CodecException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ContainerTest {
  private static final byte[] TEXT = ascii("abracadabra, abracadabra, said the cadaver");

  static Stream<String> names() {
    return Codecs.all().stream().filter(ContainerCodec.class::isInstance).map(StreamCodec::name);
  }

  /** The bits follow docs/reference/container.md, so that the format cannot drift from it. */
  @ParameterizedTest
  @CsvSource({
    "huffman, 01 00000000 00000000, 010 0000001100010 011 1 1  0 0 1",
    "huffman-2, 02 00000000 00000000, 1 00000000000000110000101100010 011  0 01100010",
    "shannon-fano, 03 00000000 00000000, 010 0000001100010 011 1 1  0 0 1",
    "lz77, 04 00008000 00000020, 000000000000000 00000 01100001  000000000000000 00001 01100010",
    "lz78, 05 00010000 00000000, 01100001  1 01100010",
    "lzw-huffman, 06 00000000 00000000, 00100  010 0000001100010 011 1 1  0 0 1  1 1 1"
  })
  void writesTheDocumentedLayout(String name, String settings, String fields) throws IOException {
    byte[] header = HexFormat.of().parseHex(("8947540a01" + settings).replace(" ", ""));
    CRC32 checksum = new CRC32();
    checksum.update(header);
    checksum.update(ascii("aab"));
    int crc = (int) checksum.getValue();
    String bits = fields.replace(" ", "");
    int size = (bits.length() + 7) / 8;
    ByteBuffer expected = ByteBuffer.allocate(38 + size).put(header);
    expected.putInt(3).putInt(size).putInt(crc);
    for (int i = 0; i < size; i++) {
      expected.put((byte) Integer.parseInt(bits + "0000000", 8 * i, 8 * i + 8, 2));
    }
    expected.putInt(0).putInt(0).putInt(crc);
    assertThat(encode(codec(name), ascii("aab"))).isEqualTo(expected.array());
    assertThat(decode(codec(name), expected.array())).isEqualTo(ascii("aab"));
    assertThat(Codecs.recognize(header)).contains(codec(name));
  }

  @ParameterizedTest
  @MethodSource("names")
  void noticesEveryCut(String name) throws IOException {
    byte[] coded = encode(codec(name), TEXT);
    for (int length = 4; length < coded.length; length++) {
      assertRefused(name, Arrays.copyOf(coded, length), "cut off");
    }
    assertRefused(name, Arrays.copyOf(coded, coded.length + 1), "other data follows");
  }

  /** A few bits, such as padding, mean nothing, so the right text is a fair outcome too. */
  @ParameterizedTest
  @MethodSource("names")
  void noFlippedBitGivesAWrongText(String name) throws IOException {
    byte[] coded = encode(codec(name), TEXT);
    for (int bit = 0; bit < 8 * coded.length; bit++) {
      byte[] damaged = coded.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      try {
        assertThat(decode(codec(name), damaged)).isEqualTo(TEXT);
      } catch (CodecException e) {
        assertThat(e).hasMessageMatching(".*(damaged|cut off|magic|version|compressed with).*");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("io.giftiff.coding.RoundTripTest#names")
  void anyDamageIsAnIoExceptionAtWorst(String name) throws IOException {
    Random random = new Random(1);
    byte[] coded = encode(codec(name), Streams.prose(600, 1));
    for (int round = 0; round < 400; round++) {
      byte[] damaged = coded.clone();
      byte[] noise = Streams.noise(1 + random.nextInt(8), round);
      int at = random.nextInt(round % 2 == 0 ? 60 : coded.length - noise.length);
      System.arraycopy(noise, 0, damaged, at, noise.length);
      assertThat(catchThrowable(() -> decode(codec(name), damaged)))
          .matches(thrown -> thrown == null || thrown instanceof IOException);
    }
  }

  @Test
  void huffmanCodingShrinksLzwCodes() throws IOException {
    byte[] text = Streams.prose(500_000, 1);
    assertThat(encode(codec("lzw-huffman"), text).length)
        .isLessThan(encode(codec("lzw-gif"), text).length * 99 / 100);
  }

  @Test
  void saysWhatAWrongStreamIs() throws IOException {
    byte[] coded = encode(codec("lz78"), TEXT);
    assertRefused("huffman", coded, "compressed with lz78, not huffman");
    assertRefused("huffman", TEXT, "not huffman data");
    assertRefused("lzw-z", coded, "not .Z data");
    assertRefused("lzw-z", new byte[] {0x1f, (byte) 0x9d, (byte) 0x91}, "17 bits");
    coded[4] = 2;
    assertRefused("lz78", coded, "version 2");
  }

  @Test
  void noticesALostBlockAndKeepsFailing() throws IOException {
    byte[] coded = encode(codec("huffman"), new byte[2 * ContainerCodec.BLOCK]);
    int block = (coded.length - ContainerHeader.SIZE - ContainerCodec.BLOCK_HEADER) / 2;
    System.arraycopy(
        coded,
        ContainerHeader.SIZE + block,
        coded,
        ContainerHeader.SIZE,
        block + ContainerCodec.BLOCK_HEADER);
    try (InputStream decoder = codec("huffman").decoder(new ByteArrayInputStream(coded))) {
      assertThatThrownBy(decoder::read).hasMessageContaining("at byte 14 is damaged: its CRC-32");
      assertThatThrownBy(decoder::read).isInstanceOf(CodecException.class);
    }
  }

  private static void assertRefused(String name, byte[] coded, String cause) {
    assertThatThrownBy(() -> decode(codec(name), coded))
        .isInstanceOf(CodecException.class)
        .hasMessageContaining(cause);
  }
}
