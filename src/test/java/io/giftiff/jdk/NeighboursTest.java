package io.giftiff.jdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.jaiimageio.plugins.tiff.BaselineTIFFTagSet;
import com.github.jaiimageio.plugins.tiff.TIFFDirectory;
import com.github.jaiimageio.plugins.tiff.TIFFField;
import com.github.jaiimageio.plugins.tiff.TIFFTag;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.plugin.support.Trees;
import io.giftiff.testing.Plugins;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Node;

/** Programs for TwelveMonkeys and jai-imageio, which meet our plugin first. */
class NeighboursTest {
  private static final String SUN = Write.SUN_FORMAT;
  private static final String SUN_STREAM = "com_sun_media_imageio_plugins_tiff_stream_1.0";
  private static final byte[] BLOB = {0, 127, -128, -1};

  @ParameterizedTest
  @CsvSource({"TWELVE_MONKEYS, OURS", "JAI, OURS", "OURS, TWELVE_MONKEYS", "OURS, JAI"})
  void tagsPassFromOnePluginsReaderToAnothersWriter(Plugins from, Plugins to) throws IOException {
    try (var alone = (from == Plugins.OURS ? to : from).onlyNeighbour()) {
      ImageReader reader = from.reader("tiff", tagged());
      IIOImage page = reader.readAll(0, reader.getDefaultReadParam());

      assertHasTheTags(to.writing("tiff", writer -> writer.write(page)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OURS", "TWELVE_MONKEYS", "JAI"})
  void aTreeOfEachPluginMergesIntoOurDefaults(Plugins from) throws IOException {
    Node tree = from.reader("tiff", tagged()).getImageMetadata(0).getAsTree(SUN);

    assertHasTheTags(write(defaults -> defaults.mergeTree(SUN, tree)));
  }

  @Test
  void jaisDirectoryReadsOurMetadataAndOurWriterItsEdits() throws IOException {
    TIFFDirectory directory =
        TIFFDirectory.createFromMetadata(Plugins.OURS.reader("tiff", tagged()).getImageMetadata(0));
    assertThat(
            ((TIFFDirectory) directory.getTIFFField(Tags.EXIF_IFD).getData())
                .getTIFFField(34855)
                .getAsInt(0))
        .isEqualTo(400);
    directory.addTIFFField(
        new TIFFField(
            BaselineTIFFTagSet.getInstance().getTag(Tags.ARTIST),
            TIFFTag.TIFF_ASCII,
            1,
            new String[] {"edited"}));

    byte[] file =
        Write.tiff(Types.GRAY.noise())
            .metadata((writer, defaults) -> directory.getAsMetadata())
            .by(Plugins.OURS);

    assertHasTheTags(file);
    assertThat(judged(file).getTIFFField(Tags.ARTIST).getAsString(0)).isEqualTo("edited");
  }

  @ParameterizedTest
  @EnumSource(names = {"TWELVE_MONKEYS", "JAI"})
  void theByteOrderPassesBothWays(Plugins other) throws IOException {
    byte[] little = TiffWish.LITTLE_ENDIAN.of(Write.tiff(Types.GRAY.noise())).by(Plugins.JDK);
    IIOMetadata theirs = other.reader("tiff", little).getStreamMetadata();
    IIOMetadata ours = Plugins.OURS.writer("tiff").getDefaultStreamMetadata(null);
    ours.setFromTree(SUN_STREAM, theirs.getAsTree(SUN_STREAM));

    assertThat(
            Plugins.OURS.writing(
                "tiff", writer -> writer.write(theirs, Calls.page(Types.GRAY), null)))
        .startsWith('I');
    assertThat(Trees.attribute(Trees.find(ours.getAsTree(SUN_STREAM), "ByteOrder"), "value"))
        .isEqualTo("LITTLE_ENDIAN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"70000", "seven", "1/2"})
  void aValueThatItsTypeCannotHoldIsRefusedByItsTag(String value) {
    NodeBuilder root = NodeBuilder.named(SUN);
    root.child("TIFFIFD")
        .child("TIFFField")
        .set("number", 274)
        .child("TIFFShorts")
        .entry("TIFFShort", value);

    assertThatThrownBy(() -> write(defaults -> defaults.mergeTree(SUN, root.node())))
        .isInstanceOf(IIOInvalidTreeException.class)
        .hasMessageContaining("TIFFField 274");
  }

  @Test
  void withoutThosePluginsTheJdksDirectoryEditsOurMetadataInPlace() throws IOException {
    try (var alone = Plugins.JDK.onlyNeighbour()) {
      byte[] file =
          write(
              defaults ->
                  javax.imageio.plugins.tiff.TIFFDirectory.createFromMetadata(defaults)
                      .addTIFFField(
                          new javax.imageio.plugins.tiff.TIFFField(
                              TagSets.under(TagSets.PAGE).get(0).getTag(Tags.ORIENTATION), 6)));

      assertThat(judged(file).getTIFFField(Tags.ORIENTATION).getAsInt(0)).isEqualTo(6);
    }
  }

  @Test
  void theFormatIsDescribed() throws IOException {
    IIOMetadata metadata = Plugins.OURS.reader("tiff", tagged()).getImageMetadata(0);

    try (var alone = Plugins.JAI.onlyNeighbour()) {
      assertThat(metadata.getMetadataFormat(SUN).getRootName()).isEqualTo(SUN);
    }
  }

  @Test
  void jaisNameForExifJpegIsTaken() throws IOException {
    byte[] file = Write.tiff(Types.BGR.noise()).compression("EXIF JPEG").by(Plugins.OURS);

    assertThat(judged(file).getTIFFField(Tags.COMPRESSION).getAsInt(0)).isEqualTo(7);
  }

  private static byte[] write(IOConsumer<IIOMetadata> edit) throws IOException {
    return Write.tiff(Types.GRAY.noise())
        .metadata(
            (writer, defaults) -> {
              edit.accept(defaults);
              return defaults;
            })
        .by(Plugins.OURS);
  }

  /** A map with a no-data value, an Exif IFD and a private field of bytes, as the JDK writes it. */
  private static byte[] tagged() throws IOException {
    return TiffWish.EXIF
        .of(TiffWish.DESCRIPTIVE_TAGS.of(Write.tiff(Types.GRAY.noise())))
        .field(65001, TIFFTag.TIFF_UNDEFINED, BLOB)
        .by(Plugins.JDK);
  }

  private static void assertHasTheTags(byte[] file) throws IOException {
    var tags = judged(file);
    assertThat(tags.getTIFFField(Tags.MODEL_PIXEL_SCALE).getAsDoubles()).containsExactly(30, 30, 0);
    assertThat(tags.getTIFFField(Tags.GDAL_NO_DATA).getAsString(0)).isEqualTo("0");
    assertThat(tags.getTIFFField(Tags.X_RESOLUTION).getAsDouble(0)).isEqualTo(118.11);
    assertThat(tags.getTIFFField(65000).getAsInts()).containsExactly(-1, 2);
    assertThat(tags.getTIFFField(65001).getAsBytes()).isEqualTo(BLOB);
    assertThat(tags.getTIFFField(Tags.EXIF_IFD).getDirectory().getTIFFField(34855).getAsInt(0))
        .isEqualTo(400);
  }

  /** The tags of {@code file} as the JDK's reader finds them. */
  private static javax.imageio.plugins.tiff.TIFFDirectory judged(byte[] file) throws IOException {
    TIFFImageReadParam param = new TIFFImageReadParam();
    param.setReadUnknownTags(true);
    return javax.imageio.plugins.tiff.TIFFDirectory.createFromMetadata(
        Plugins.JDK.reader("tiff", file).readAll(0, param).getMetadata());
  }
}
