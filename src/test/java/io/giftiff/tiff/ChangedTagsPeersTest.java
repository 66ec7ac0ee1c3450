package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Edits;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Meaning;
import io.giftiff.testing.Processes;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.write.DocumentWriter;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** GDAL and ExifTool judge the tags of pages that were cropped, turned and scaled. */
@Tag("peers")
class ChangedTagsPeersTest {
  private static final List<String> MAPS = List.of("area", "point", "skewed", "gcps", "rpc");

  @TempDir Path folder;

  /** Cuts 40 by 20 pixels out at 10, 6, halves them, and turns them right by some quarters. */
  private static Change change(int quarters) {
    AffineTransform cut = AffineTransform.getScaleInstance(0.5, 0.5);
    cut.translate(-10, -6);
    Change change = Change.none(64, 48).moved(cut, 20, 10);
    for (int i = 0; i < quarters; i++) {
      Dimension size = change.after();
      change =
          change.moved(new AffineTransform(0, 1, -1, 0, size.height, 0), size.height, size.width);
    }
    return change;
  }

  /** Writes a file's first page with blank pixels and changed tags, and returns the warnings. */
  private List<String> rewrite(String from, String to, Change change) throws IOException {
    List<String> warnings = new ArrayList<>();
    Dimension size = change.after();
    BufferedImage blank = new BufferedImage(size.width, size.height, BufferedImage.TYPE_BYTE_GRAY);
    Fields fields =
        DirectoryWalk.load(Pages.first(Files.readAllBytes(folder.resolve(from))).directory());
    try (ImageOutputStream stream = new FileImageOutputStream(folder.resolve(to).toFile());
        DocumentWriter writer = new DocumentWriter(stream)) {
      Meaning tagged =
          Meaning.PLAIN.withMetadata(Metadata.ofPage(fields, ByteOrder.LITTLE_ENDIAN, Edits.NONE));
      writer.write(
          ImagePictures.of(blank).with(tagged).after(change),
          PageOptions.of(Compression.NONE),
          warnings::add);
      writer.finish();
    }
    return warnings;
  }

  @Test
  void everyKindOfMapStaysInItsPlace() throws Exception {
    Documents.python(
        folder,
        """
        def make(name):
            return gdal.GetDriverByName('GTiff').Create(name + '.tif', 64, 48)
        for name, skew in ('area', 0), ('point', 0), ('skewed', 3):
            file = make(name)
            file.SetProjection('EPSG:32633')
            file.SetGeoTransform([500000, 10, skew, 4000000, skew, -20])
            file.SetMetadataItem('AREA_OR_POINT', 'Point' if name == 'point' else 'Area')
        system = file.GetSpatialRef().CloneGeogCS()
        file = make('gcps')
        file.SetGCPs([gdal.GCP(5 + x / 8 + y / 50, 50 - y / 9, 0, x, y) for x, y in ((0, 0), (60, 2), (3, 40))], system)
        file = make('rpc')
        terms = lambda *first: ' '.join(map(str, [*first, *[0] * (20 - len(first))]))
        file.SetMetadata(dict(
            LINE_OFF='24', SAMP_OFF='30', LAT_OFF='50', LONG_OFF='5', HEIGHT_OFF='0', LINE_SCALE='24', SAMP_SCALE='32',
            LAT_SCALE='1', LONG_SCALE='1', HEIGHT_SCALE='9', LINE_NUM_COEFF=terms(0, .1, -1), LINE_DEN_COEFF=terms(1),
            SAMP_NUM_COEFF=terms(0, 1, .2), SAMP_DEN_COEFF=terms(1, .01)), 'RPC')
        file = None
        """);
    for (String map : MAPS) {
      for (int quarters = 0; quarters < 4; quarters++) {
        assertThat(rewrite(map + ".tif", map + quarters + ".tif", change(quarters))).isEmpty();
      }
    }
    Documents.rewrite(
        folder.resolve("area.tif"),
        folder.resolve("cut.tif"),
        (in, out) ->
            out.add(
                in.page(0).read(new Rectangle(3, 4, 9, 9)), Documents.PLAIN, in.page(0).tags()));
    Documents.python(
        folder,
        """
        def transformer(name):
            return gdal.Transformer(gdal.Open(name + '.tif'), None, [])
        for name in 'area', 'point', 'skewed', 'gcps', 'rpc':
            place = transformer(name).TransformPoint(0, 16, 10)[1]
            for quarters, pixel in enumerate([(3, 2), (8, 3), (17, 8), (2, 17)]):
                found = transformer(name + str(quarters)).TransformPoint(1, *place)[1]
                assert np.allclose(found[:2], pixel, atol=0.06 if name == 'rpc' else 1e-6), (name, quarters, found)
        assert gdal.Open('cut.tif').GetGeoTransform() == (500030, 10, 0, 3999920, 0, -20)
        """);
    Change unknown = Change.none(64, 48).movedSomehow(9, 9);
    assertThat(rewrite("area.tif", "lost.tif", unknown)).singleElement().asString().contains("map");
  }

  @Test
  void exifAndXmpSpeakOfTheNewPixels() throws Exception {
    Path photo = folder.resolve("photo.tif");
    TiffTags none = TiffTags.none();
    TiffTags tags =
        none.with("Copyright", "© Zoë")
            .withExif(
                none.exif()
                    .with("PixelXDimension", 64)
                    .with("ExposureTime", 0.004)
                    .with("SubjectArea", 30, 16, 8, 4))
            .withGps(none.gps().with("GPSLatitude", 48, 30, 0).with("GPSLatitudeRef", "S"));
    BufferedImage blank = new BufferedImage(64, 48, BufferedImage.TYPE_BYTE_GRAY);
    Documents.write(photo, out -> out.add(blank, Documents.PLAIN.dpi(300, 100), tags));
    exifTool("photo.tif", "-XMP-tiff:ImageWidth=64", "-XMP-dc:Title=Hills");

    assertThat(rewrite("photo.tif", "small.tif", change(1))).isEmpty();
    assertThat(exifTool("small.tif", "-G", "-n", "-s2", "-a").lines())
        .contains(
            "[EXIF] Copyright: © Zoë",
            "[EXIF] ExifImageWidth: 10",
            "[EXIF] ExposureTime: 0.004",
            "[EXIF] SubjectArea: 4 10 2 4",
            "[EXIF] XResolution: 50",
            "[EXIF] YResolution: 150",
            "[XMP] ImageWidth: 10",
            "[XMP] Title: Hills",
            "[Composite] GPSLatitude: -48.5");
  }

  /** Canon counts a note's offsets from the start of the file. */
  @Test
  void aMakerNoteMovesWithItsOffsets() throws Exception {
    byte[] owner = "Somebody with a camera\0".getBytes(StandardCharsets.US_ASCII);
    int origin = 1000;
    int tableBytes = 18;
    ByteBuffer note = ByteBuffer.allocate(tableBytes + owner.length).order(ByteOrder.LITTLE_ENDIAN);
    note.putShort((short) 1).putShort((short) 9).putShort((short) FieldType.ASCII.code());
    note.putInt(owner.length).putInt(origin + tableBytes).putInt(0).put(owner);
    Field field = new Field(Tags.MAKER_NOTE, FieldType.UNDEFINED, note.array(), List.of(), origin);
    Files.write(
        folder.resolve("canon.tif"),
        new OnePage(64, 48)
            .with(Field.ofText(Tags.MAKE, "Canon"))
            .with(Field.ofChildren(Tags.EXIF_IFD, List.of(new Fields().put(field))))
            .strips(new byte[64 * 48]));
    assertThat(
            Documents.rewrite(
                folder.resolve("canon.tif"),
                folder.resolve("moved.tif"),
                (in, out) -> out.add(in.page(0), TiffOptions.defaults())))
        .isEmpty();
    assertThat(exifTool("moved.tif", "-s2", "-OwnerName", "-Warning").strip())
        .isEqualTo("OwnerName: Somebody with a camera");
  }

  private String exifTool(String name, String... options) throws Exception {
    List<Object> command = new ArrayList<>(List.of("exiftool", folder.resolve(name)));
    command.addAll(List.of(options));
    return Processes.succeed(command.toArray()).out();
  }
}
