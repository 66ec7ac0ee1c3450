package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.gif.imageio.GifWriterProvider;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Trees;
import io.giftiff.testing.Plugins;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.event.IIOReadUpdateListener;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

class GifImageReaderTest {
  @ParameterizedTest
  @ValueSource(strings = {"bounce", "sprite", "sunset", "sunset-interlaced", "target"})
  void samplesReadAsInTheJdk(String name) throws IOException {
    byte[] gif = Gifs.sample("gif/" + name);
    ImageReader jdk = Plugins.JDK.reader("gif", gif);
    ImageReader ours = Plugins.OURS.reader("gif", gif);

    assertThat(Gifs.violations(gif)).isEmpty();
    assertThat(ours.getNumImages(true)).isEqualTo(jdk.getNumImages(true));
    assertSameTrees(ours.getStreamMetadata(), jdk.getStreamMetadata());
    for (int i = jdk.getNumImages(true) - 1; i >= 0; i--) {
      assertThat(ours.read(i).getType()).isEqualTo(jdk.read(i).getType());
      assertThat(Gifs.pixels(ours.read(i))).isEqualTo(Gifs.pixels(jdk.read(i)));
      assertSameTrees(ours.getImageMetadata(i), jdk.getImageMetadata(i));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 16, 256})
  void regionsOfEveryDepthAreRight(int colors) throws IOException {
    Random random = new Random(colors);
    BufferedImage picture =
        Gifs.picture(
            53, 37, BufferedImage.TYPE_INT_RGB, (x, y) -> 0x10001 * random.nextInt(colors));
    for (int trial = 0; trial < 40; trial++) {
      GifWriteParam write = new GifWriteParam();
      write.setInterlaced(random.nextBoolean());
      ImageReader reader = Plugins.OURS.reader("gif", Plugins.OURS.write("gif", picture, write));
      Rectangle area =
          new Rectangle(
              random.nextInt(20),
              random.nextInt(20),
              1 + random.nextInt(33),
              1 + random.nextInt(17));
      int step = 1 + random.nextInt(3);
      int shift = random.nextInt(2) * 3;
      ImageReadParam param = new ImageReadParam();
      param.setSourceRegion(area);
      param.setSourceSubsampling(step, step, 0, 0);
      param.setDestinationOffset(new Point(shift, 1));

      BufferedImage read = reader.read(0, param);

      BufferedImage expected =
          Gifs.picture(
              (area.width - 1) / step + 1,
              (area.height - 1) / step + 1,
              BufferedImage.TYPE_INT_RGB,
              (x, y) -> picture.getRGB(area.x + x * step, area.y + y * step));
      assertThat(
              Gifs.pixels(
                  read.getSubimage(shift, 1, read.getWidth() - shift, read.getHeight() - 1)))
          .isEqualTo(Gifs.pixels(expected));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {ImageWriteParam.MODE_DISABLED, ImageWriteParam.MODE_DEFAULT})
  void aFrameLargerThanEveryBufferIsRight(int progressiveMode) throws IOException {
    BufferedImage noise = new BufferedImage(900, 600, BufferedImage.TYPE_BYTE_INDEXED);
    new Random(1).nextBytes(bytesOf(noise));
    ImageWriteParam param = Plugins.JDK.writer("gif").getDefaultWriteParam();
    param.setProgressiveMode(progressiveMode);

    BufferedImage read = Plugins.OURS.read("gif", Plugins.JDK.write("gif", noise, param));

    assertThat(bytesOf(read)).isEqualTo(bytesOf(noise));
  }

  @Test
  void anIndexPastASmallPaletteIsBlackOrTransparent() throws IOException {
    // The table is red and white; the pixels are 1, 2 and 3, of which 3 is transparent.
    byte[] gif =
        Gifs.hex(
            "474946383961 0300 0100 80 00 00 ff0000ffffff",
            "21f9 04 01 0000 03 00",
            "2c 0000 0000 0300 0100 00 02 028c56 00 3b");

    assertThat(Gifs.pixels(Plugins.OURS.read("gif", gif)))
        .containsExactly(0xffffffff, 0xff000000, 0);
  }

  @Test
  void aCutFrameIsAnErrorUnlessSalvagedAndTheOthersStayReadable() throws IOException {
    ImageReader reader = Plugins.OURS.reader("gif", Gifs.sample("quirks/cut-in-second-frame"));
    ReadParam salvage = new ReadParam();
    salvage.setSalvage(true);

    assertThatThrownBy(() -> reader.read(1))
        .isInstanceOf(FormatException.class)
        .hasMessageContainingAll("page 2", "cut off");
    int[] whole = Gifs.pixels(reader.read(0));
    BufferedImage part = reader.read(1, salvage);

    assertThat(Gifs.pixels(part)).startsWith(Arrays.copyOf(whole, 16));
    assertThat(part.getRaster().getPixels(0, 7, 8, 1, new int[8])).containsOnly(0);
  }

  @Test
  void compositedFramesAreRightInAnyOrder() throws IOException {
    byte[] gif = Gifs.sample("gif/bounce");
    List<Gifs.Shown> expected = Gifs.play(gif);
    ImageReader reader = Plugins.OURS.reader("gif", gif);
    GifReadParam param = (GifReadParam) reader.getDefaultReadParam();
    param.setComposited(true);

    for (int index : new int[] {0, 1, 1, 5, 2, 7}) {
      assertThat(Gifs.pixels(reader.read(index, param)))
          .isEqualTo(expected.get(index).pixels().array());
    }
    BufferedImage whole = reader.read(6, param);
    param.setSourceRegion(new Rectangle(60, 20, 30, 25));
    assertThat(Gifs.pixels(reader.read(6, param)))
        .isEqualTo(Gifs.pixels(whole.getSubimage(60, 20, 30, 25)));
    param.setSourceSubsampling(2, 3, 0, 0);
    assertThat(reader.read(6, param).getRGB(7, 4)).isEqualTo(whole.getRGB(74, 32));
  }

  @Test
  void aStreamMayTrickleAndStartAnywhere() throws IOException {
    byte[] gif = Gifs.sample("gif/bounce");
    ImageInputStream trickle =
        new MemoryCacheImageInputStream(
            new SequenceInputStream(
                new ByteArrayInputStream(new byte[5]), new ByteArrayInputStream(gif))) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            return super.read(bytes, offset, Math.min(length, 3));
          }
        };
    trickle.skipBytes(5);
    ImageReader reader = ImageIO.getImageReaders(trickle).next();
    reader.setInput(trickle, true);

    assertThat(reader.getClass()).hasToString("class io.giftiff.gif.imageio.GifImageReader");
    assertThat(Gifs.pixels(reader.read(7)))
        .isEqualTo(Gifs.pixels(Plugins.JDK.reader("gif", gif).read(7)));
    assertThat(trickle.read()).as("the trailer comes next").isEqualTo(0x3b);
  }

  @Test
  void updateListenersHearEachPassAndRow() throws IOException {
    ImageReader reader = Plugins.OURS.reader("gif", Gifs.sample("gif/sunset-interlaced"));
    IIOReadUpdateListener listener = Mockito.mock(IIOReadUpdateListener.class);
    reader.addIIOReadUpdateListener(listener);

    reader.read(0);

    assertThat(
            Mockito.mockingDetails(listener).getInvocations().stream()
                .collect(
                    Collectors.groupingBy(
                        call -> call.getMethod().getName(), Collectors.counting())))
        .isEqualTo(Map.of("passStarted", 4L, "imageUpdate", 120L, "passComplete", 4L));
  }

  @Test
  void theNativeFormatsAreDescribed() throws IOException {
    ImageReader reader = Plugins.OURS.reader("gif", Gifs.sample("gif/target"));

    assertThat(reader.getImageMetadata(0).getMetadataFormat(Gifs.IMAGE_TREE).getRootName())
        .isEqualTo(Gifs.IMAGE_TREE);
    assertThat(new GifWriterProvider().getStreamMetadataFormat(Gifs.STREAM_TREE).getRootName())
        .isEqualTo(Gifs.STREAM_TREE);
  }

  private static void assertSameTrees(IIOMetadata ours, IIOMetadata jdk) {
    assertThat(ours.getMetadataFormatNames()).isEqualTo(jdk.getMetadataFormatNames());
    for (String format : jdk.getMetadataFormatNames()) {
      assertThat(text(ours.getAsTree(format))).isEqualTo(text(jdk.getAsTree(format)));
    }
  }

  private static byte[] bytesOf(BufferedImage image) {
    return ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
  }

  private static String text(Node node) {
    NamedNodeMap attributes = node.getAttributes();
    return node.getNodeName()
        + IntStream.range(0, attributes.getLength())
            .mapToObj(attributes::item)
            .map(each -> each.getNodeName() + "=" + each.getNodeValue())
            .sorted()
            .toList()
        + Arrays.toString((byte[]) ((IIOMetadataNode) node).getUserObject())
        + Trees.children(node).stream().map(GifImageReaderTest::text).toList();
  }
}
