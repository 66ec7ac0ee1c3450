package io.giftiff.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Profiles;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.PluginReader;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that aim at the reader's time or memory, or at a library behind it. */
class HostileTiffTest {
  private static BufferedImage read(byte[] file) throws IOException {
    return Plugins.OURS.read("tiff", file);
  }

  private static void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(IIOException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16})
  void grayBeyondItsAssociatedAlphaShowsAsWhite(int depth) throws IOException {
    byte[] pixel = depth == 8 ? new byte[] {100, 3} : new byte[] {100, 100, 3, 3};
    BufferedImage image =
        read(
            new TiffRecipe(1, 1)
                .samples(Photometric.BLACK_IS_ZERO, 2, depth)
                .with(Tags.EXTRA_SAMPLES, Samples.ASSOCIATED_ALPHA)
                .strip(pixel)
                .build());

    assertThat(image.getRGB(0, 0)).isEqualTo(0x03ffffff);
    assertThat(image.getRaster().getSample(0, 0, 0) & 0xff).isEqualTo(100);
  }

  @Test
  void theRowsAboveARegionCountAsWork() {
    ImageReader reader = Plugins.OURS.reader("tiff", HostileTiffs.endlessFax());
    ReadParam lastRow = new ReadParam();
    lastRow.setSourceRegion(new Rectangle(0, 79_999, 1, 1));

    assertThatThrownBy(() -> reader.read(0, lastRow))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("which its file cannot hold");
  }

  @Test
  void stripsCannotAllNameOneLongStream() {
    byte[] idle = new byte[100_000];
    Arrays.fill(idle, 0, idle.length - 2, (byte) 128); // PackBits' "no operation"

    assertRefused(HostileTiffs.tinyStrips(Compression.PACKBITS, idle), "overlap many times over");
  }

  @Test
  void stripsCannotEachHoldFarMoreThanTheyNeed() throws IOException {
    assertRefused(
        HostileTiffs.tinyStrips(Compression.ZSTD, HostileTiffs.zstdRuns(64, 1 << 17)),
        "many times more than its pixels");
    assertRefused(
        HostileTiffs.tinyStrips(Compression.JPEG, HostileTiffs.tallJpeg()),
        "many times more than its pixels");
  }

  @Test
  void zstandardIsNotBufferedToTheSizeThatItClaims() throws IOException {
    byte[] file = HostileTiffs.smallPage(Compression.ZSTD, HostileTiffs.zstdRuns(16_000, 1 << 17));

    assertThat(read(file).getRGB(15, 15)).isEqualTo(0xff090909);
  }

  @Test
  void aZstandardBlockBeyondTheLegalSizeIsDamage() {
    assertRefused(
        HostileTiffs.smallPage(Compression.ZSTD, HostileTiffs.zstdRuns(1, 1 << 20)), "is corrupt");
  }

  @Test
  void zstandardCannotComeInEndlessTinyBlocks() throws IOException {
    IntFunction<byte[]> row =
        width ->
            new TiffRecipe(width, 1)
                .compression(Compression.ZSTD)
                .strip(HostileTiffs.zstdRuns(width, 1))
                .build();

    assertThat(read(row.apply(10_000)).getRaster().getSample(9999, 0, 0)).isEqualTo(9);
    assertRefused(row.apply(100_000), "is corrupt");
  }

  @Test
  void anLzmaDictionaryOverTheLimitIsNoDamage() throws IOException {
    ImageReader reader =
        Plugins.OURS.reader("tiff", Files.readAllBytes(Path.of("samples/tiff/rgb-lzma.tif")));
    ReadParam param = new ReadParam();
    param.setLimits(Limits.defaults().with(Limits.Kind.IMAGE_BYTES, 1 << 20));

    assertThatThrownBy(() -> reader.read(0, param))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("LZMA dictionary");
  }

  @Test
  void scansBehindAFalseEndMarkerAreNotAllDecoded() throws IOException {
    byte[] jpeg = TiffSeeds.progressiveJpeg();
    // The decoder would refuse this second frame header if it got so far.
    byte[] scans = HostileTiffs.withHiddenScans(jpeg, 200);
    byte[] data =
        ByteBuffer.allocate(scans.length + jpeg.length)
            .put(scans, 0, scans.length - 2)
            .put(jpeg)
            .array();

    assertThat(read(HostileTiffs.smallPage(Compression.JPEG, data)).getWidth()).isEqualTo(16);
  }

  @Test
  void aWebPPictureIsJudgedByItsOwnSize() {
    assertRefused(
        HostileTiffs.smallPage(Compression.WEBP, HostileTiffs.webPLargerThanItsCanvas()),
        "a picture of 16383x16383");
  }

  @Test
  void aWebPTransformMayComeOnce() throws IOException {
    byte[] once = HostileTiffs.smallPage(Compression.WEBP, HostileTiffs.losslessWebP(16, 1, 3));
    byte[] twice = HostileTiffs.smallPage(Compression.WEBP, HostileTiffs.losslessWebP(16, 2, 3));

    assertThat(read(once).getRGB(15, 15)).isEqualTo(0xff000000);
    assertRefused(twice, "names a transform twice");
  }

  @Test
  void webPCodesCountAgainstTheLimit() {
    assertRefused(
        HostileTiffs.smallPage(Compression.WEBP, HostileTiffs.losslessWebP(16, 0, 0xffff)),
        "the WebP decoder for strip 1 needs");
  }

  @Test
  void aWebPIsNotDecodedPastItsEnd() {
    byte[] manyGroups = HostileTiffs.losslessWebP(16, 0, 1000);
    ByteBuffer.wrap(manyGroups).order(ByteOrder.LITTLE_ENDIAN).putInt(16, 40); // the chunk's length

    assertRefused(HostileTiffs.smallPage(Compression.WEBP, manyGroups), "its WebP data ends early");
  }

  @Test
  void aBlankWebPPassesHoweverWellItCompresses() throws IOException {
    byte[] file =
        new TiffRecipe(512, 512)
            .samples(Photometric.RGB, 3, 8)
            .compression(Compression.WEBP)
            .strip(HostileTiffs.losslessWebP(512, 0, 0))
            .build();

    assertThat(read(file).getRGB(511, 511)).isEqualTo(0xff000000);
  }

  @Test
  void aProfileThatCannotHoldItsGridIsIgnored() {
    assertThat(Profiles.parse(HostileTiffs.profileWithHugeGrid())).isNull();
  }

  @Test
  void pagesCannotShareMetadataWithoutBound() throws IOException {
    PluginReader reader =
        (PluginReader) Plugins.OURS.reader("tiff", HostileTiffs.pagesSharingAValue(5000));
    reader.setLimits(Limits.defaults().with(Limits.Kind.METADATA_BYTES, 200_000));
    for (int again = 0; again < 500; again++) {
      reader.getImageMetadata(0);
    }

    assertThatThrownBy(
            () -> {
              for (int i = 0; i < reader.getNumImages(true); i++) {
                reader.getImageMetadata(i);
              }
            })
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("the metadata that the pages share");
  }

  @Test
  void eachStringOfAFieldCountsAsMetadata() throws IOException {
    byte[] letters = "a\0".repeat(10_000).getBytes(StandardCharsets.US_ASCII);
    byte[] file =
        new TiffRecipe(1, 1).with(Field.ofBytes(Tags.DATE_TIME, FieldType.ASCII, letters)).build();
    PluginReader reader = (PluginReader) Plugins.OURS.reader("tiff", file);
    reader.setLimits(Limits.defaults().with(Limits.Kind.METADATA_BYTES, 100_000));

    assertThatThrownBy(() -> reader.getImageMetadata(0))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("the metadata tree");
  }
}
