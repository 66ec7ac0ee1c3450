package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.support.Trees;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Node;

class TiffMetadataTest {
  private static final String TREE = "javax_imageio_tiff_image_1.0";
  private static final byte[] IPTC = {0x1c, 2, 5, 0, 3, 'a', 'b', 'c'};

  /** A little-endian page with one field of each kind that must survive. */
  private static byte[] tagged() {
    Fields exif =
        new Fields()
            .put(Field.ofRationals(33434, FieldType.RATIONAL, 0.008))
            .put(Field.ofShorts(34855, 400));
    Fields gps = new Fields().put(Field.ofRationals(2, FieldType.RATIONAL, 52, 30, 1.5));
    return new OnePage(1, 1)
        .with(Field.ofText(315, "Zoë"))
        .with(Field.ofBytes(700, FieldType.BYTE, "<xmp/>".getBytes(StandardCharsets.UTF_8)))
        .with(
            Field.ofWords(
                33550,
                FieldType.DOUBLE,
                Double.doubleToLongBits(0.5),
                Double.doubleToLongBits(0.25),
                0))
        .with(Field.ofWords(Tags.IPTC, FieldType.LONG, 0x0005021c, 0x63626103))
        .with(Field.ofChildren(Tags.EXIF_IFD, List.of(exif)))
        .with(Field.ofChildren(Tags.GPS_IFD, List.of(gps)))
        .with(Field.ofWords(65001, FieldType.SSHORT, -2, 300, 4))
        .strips(new byte[1]);
  }

  @Test
  void keepsEveryTagAcrossByteOrders() throws IOException {
    IIOImage page = Plugins.OURS.reader("tiff", tagged()).readAll(0, null);
    byte[] copy = Plugins.OURS.writing("tiff", writer -> writer.write(page));
    assertThat(copy).startsWith('M', 'M');
    TIFFImageReadParam everything = new TIFFImageReadParam();
    everything.setReadUnknownTags(true);
    TIFFDirectory tags =
        TIFFDirectory.createFromMetadata(
            Plugins.JDK.reader("tiff", copy).readAll(0, everything).getMetadata());
    assertThat(tags.getTIFFField(700).getAsBytes()).asString().isEqualTo("<xmp/>");
    assertThat(tags.getTIFFField(33550).getAsDoubles()).containsExactly(0.5, 0.25, 0);
    assertThat(tags.getTIFFField(Tags.IPTC).getAsBytes()).isEqualTo(IPTC);
    assertThat(tags.getTIFFField(Tags.EXIF_IFD).getDirectory().getTIFFField(33434).getAsDouble(0))
        .isEqualTo(0.008);
    assertThat(tags.getTIFFField(Tags.GPS_IFD).getDirectory().getTIFFField(2).getAsDouble(2))
        .isEqualTo(1.5);
    assertThat(tags.getTIFFField(65001).getAsShorts()).containsExactly(-2, 300, 4);
    assertThat(new String(copy, StandardCharsets.UTF_8)).contains("Zoë");
  }

  @Test
  void leavesOutWhatTheJdksParamDoesNotAllow() throws IOException {
    ImageReader reader = Plugins.OURS.reader("tiff", tagged());
    TIFFImageReadParam param = (TIFFImageReadParam) reader.getDefaultReadParam();
    param.removeAllowedTagSet(GeoTIFFTagSet.getInstance());
    TIFFDirectory tags = TIFFDirectory.createFromMetadata(reader.readAll(0, param).getMetadata());
    assertThat(IntStream.of(315, 33550, 65001).filter(tags::containsTIFFField))
        .containsExactly(315);
  }

  @Test
  void setsItsOwnNativeTreeBack() throws IOException {
    IIOMetadata read = Plugins.OURS.reader("tiff", tagged()).getImageMetadata(0);
    IIOMetadata fresh =
        Plugins.OURS
            .writer("tiff")
            .getDefaultImageMetadata(ImageTypeSpecifier.createFromBufferedImageType(1), null);
    fresh.setFromTree(TREE, read.getAsTree(TREE));
    assertThat(
            TIFFDirectory.createFromMetadata(fresh)
                .getTIFFField(Tags.EXIF_IFD)
                .getDirectory()
                .getTIFFField(34855)
                .getAsInt(0))
        .isEqualTo(400);
  }

  @Test
  void givesAResolutionOfTheWrongTypeInTheStandardTree() throws IOException {
    byte[] file =
        new OnePage(1, 1)
            .with(Field.ofWords(Tags.X_RESOLUTION, FieldType.FLOAT, Float.floatToIntBits(254)))
            .strips(new byte[1]);
    Node tree =
        Plugins.OURS.reader("tiff", file).getImageMetadata(0).getAsTree("javax_imageio_1.0");
    assertThat(Trees.attribute(Trees.find(tree, "Dimension", "HorizontalPixelSize"), "value"))
        .isEqualTo("0.1");
  }

  @Test
  void writesTheByteOrderOfTheStreamMetadata() throws IOException {
    IIOMetadata littleEndian = Plugins.JDK.reader("tiff", tagged()).getStreamMetadata();
    BufferedImage image = Pictures.noise(BufferedImage.TYPE_USHORT_GRAY, 9, 9);
    byte[] file =
        Plugins.OURS.writing(
            "tiff", writer -> writer.write(littleEndian, new IIOImage(image, null, null), null));
    assertThat(file).startsWith('I', 'I');
    assertThat(Pictures.samples(Plugins.JDK.read("tiff", file).getRaster()))
        .isEqualTo(Pictures.samples(image.getRaster()));
  }

  @Test
  void offersSubIfdsAsThumbnails() throws IOException {
    ImageReader reader = Plugins.OURS.reader("tiff", OnePage.withSubImage());
    assertThat(List.of(reader.getNumImages(true), reader.getNumThumbnails(0)))
        .containsExactly(1, 1);
    assertThat(Pictures.samples(reader.readThumbnail(0, 0).getRaster())).containsExactly(6);
  }
}
