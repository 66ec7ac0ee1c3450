package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Synthetic;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.plugins.tiff.TIFFDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's and TwelveMonkeys' readers judge what we write, and ours judges what they do. */
class TiffWriterTest {
  private static TiffWriteParam param(String compression) {
    TiffWriteParam param = new TiffWriteParam();
    param.setCompression(compression);
    return param;
  }

  private static TIFFDirectory tags(byte[] file) throws IOException {
    return TIFFDirectory.createFromMetadata(Plugins.JDK.reader("tiff", file).getImageMetadata(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
  void writesEveryTypeAndSubImage(int type) throws IOException {
    BufferedImage whole = Pictures.noise(type, 61, 43);
    for (BufferedImage image : List.of(whole, whole.getSubimage(3, 5, 31, 17))) {
      byte[] file = Plugins.OURS.write("tiff", image, null);
      assertThat(tags(file).getTIFFField(Tags.COMPRESSION).getAsInt(0)).isEqualTo(5);
      for (Plugins judge : List.of(Plugins.JDK, Plugins.TWELVE_MONKEYS)) {
        BufferedImage back = judge.read("tiff", file);
        if (image.isAlphaPremultiplied()) {
          assertThat(Pictures.samples(back.getRaster()))
              .isEqualTo(Pictures.samples(image.getRaster()));
        } else {
          assertThat(Pictures.argb(back)).isEqualTo(Pictures.argb(image));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CCITT RLE, 12",
    "CCITT T.4, 12",
    "CCITT T.6, 12",
    "LZW, 5",
    "LZW, 11",
    "ZLib, 6",
    "Deflate, 10",
    "PackBits, 13"
  })
  void agreesWithTheJdkBothWays(String compression, int type) throws IOException {
    BufferedImage image = Pictures.noise(type, 3001, 40);
    image.createGraphics().fillRect(0, 9, 2900, 3);
    for (Plugins[] pair :
        new Plugins[][] {{Plugins.OURS, Plugins.JDK}, {Plugins.JDK, Plugins.OURS}}) {
      ImageWriteParam param = pair[0].writer("tiff").getDefaultWriteParam();
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionType(compression);
      assertThat(Pictures.argb(pair[1].read("tiff", pair[0].write("tiff", image, param))))
          .isEqualTo(Pictures.argb(image));
    }
  }

  @Test
  void readsWhatTwelveMonkeysWrites() throws IOException {
    BufferedImage image = Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 200, 150);
    ImageWriteParam param = Plugins.TWELVE_MONKEYS.writer("tiff").getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType("LZW");
    assertThat(
            Pictures.argb(
                Plugins.OURS.read("tiff", Plugins.TWELVE_MONKEYS.write("tiff", image, param))))
        .isEqualTo(Pictures.argb(image));
  }

  @Test
  void usesThePredictorOnlyWhereItHelpsAndTheJdkCanUndoIt() throws IOException {
    for (int type : new int[] {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_USHORT_GRAY}) {
      BufferedImage slope = new BufferedImage(250, 60, type);
      IntStream.range(0, 250 * 60)
          .forEach(i -> slope.getRaster().setSample(i % 250, i / 250, 0, i % 250 * (1 + i / 250)));
      assertThat(tags(Plugins.OURS.write("tiff", slope, null)).containsTIFFField(Tags.PREDICTOR))
          .isEqualTo(type == BufferedImage.TYPE_BYTE_GRAY);
    }
    BufferedImage twoTones = new BufferedImage(250, 60, BufferedImage.TYPE_BYTE_GRAY);
    twoTones
        .getRaster()
        .setPixels(
            0, 0, 250, 60, new Random(1).ints(250 * 60, 0, 4).map(n -> n * n * 20).toArray());
    assertThat(tags(Plugins.OURS.write("tiff", twoTones, null)).containsTIFFField(Tags.PREDICTOR))
        .isFalse();
  }

  @Test
  void writesIntsAsSignedUnlessTheirMetadataSaysOtherwise() throws IOException {
    BufferedImage ints =
        Pictures.noise(
            Pictures.components(ColorSpace.getInstance(ColorSpace.CS_GRAY), DataBuffer.TYPE_INT),
            5,
            5);
    assertThat(
            tags(Plugins.OURS.write("tiff", ints, null))
                .getTIFFField(Tags.SAMPLE_FORMAT)
                .getAsInt(0))
        .isEqualTo(2);
    byte[] unsigned = new OnePage(1, 1).with(Tags.BITS_PER_SAMPLE, 32).strips(new byte[4]);
    IIOImage page =
        new IIOImage(ints, null, Plugins.JDK.reader("tiff", unsigned).getImageMetadata(0));
    assertThat(
            tags(Plugins.OURS.writing("tiff", writer -> writer.write(page)))
                .containsTIFFField(Tags.SAMPLE_FORMAT))
        .isFalse();
  }

  @Test
  void namesEveryCompressionAfterTheReleasedOnes() throws IOException {
    String[] names = new TiffWriteParam().getCompressionTypes();
    assertThat(String.join(", ", names))
        .startsWith(
            "LZW, CCITT RLE, CCITT T.4, CCITT T.6, JPEG, ZLib, PackBits, Deflate, Exif JPEG, ZSTD, None");
    List<Integer> written = new ArrayList<>();
    for (String name : names) {
      TiffWriteParam param = new TiffWriteParam();
      param.setCompression(name);
      int type =
          name.startsWith("CCITT") ? BufferedImage.TYPE_BYTE_BINARY : BufferedImage.TYPE_BYTE_GRAY;
      byte[] file = Plugins.OURS.write("tiff", Pictures.noise(type, 16, 16), param);
      written.add(
          TIFFDirectory.createFromMetadata(Plugins.JDK.reader("tiff", file).getImageMetadata(0))
              .getTIFFField(Tags.COMPRESSION)
              .getAsInt(0));
    }
    assertThat(written)
        .containsAll(Stream.of(TiffCompression.values()).map(TiffCompression::code).toList());
  }

  @Test
  void keepsAPalettesTransparency() throws IOException {
    byte[] levels = {0, 50, 100, 127};
    BufferedImage image =
        Pictures.noise(
            ImageTypeSpecifier.createIndexed(
                levels, levels, new byte[4], new byte[] {0, -1, -1, 9}, 2, DataBuffer.TYPE_BYTE),
            9,
            9);
    assertThat(Pictures.argb(Plugins.JDK.read("tiff", Plugins.OURS.write("tiff", image, null))))
        .isEqualTo(Pictures.argb(image));
  }

  @Test
  void pullsARenderedImageAndHonoursRegionSubsamplingAndBands() throws IOException {
    TiffWriteParam param = new TiffWriteParam();
    param.setSourceRegion(new Rectangle(1_000_000, 7, 30, 20));
    param.setSourceSubsampling(3, 2, 1, 0);
    param.setSourceBands(new int[] {2});
    Raster back =
        Plugins.JDK
            .read(
                "tiff",
                Plugins.OURS.write("tiff", Synthetic.image(2_000_000, 2_000_000, true), param))
            .getRaster();
    assertThat(Pictures.samples(back))
        .isEqualTo(
            IntStream.range(0, 100)
                .mapToDouble(i -> Synthetic.sample(true, 1_000_001 + i % 10 * 3, 7 + i / 10 * 2, 2))
                .toArray());
  }

  @Test
  void setsDpiPredictorAndBigTiffInOneCallEach() throws IOException {
    TiffWriteParam param = new TiffWriteParam();
    param.setDpi(204, 97.5);
    param.setPredictor(TiffWriteParam.Predictor.HORIZONTAL);
    BufferedImage image = Pictures.noise(BufferedImage.TYPE_INT_RGB, 20, 20);
    TIFFDirectory tags = tags(Plugins.OURS.write("tiff", image, param));
    assertThat(
            IntStream.of(Tags.X_RESOLUTION, Tags.Y_RESOLUTION, Tags.RESOLUTION_UNIT, Tags.PREDICTOR)
                .mapToDouble(tag -> tags.getTIFFField(tag).getAsDouble(0)))
        .containsExactly(204.0, 97.5, 2.0, 2.0);
    param.setBigTiff(true);
    byte[] big = Plugins.OURS.write("tiff", image, param);
    assertThat(big).startsWith('M', 'M', 0, 43);
    assertThat(Pictures.argb(Plugins.TWELVE_MONKEYS.read("bigtiff", big)))
        .isEqualTo(Pictures.argb(image));
  }

  @Test
  void refusesFaxForAPhotoBeforeWritingAnything() throws IOException {
    BufferedImage image = Pictures.noise(BufferedImage.TYPE_INT_RGB, 20, 20);
    assertThat(
            Plugins.OURS.writing(
                "tiff",
                writer ->
                    assertThatThrownBy(
                            () ->
                                writer.write(
                                    null, new IIOImage(image, null, null), param("CCITT T.6")))
                        .isInstanceOf(IIOException.class)
                        .hasMessageContaining("one bit")))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_BYTE_BINARY})
  void fillsAnEmptyImageInParts(int type) throws IOException {
    BufferedImage image = Pictures.noise(type, 50, 40);
    byte[] file =
        Plugins.OURS.writing(
            "tiff",
            writer -> {
              ImageWriteParam param = writer.getDefaultWriteParam();
              param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
              param.setTiling(32, 16, 0, 0);
              writer.prepareWriteEmpty(
                  null, new ImageTypeSpecifier(image), 50, 40, null, null, param);
              writer.prepareReplacePixels(0, new Rectangle(50, 40));
              for (Rectangle part :
                  List.of(new Rectangle(21, 0, 29, 40), new Rectangle(0, 0, 21, 40))) {
                param.setDestinationOffset(part.getLocation());
                writer.replacePixels(
                    image.getSubimage(part.x, part.y, part.width, part.height), param);
              }
              writer.endReplacePixels();
              writer.endWriteEmpty();
            });
    assertThat(Pictures.argb(Plugins.JDK.read("tiff", file))).isEqualTo(Pictures.argb(image));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW", "ZLib", "JPEG", "ZSTD"})
  void givesTheSameBytesAndPixelsOnOneThreadAndOnSeveral(String compression) throws IOException {
    BufferedImage image = Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 900, 700);
    ExecutorService pool = Executors.newFixedThreadPool(3);
    List<byte[]> files = new ArrayList<>();
    List<int[]> pixels = new ArrayList<>();
    for (Parallelism parallelism : List.of(Parallelism.none(), Parallelism.on(pool, 4))) {
      TiffWriteParam param = param(compression);
      param.setParallelism(parallelism);
      files.add(Plugins.OURS.write("tiff", image, param));
      ReadParam read = new ReadParam();
      read.setParallelism(parallelism);
      pixels.add(Pictures.argb(Plugins.OURS.reader("tiff", files.get(0)).read(0, read)));
    }
    pool.shutdown();
    assertThat(Arrays.equals(files.get(0), files.get(1))).isTrue();
    assertThat(Arrays.equals(pixels.get(0), pixels.get(1))).isTrue();
  }
}
