package io.giftiff.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Main;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.plugin.Limits;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.verify.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import javax.imageio.ImageReadParam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TIFFs that ask for just under and just over what the default limits allow in a heap of 64 MB. */
@Tag("slow")
class SmallHeapTest {
  /** A file that grows with a size, and the size at which it is well over its limit. */
  enum Growing {
    TALL_IMAGE(70_000, rows -> blank(1000, rows).build()),
    WIDE_IMAGE(5_000_000, width -> blank(width, 15).with(Tags.PREDICTOR, 3).build()),
    WIDE_BILEVEL(40_000_000, width -> blank(width, 1).with(Tags.BITS_PER_SAMPLE, 1).build()),
    JPEG_STRIPS(
        100, strips -> strips(strips, Compression.JPEG, TiffSeeds.losslessJpeg(1000, 1000, 1))),
    ZSTANDARD_STRIPS(
        100, strips -> strips(strips, Compression.ZSTD, HostileTiffs.zstdRuns(70, 1 << 17))),
    OPAQUE_FIELD(5_000_000, size -> field(Tags.XMP, FieldType.UNDEFINED, size)),
    TEXT_FIELD(5_000_000, size -> field(Tags.DATE_TIME, FieldType.ASCII, size)),
    NUMBER_FIELD(1_500_000, size -> field(Tags.X_RESOLUTION, FieldType.BYTE, size)),
    COLOR_MAP(400_000, size -> field(Tags.COLOR_MAP, FieldType.SHORT, size & ~1)),
    PAGES(300_000, pages -> HostileTiffs.pagesSharingAValue(pages));

    private final int greatest;
    private final IntFunction<byte[]> file;

    Growing(int greatest, IntFunction<byte[]> file) {
      this.greatest = greatest;
      this.file = file;
    }
  }

  @ParameterizedTest
  @EnumSource(Growing.class)
  void neverRunsOutOfMemory(Growing kind) throws Exception {
    Processes.Result result = Processes.run(Processes.java("64m", SmallHeapTest.class, kind));
    assertThat(result.exit()).as(result.err()).isZero();
  }

  /** Its 20 MB of bits would be 160 MB with a byte for each pixel. */
  @ParameterizedTest
  @ValueSource(strings = {"lzw", "g4"})
  void aLargeBilevelPageIsConverted(String compression, @TempDir Path folder) throws Exception {
    byte[] whiteRows = new byte[40_000 / Byte.SIZE];
    Arrays.fill(whiteRows, (byte) -1);
    TiffRecipe page =
        new TiffRecipe(4000, 40_000)
            .samples(Photometric.WHITE_IS_ZERO, 1, 1)
            .compression(Compression.GROUP_4);
    Path in = Files.write(folder.resolve("in.tif"), page.strip(whiteRows).build());
    Path out = folder.resolve("out.tif");
    Processes.succeed(
        Processes.java("128m", Main.class, "convert", in, out, "--compression", compression));
    assertThat(new Verifier().verify(out).images())
        .isEqualTo(new Verifier().verify(in).images())
        .hasSize(1);
  }

  /** Reads one kind of file at sizes that shrink slowly, so that some come close to the limit. */
  public static void main(String[] args) throws IOException {
    Growing kind = Growing.valueOf(args[0]);
    for (int size = kind.greatest; size > kind.greatest / 3; size -= 1 + size / 25) {
      byte[] file = kind.file.apply(size);
      new TiffTarget(Limits.defaults()).run(file);
      ImageReadParam oneBand = new ImageReadParam();
      oneBand.setSourceBands(new int[] {0});
      Step.attempt(() -> Plugins.OURS.reader("tiff", file).read(0, oneBand));
    }
  }

  private static TiffRecipe blank(int width, int height) {
    return new TiffRecipe(width, height)
        .compression(Compression.ZLIB)
        .strip(TiffSeeds.deflate(new byte[10_000]));
  }

  private static byte[] strips(int count, Compression compression, byte[] data) {
    return new TiffRecipe(1000, 1000L * count)
        .with(Tags.ROWS_PER_STRIP, 1000)
        .compression(compression)
        .strips(count, data)
        .build();
  }

  /** Its bytes are 200, 200, 200 and 0 in turn: long as decimal text, and short as strings. */
  private static byte[] field(int tag, FieldType type, int size) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) (i % 4 == 3 ? 0 : 200);
    }
    return blank(1, 1).with(Field.ofBytes(tag, type, bytes)).build();
  }
}
