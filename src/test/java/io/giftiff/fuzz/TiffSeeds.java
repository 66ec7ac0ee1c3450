package io.giftiff.fuzz;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.RareSchemes;
import io.giftiff.tiff.compression.Compression;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;

/** Small TIFFs with the features that the samples lack. */
final class TiffSeeds {
  private static final int SIDE = 16;

  private TiffSeeds() {}

  static List<byte[]> all() throws IOException {
    List<byte[]> seeds = new ArrayList<>(RareSchemes.all());
    for (String fax : List.of("CCITT RLE", "CCITT T.4", "CCITT T.6")) {
      seeds.add(written("hills-bilevel.png", fax));
    }
    seeds.add(written("hills-gray.png", "JPEG"));
    Stream.of(sampleKinds(), jpegs(), directories())
        .flatMap(List::stream)
        .forEach(recipe -> seeds.add(recipe.build()));
    seeds.add(page().strip(noise(SIDE * SIDE)).build(3));
    return seeds;
  }

  private static List<TiffRecipe> sampleKinds() {
    return List.of(
        deflated(Photometric.WHITE_IS_ZERO, 1, 12).with(Tags.PREDICTOR, 2),
        deflated(Photometric.BLACK_IS_ZERO, 2, 16).with(Tags.SAMPLE_FORMAT, 2),
        deflated(Photometric.BLACK_IS_ZERO, 1, 24)
            .with(Tags.SAMPLE_FORMAT, 3)
            .with(Tags.PREDICTOR, 3),
        deflated(Photometric.RGB, 4, 8).with(Tags.EXTRA_SAMPLES, 1),
        deflated(Photometric.BLACK_IS_ZERO, 2, 8).with(Tags.EXTRA_SAMPLES, 1),
        deflated(Photometric.RGB, 3, 6).with(Tags.BITS_PER_SAMPLE, 5, 6, 5),
        deflated(Photometric.SEPARATED, 4, 8).with(Tags.INK_SET, 1),
        deflated(Photometric.CIE_LAB, 3, 8).compression(Compression.DEFLATE),
        deflated(Photometric.ICC_LAB, 3, 16).compression(Compression.PIXTIFF_ZIP),
        page()
            .samples(Photometric.WHITE_IS_ZERO, 1, 1)
            .compression(Compression.CCITT_RLE_WORDS)
            .strip(HexFormat.of().parseHex("a800".repeat(SIDE))),
        deflated(Photometric.PALETTE, 2, 2)
            .with(Tags.EXTRA_SAMPLES, 2)
            .with(Field.ofBytes(Tags.COLOR_MAP, FieldType.SHORT, noise(24))),
        deflated(Photometric.YCBCR, 3, 8)
            .with(Tags.YCBCR_SUBSAMPLING, 4, 2)
            .with(Field.ofRationals(Tags.YCBCR_COEFFICIENTS, FieldType.RATIONAL, .3, .6, .1))
            .with(Tags.REFERENCE_BLACK_WHITE, 16, 235, 128, 240, 128, 240),
        page()
            .samples(Photometric.YCBCR, 3, 8)
            .with(Tags.PLANAR_CONFIGURATION, 2)
            .tiles(5, 9, 24, noise(45)),
        deflated(Photometric.RGB, 3, 8).with(profile(ColorSpace.CS_LINEAR_RGB)),
        deflated(Photometric.BLACK_IS_ZERO, 1, 16).with(profile(ColorSpace.CS_GRAY)),
        page()
            .samples(Photometric.WHITE_IS_ZERO, 1, 1)
            .compression(Compression.GROUP_3)
            .with(Tags.T4_OPTIONS, 1)
            .strip(HexFormat.of().parseHex("001b6e0010c8002a6d0014")));
  }

  private static List<TiffRecipe> jpegs() throws IOException {
    byte[] baseline = baselineJpeg();
    TiffRecipe interchange = color(Compression.OLD_JPEG);
    TiffRecipe scattered = color(Compression.OLD_JPEG);
    long huffman = scattered.store(HexFormat.of().parseHex("0004" + "00".repeat(14) + "00010203"));
    return List.of(
        color(Compression.JPEG).strip(progressiveJpeg()),
        color(Compression.OLD_JPEG).strip(baseline),
        interchange.with(Tags.JPEG_INTERCHANGE, interchange.store(baseline)),
        scattered
            .with(Tags.JPEG_Q_TABLES, scattered.store(noise(64)))
            .with(Tags.JPEG_DC_TABLES, huffman)
            .with(Tags.JPEG_AC_TABLES, huffman)
            .with(Tags.JPEG_RESTART_INTERVAL, 1)
            .strip(new byte[64]),
        page().compression(Compression.JPEG).strip(losslessJpeg(SIDE, SIDE, 1)),
        color(Compression.JPEG).strip(losslessJpeg(SIDE, SIDE, 3)));
  }

  private static List<TiffRecipe> directories() {
    TiffRecipe parent = page().strip(noise(SIDE * SIDE));
    Fields thumbnail = parent.fields().put(Field.ofLongs(Tags.HEIGHT, 2));
    Fields nested = thumbnail.copy().put(Field.ofChildren(Tags.SUB_IFDS, List.of(thumbnail)));
    Fields exif =
        new Fields()
            .put(Field.ofRationals(33434, FieldType.RATIONAL, 0.01)) // ExposureTime
            .put(Field.ofRationals(37380, FieldType.SRATIONAL, -0.5)) // ExposureBiasValue
            .put(
                Field.ofChildren(
                    Tags.INTEROPERABILITY_IFD, List.of(new Fields().put(Field.ofText(1, "R98")))));
    return List.of(
        parent.with(Field.ofChildren(Tags.SUB_IFDS, List.of(thumbnail, nested))),
        deflated(Photometric.BLACK_IS_ZERO, 1, 8)
            .with(Field.ofChildren(Tags.EXIF_IFD, List.of(exif)))
            .with(Field.ofChildren(Tags.GPS_IFD, List.of(new Fields().put(Field.ofText(1, "N")))))
            .with(Field.ofText(Tags.DATE_TIME, "2026:12:21 06:00:00"))
            .with(Field.ofText(Tags.DESCRIPTION, "one", "two"))
            .with(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, 300))
            .with(Field.ofRationals(Tags.Y_RESOLUTION, FieldType.RATIONAL, 150))
            .with(Field.ofRationals(Tags.X_POSITION, FieldType.RATIONAL, 1))
            .with(Field.ofBytes(Tags.MODEL_PIXEL_SCALE, FieldType.DOUBLE, noise(24)))
            .with(Tags.NEW_SUBFILE_TYPE, 1)
            .with(Tags.RESOLUTION_UNIT, 2)
            .with(Tags.ORIENTATION, 6)
            .with(Tags.IPTC, 1, 2));
  }

  /** ITU-T T.81 annex H, with every difference 0, which makes every sample 128. */
  static byte[] losslessJpeg(int width, int height, int components) {
    StringBuilder frame = new StringBuilder();
    StringBuilder scan = new StringBuilder();
    for (int id = 1; id <= components; id++) {
      frame.append("%02x1100".formatted(id));
      scan.append("%02x00".formatted(id));
    }
    return HexFormat.of()
        .parseHex(
            "ffd8"
                + "ffc3%04x08%04x%04x%02x%s"
                    .formatted(8 + 3 * components, height, width, components, frame)
                + "ffc40015000101"
                + "00".repeat(14)
                + "0001"
                + "ffda%04x%02x%s010000".formatted(6 + 2 * components, components, scan)
                + "00".repeat(width * height * components / 8 + 1)
                + "ffd9");
  }

  static byte[] baselineJpeg() throws IOException {
    return jpeg(ImageWriteParam.MODE_DISABLED);
  }

  static byte[] progressiveJpeg() throws IOException {
    return jpeg(ImageWriteParam.MODE_DEFAULT);
  }

  private static byte[] jpeg(int progressiveMode) throws IOException {
    BufferedImage hills = ImageIO.read(new File("samples/tiff/hills.png"));
    ImageWriteParam param = Plugins.JDK.writer("jpeg").getDefaultWriteParam();
    param.setProgressiveMode(progressiveMode);
    return Plugins.JDK.write("jpeg", hills.getSubimage(0, 0, SIDE, SIDE), param);
  }

  static byte[] deflate(byte[] plain) {
    try (InputStream deflated =
        new java.util.zip.DeflaterInputStream(new ByteArrayInputStream(plain))) {
      return deflated.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] written(String sample, String compression) throws IOException {
    ImageWriteParam param = Plugins.OURS.writer("tiff").getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType(compression);
    return Plugins.OURS.write("tiff", ImageIO.read(new File("samples/tiff", sample)), param);
  }

  private static TiffRecipe page() {
    return new TiffRecipe(SIDE, SIDE);
  }

  private static TiffRecipe color(Compression compression) {
    return page().samples(Photometric.YCBCR, 3, 8).compression(compression);
  }

  /** With bytes to spare, so that the page still decodes when a mutation makes it larger. */
  private static TiffRecipe deflated(Photometric photometric, int count, int depth) {
    return page()
        .samples(photometric, count, depth)
        .compression(Compression.ZLIB)
        .strip(deflate(Arrays.copyOf(noise(40), 1 << 14)));
  }

  private static Field profile(int space) {
    return Field.ofBytes(
        Tags.ICC_PROFILE, FieldType.UNDEFINED, ICC_Profile.getInstance(space).getData());
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }
}
