package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.color.Rgb;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class GifImageWriterTest {
  private static final int[] PRIMARIES = {
    0xff000000, 0xffffffff, 0xffff0000, 0xff00ff00, 0xff0000ff
  };

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13})
  void everyTypeAndItsRegionsStayExact(int type) throws IOException {
    BufferedImage whole = Gifs.picture(41, 23, type, (x, y) -> PRIMARIES[(x / 3 + x * y) % 5]);
    BufferedImage part = whole.getSubimage(5, 3, 30, 17);
    GifWriteParam param = new GifWriteParam();
    param.setSourceRegion(new Rectangle(2, 1, 20, 99));
    param.setSourceSubsampling(3, 2, 1, 0);
    param.setInterlaced(true);

    assertThat(written(whole, null)).isEqualTo(Gifs.pixels(whole));
    assertThat(written(part, null)).isEqualTo(Gifs.pixels(part));
    assertThat(written(part, param))
        .isEqualTo(
            Gifs.pixels(
                Gifs.picture(
                    7,
                    8,
                    BufferedImage.TYPE_INT_RGB,
                    (x, y) -> part.getRGB(3 + 3 * x, 1 + 2 * y))));
  }

  @ParameterizedTest
  @ValueSource(ints = {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_USHORT_GRAY})
  void grayKeepsItsLevels(int type) throws IOException {
    BufferedImage ramp = new BufferedImage(256, 1, type);
    int scale = type == BufferedImage.TYPE_BYTE_GRAY ? 1 : 257;
    ramp.getRaster()
        .setPixels(0, 0, 256, 1, IntStream.range(0, 256).map(level -> level * scale).toArray());

    assertThat(written(ramp, null))
        .isEqualTo(IntStream.range(0, 256).map(level -> Rgb.of(level, level, level)).toArray());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFullPaletteStaysExact(boolean transparent) throws IOException {
    BufferedImage image =
        Gifs.picture(
            16,
            16,
            BufferedImage.TYPE_INT_ARGB,
            (x, y) -> transparent && x + y == 0 ? 0 : Rgb.of(x, y, 7));

    assertThat(written(image, null)).isEqualTo(Gifs.pixels(image));
  }

  @Test
  void alphaIsCutAtOneHalf() throws IOException {
    int[] colors = {0x00123456, 0x7f654321, 0x80abcdef, 0xff010203};
    BufferedImage indexed =
        new BufferedImage(
            4,
            1,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 4, colors, 0, true, -1, DataBuffer.TYPE_BYTE));
    indexed.getRaster().setPixels(0, 0, 4, 1, new int[] {0, 1, 2, 3});

    assertThat(written(indexed, null)).containsExactly(0, 0, 0xffabcdef, 0xff010203);
    assertThat(written(Gifs.copy(indexed), null)).containsExactly(0, 0, 0xffabcdef, 0xff010203);
  }

  @Test
  void aPhotoComesOutCloserThanFromTheJdk() throws IOException {
    BufferedImage photo = Gifs.photo(200, 150, 0);
    double jdk =
        error(photo, Gifs.pixels(Plugins.JDK.read("gif", Plugins.JDK.write("gif", photo, null))));
    GifWriteParam param = new GifWriteParam();
    param.setDither(Dither.NONE);

    assertThat(error(photo, written(photo, param))).isLessThan(0.7 * jdk);
    for (Dither dither : Dither.values()) {
      param.setDither(dither);
      param.setColors(12);
      assertThat(Arrays.stream(written(photo, param)).distinct()).hasSize(12);
    }
  }

  @Test
  void aParamAloneMakesAnAnimationWithoutTrailsOrDrift() throws IOException {
    GifWriteParam param = new GifWriteParam();
    param.setDelay(Duration.ofMillis(33));
    param.setLoopCount(258);
    List<BufferedImage> frames =
        IntStream.range(0, 10)
            .mapToObj(
                i -> Gifs.picture(10, 1, BufferedImage.TYPE_INT_ARGB, (x, y) -> x == i ? -1 : 0))
            .toList();

    byte[] gif = Gifs.sequence(param, frames);

    List<Gifs.Shown> shown = Gifs.play(gif);
    assertThat(shown)
        .map(frame -> frame.pixels().array())
        .containsExactlyElementsOf(frames.stream().map(Gifs::pixels).toList());
    assertThat(shown.stream().mapToInt(Gifs.Shown::delay).sum()).isEqualTo(33);
    assertThat(
            Gifs.node(
                    Plugins.JDK.reader("gif", gif).getImageMetadata(0),
                    Gifs.IMAGE_TREE,
                    "ApplicationExtension")
                .getUserObject())
        .isEqualTo(new byte[] {1, 2, 1});
  }

  @Test
  void theScreenGrowsToHoldALaterFrame() throws IOException {
    byte[] gif = Gifs.sequence(null, List.of(Gifs.photo(4, 9, 0), Gifs.photo(300, 2, 0)));

    assertThat(Gifs.violations(gif)).isEmpty();
    assertThat(Gifs.play(gif).get(1).pixels().limit()).isEqualTo(300 * 9);
  }

  @ParameterizedTest
  @EnumSource(names = {"OURS", "JDK"})
  void aCopyThroughMetadataPlaysTheSame(Plugins source) throws IOException {
    byte[] original = Gifs.sample("gif/bounce");
    ImageReader reader = source.reader("gif", original);

    byte[] copy =
        Plugins.OURS.writing(
            "gif",
            writer -> {
              writer.prepareWriteSequence(reader.getStreamMetadata());
              for (int i = 0; i < reader.getNumImages(true); i++) {
                writer.writeToSequence(reader.readAll(i, null), null);
              }
              writer.endWriteSequence();
            });

    assertThat(Gifs.play(copy)).isEqualTo(Gifs.play(original));
    assertThat(Gifs.attribute(copy, 0, "CommentExtension", "value")).isEqualTo("A bouncing ball");
    assertThat(Gifs.attribute(copy, 0, "ApplicationExtension", "applicationID"))
        .isEqualTo("NETSCAPE");
  }

  @Test
  void theNativeTreeSetsPaletteAndPlainText() throws IOException {
    BufferedImage image = Gifs.picture(2, 1, BufferedImage.TYPE_BYTE_BINARY, (x, y) -> -x);
    IIOMetadata metadata = defaults(image);
    IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(Gifs.IMAGE_TREE);
    ((Element) root.getElementsByTagName("ColorTableEntry").item(0)).setAttribute("red", "200");
    new NodeBuilder(root)
        .child("PlainTextExtension")
        .set("textGridLeft", 1)
        .set("textGridTop", 2)
        .set("textGridWidth", 300)
        .set("textGridHeight", 4)
        .set("characterCellWidth", 5)
        .set("characterCellHeight", 6)
        .set("textForegroundColor", 1)
        .set("textBackgroundColor", 0)
        .set("text", "Hi");
    metadata.setFromTree(Gifs.IMAGE_TREE, root);

    byte[] gif = write(image, metadata);

    assertThat(Gifs.pixels(Plugins.JDK.read("gif", gif))).containsExactly(0xffc80000, 0xffffffff);
    assertThat(Gifs.attribute(gif, 0, "PlainTextExtension", "textGridWidth")).isEqualTo("300");
    assertThat(
            Gifs.node(
                    Plugins.OURS.reader("gif", gif).getImageMetadata(0),
                    Gifs.IMAGE_TREE,
                    "PlainTextExtension")
                .getAttribute("text"))
        .isEqualTo("Hi");
  }

  @Test
  void theStandardTreeMergesAndAWrongOneIsRefused() throws IOException {
    BufferedImage image = Gifs.photo(8, 8, 0);
    IIOMetadata metadata = defaults(image);
    NodeBuilder tree = NodeBuilder.named(Gifs.STANDARD_TREE);
    tree.child("Text").entry("TextEntry", "x".repeat(600));
    IIOMetadataNode offset =
        tree.child("Dimension").child("HorizontalPixelOffset").set("value", 7).node();
    IIOMetadataNode root = tree.node();
    metadata.mergeTree(Gifs.STANDARD_TREE, root);

    byte[] gif = write(image, metadata);

    assertThat(Gifs.violations(gif)).isEmpty();
    assertThat(Gifs.attribute(gif, 0, "CommentExtension", "value")).hasSize(600);
    assertThat(Gifs.attribute(gif, 0, "ImageDescriptor", "imageLeftPosition")).isEqualTo("7");
    offset.setAttribute("value", "70000");
    assertThatThrownBy(() -> metadata.mergeTree(Gifs.STANDARD_TREE, root))
        .isInstanceOf(IIOInvalidTreeException.class)
        .hasMessageContaining("65535");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "bmp", "jpeg", "tiff"})
  void otherPluginsMetadataIsAccepted(String format) throws IOException {
    BufferedImage picture =
        Gifs.picture(9, 9, BufferedImage.TYPE_3BYTE_BGR, (x, y) -> PRIMARIES[x % 5]);
    ImageReader other = Plugins.JDK.reader(format, Plugins.JDK.write(format, picture, null));

    byte[] gif =
        Plugins.OURS.writing(
            "gif", writer -> writer.write(other.getStreamMetadata(), other.readAll(0, null), null));

    assertThat(Gifs.pixels(Plugins.JDK.read("gif", gif))).isEqualTo(Gifs.pixels(other.read(0)));
  }

  @Test
  void aWriterIsUsableAfterARefusal() throws IOException {
    BufferedImage photo = Gifs.photo(8, 8, 0);

    byte[] gif =
        Plugins.OURS.writing(
            "gif",
            writer -> {
              assertThatThrownBy(
                      () ->
                          writer.write(new BufferedImage(65536, 1, BufferedImage.TYPE_BYTE_BINARY)))
                  .isInstanceOf(IIOException.class)
                  .hasMessageContaining("65535");
              writer.write(photo);
            });

    assertThat(Gifs.pixels(Plugins.JDK.read("gif", gif))).isEqualTo(Gifs.pixels(photo));
  }

  private static int[] written(BufferedImage image, ImageWriteParam param) throws IOException {
    byte[] gif = Plugins.OURS.write("gif", image, param);
    assertThat(Gifs.findings(gif)).isEmpty();
    return Gifs.pixels(Plugins.JDK.read("gif", gif));
  }

  private static IIOMetadata defaults(BufferedImage image) {
    return Plugins.OURS.writer("gif").getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
  }

  private static byte[] write(BufferedImage image, IIOMetadata metadata) throws IOException {
    return Plugins.OURS.writing("gif", writer -> writer.write(new IIOImage(image, null, metadata)));
  }

  private static double error(BufferedImage image, int[] written) {
    int[] given = Gifs.pixels(image);
    return IntStream.range(0, given.length)
        .map(i -> Rgb.distance(given[i], written[i]))
        .average()
        .orElseThrow();
  }

  @Test
  void aQualityMayBeSetWithoutATypeAndChangesNothing() throws IOException {
    BufferedImage image = Pictures.noise(BufferedImage.TYPE_BYTE_INDEXED, 20, 20);
    ImageWriteParam param = Plugins.OURS.writer("gif").getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionQuality(0.85f);

    byte[] file = Plugins.OURS.write("gif", image, param);

    assertThat(param.isCompressionLossless()).isTrue();
    assertThat(Pictures.argb(Plugins.JDK.read("gif", file))).isEqualTo(Pictures.argb(image));
  }
}
