package io.giftiff.jdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.giftiff.metadata.Tags;
import io.giftiff.plugin.support.Trees;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.event.IIOReadUpdateListener;
import javax.imageio.event.IIOWriteProgressListener;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.ExifGPSTagSet;
import javax.imageio.plugins.tiff.ExifTIFFTagSet;
import javax.imageio.plugins.tiff.FaxTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** Habits of programs that were written for the JDK's plugins. Each must work on both. */
@ParameterizedClass
@EnumSource(names = {"JDK", "OURS"})
class ProgramsTest {
  private static final BufferedImage PAGE =
      Pictures.noise(BufferedImage.TYPE_BYTE_BINARY, 300, 300);

  @Parameter Plugins plugin;

  /** Such programs never close the image stream, and a flush ends at the stream's position. */
  @ParameterizedTest
  @ValueSource(strings = {"gif", "tiff"})
  void aFlushAfterEachWriteGivesWholeFiles(String format) throws IOException {
    ImageWriter writer = plugin.writer(format);
    for (Types type : EnumSet.range(Types.INT_RGB, Types.INDEXED)) {
      BufferedImage white = type.type.createBufferedImage(1 + type.ordinal(), 9);
      white.setRGB(0, 8, -1);
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      ImageOutputStream out = new MemoryCacheImageOutputStream(file);
      writer.setOutput(out);
      writer.write(white);
      out.flush();
      assertThat(plugin.read(format, file.toByteArray()).getRGB(0, 8)).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "tiff"})
  void whatWasFlushedAfterAnAbortCanBeThrownAway(String format) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageWriter writer = plugin.writer(format);
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      assertThat(abortedHalfWay(writer, w -> w.write(PAGE))).isEqualTo("writeAborted");
      out.flush();
      file.reset();
      writer.write(PAGE);
    }
    assertThat(Seen.samples(plugin.read(format, file.toByteArray()))).isEqualTo(Seen.samples(PAGE));
  }

  @Test
  void aTiffSequenceGoesOnWithoutItsAbortedPages() throws IOException {
    IIOImage dropped = new IIOImage(PAGE, null, null);
    byte[] file =
        plugin.writing(
            "tiff",
            writer -> {
              writer.prepareWriteSequence(null);
              for (Types type : List.of(Types.GRAY, Types.BINARY)) {
                assertThat(abortedHalfWay(writer, w -> w.writeToSequence(dropped, null)))
                    .isEqualTo("writeAborted");
                writer.writeToSequence(Calls.page(type), null);
              }
              writer.endWriteSequence();
            });
    ImageReader reader = plugin.reader("tiff", file);
    assertThat(reader.getNumImages(true)).isEqualTo(2);
    assertThat(Seen.samples(reader.read(1))).isEqualTo(Seen.samples(Types.BINARY.noise()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 1 << 28})
  void aLinkToAnEmptyOrAbsentDirectoryIsNoPage(int pastTheEnd) throws IOException {
    byte[] whole = plugin.write("tiff", PAGE, null);
    ByteBuffer file = ByteBuffer.wrap(Arrays.copyOf(whole, whole.length + 2));
    int directory = file.getInt(4);
    file.putInt(directory + 2 + 12 * file.getShort(directory), whole.length + pastTheEnd);
    assertThat(plugin.reader("tiff", file.array()).getNumImages(true)).isOne();
  }

  /** Beside another TIFF plugin, the default tag sets give every tag, as that plugin does. */
  @Test
  void theParamChoosesTheTagsOfEachPage() throws IOException {
    try (var alone = Plugins.JDK.onlyNeighbour()) {
      chooseTags();
    }
  }

  private void chooseTags() throws IOException {
    int taken = ExifTIFFTagSet.TAG_DATE_TIME_ORIGINAL;
    int status = ExifGPSTagSet.TAG_GPS_STATUS;
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    byte[] file =
        Write.tiff(Types.INT_RGB.noise())
            .field(taken, TIFFTag.TIFF_ASCII, new String[] {"1999:12:31 23:59:59"})
            .field(status, TIFFTag.TIFF_ASCII, new String[] {"V"})
            .field(Tags.CLEAN_FAX_DATA, TIFFTag.TIFF_SHORT, new char[] {1})
            .field(Tags.ICC_PROFILE, TIFFTag.TIFF_UNDEFINED, profile)
            .by(plugin);
    TIFFImageReadParam param = new TIFFImageReadParam();
    TIFFDirectory usual = tagsRead(file, param);
    assertThat(usual.getTIFFField(Tags.ICC_PROFILE).getAsBytes()).isEqualTo(profile);
    assertThat(usual.getTIFFFields())
        .extracting(TIFFField::getTagNumber)
        .contains(Tags.CLEAN_FAX_DATA)
        .doesNotContain(taken, status);

    param.addAllowedTagSet(ExifTIFFTagSet.getInstance());
    param.addAllowedTagSet(ExifGPSTagSet.getInstance());
    param.removeAllowedTagSet(FaxTIFFTagSet.getInstance());
    param.removeAllowedTagSet(BaselineTIFFTagSet.getInstance());
    assertThat(tagsRead(file, param).getTIFFFields())
        .extracting(TIFFField::getTagNumber)
        .contains(Tags.WIDTH, taken, status)
        .doesNotContain(Tags.CLEAN_FAX_DATA);

    param.setReadUnknownTags(true);
    assertThat(tagsRead(file, param).containsTIFFField(Tags.CLEAN_FAX_DATA)).isTrue();
  }

  @Test
  void anEmptyDirectoryMayHangOnATagOfTheProgramsOwn() throws IOException {
    TIFFTag pointer = new TIFFTag("Mine", Tags.EXIF_IFD, 1 << TIFFTag.TIFF_IFD_POINTER);
    TIFFDirectory empty =
        new TIFFDirectory(new TIFFTagSet[] {ExifTIFFTagSet.getInstance()}, pointer);
    byte[] file =
        Write.tiff(PAGE)
            .field(new TIFFField(pointer, TIFFTag.TIFF_IFD_POINTER, 99L, empty))
            .by(plugin);
    assertThat(Seen.samples(Plugins.OURS.read("tiff", file))).isEqualTo(Seen.samples(PAGE));
  }

  @Test
  void aGifTreeMayComeFromAnXmlParser() throws Exception {
    String xml =
        """
        <javax_imageio_gif_image_1.0><LocalColorTable sizeOfLocalColorTable="2" sortFlag="TRUE"\
        ><ColorTableEntry index="0" red="0" green="0" blue="0"/><ColorTableEntry index="1" red="9" green="9" blue="9"\
        /></LocalColorTable></javax_imageio_gif_image_1.0>""";
    Node tree =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)))
            .getDocumentElement();
    byte[] file =
        Write.gif(new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB))
            .metadata(
                (writer, defaults) -> {
                  defaults.mergeTree(tree.getNodeName(), tree);
                  return defaults;
                })
            .by(plugin);
    assertThat(
            Trees.find(
                plugin.reader("gif", file).getImageMetadata(0).getAsTree(tree.getNodeName()),
                "LocalColorTable"))
        .isNotNull();
  }

  @Test
  void defaultGifMetadataTakesItsOwnTreesBack() throws IOException {
    ImageWriter writer = plugin.writer("gif");
    for (IIOMetadata metadata :
        List.of(
            writer.getDefaultStreamMetadata(null),
            writer.getDefaultImageMetadata(Types.INDEXED.type, null))) {
      for (String format : metadata.getMetadataFormatNames()) {
        Node tree = metadata.getAsTree(format);
        metadata.reset();
        assertThatNoException().isThrownBy(() -> metadata.mergeTree(format, tree));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 17})
  void aGifsPaletteMayHaveAnySize(int size) throws IOException {
    int[] colors = new Random(size).ints(size).toArray();
    int bits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(size - 1));
    IndexColorModel palette =
        new IndexColorModel(bits, size, colors, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage image = new BufferedImage(5, 5, BufferedImage.TYPE_BYTE_INDEXED, palette);
    image.getRaster().setSample(2, 2, 0, size - 1);
    assertThat(Pictures.argb(Plugins.JDK.read("gif", plugin.write("gif", image, null))))
        .isEqualTo(Pictures.argb(image));
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERLACED", "NOT_INTERLACED"})
  void everyPassThatStartsIsCompleted(GifWish wish) throws IOException {
    BufferedImage clear = new BufferedImage(50, 50, BufferedImage.TYPE_INT_ARGB);
    ImageReader reader = plugin.reader("gif", wish.of(Write.gif(clear)).by(plugin));
    List<String> calls = new ArrayList<>();
    reader.addIIOReadUpdateListener(Seen.listener(IIOReadUpdateListener.class, calls::add));
    reader.readAll(null);
    calls.removeIf(call -> !call.startsWith("pass"));
    assertThat(String.join(",", calls))
        .isEqualTo(
            wish == GifWish.INTERLACED
                ? "passStarted 0,passComplete,passStarted 1,passComplete,passStarted 2,passComplete,passStarted 3,passComplete"
                : "");
  }

  private TIFFDirectory tagsRead(byte[] file, ImageReadParam param) throws IOException {
    return TIFFDirectory.createFromMetadata(
        plugin.reader("tiff", file).readAll(0, param).getMetadata());
  }

  /** Returns the last event that the writer's listener hears. */
  private static String abortedHalfWay(ImageWriter writer, Calls.OnWriter write)
      throws IOException {
    List<String> calls = new ArrayList<>();
    writer.addIIOWriteProgressListener(
        Seen.listener(
            IIOWriteProgressListener.class,
            call -> {
              calls.add(call);
              if (call.startsWith("imageProgress") && Float.parseFloat(call.split(" ")[1]) > 50) {
                writer.abort();
              }
            }));
    write.make(writer);
    writer.removeAllIIOWriteProgressListeners();
    return calls.get(calls.size() - 1);
  }
}
