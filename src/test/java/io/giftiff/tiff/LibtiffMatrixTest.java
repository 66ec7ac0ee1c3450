package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.tiff.imageio.StreamMetadata;
import io.giftiff.tiff.pixel.DeviceCmyk;
import io.giftiff.verify.Verifier;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** libtiff decodes each sample type, compression, predictor and layout that we write. */
@Tag("peers")
class LibtiffMatrixTest {
  private static final double LEAST_JPEG_PSNR = 30;

  @TempDir Path folder;

  private static Map<String, ImageTypeSpecifier> types() {
    ColorSpace gray = ColorSpace.getInstance(ColorSpace.CS_GRAY);
    ColorSpace rgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    Map<String, ImageTypeSpecifier> types = new TreeMap<>();
    types.put(
        "bilevel", ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_BYTE_BINARY));
    types.put("gray 4", ImageTypeSpecifier.createGrayscale(4, DataBuffer.TYPE_BYTE, false));
    types.put(
        "palette", ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_BYTE_INDEXED));
    types.put(
        "rgb 8", ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_3BYTE_BGR));
    types.put(
        "rgba 8", ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_INT_ARGB));
    types.put("cmyk 8", Pictures.components(DeviceCmyk.INSTANCE, DataBuffer.TYPE_BYTE));
    types.put("rgb 16", Pictures.components(rgb, DataBuffer.TYPE_USHORT));
    types.put("signed 16", Pictures.components(gray, DataBuffer.TYPE_SHORT));
    types.put("gray 32", Pictures.components(gray, DataBuffer.TYPE_INT));
    types.put("float 32", Pictures.components(rgb, DataBuffer.TYPE_FLOAT));
    types.put("float 64", Pictures.components(gray, DataBuffer.TYPE_DOUBLE));
    return types;
  }

  static Stream<Arguments> matrix() {
    List<Arguments> cases = new ArrayList<>();
    for (String type : types().keySet()) {
      for (String compression :
          List.of(
              "None", "PackBits", "LZW", "ZLib", "ZSTD", "CCITT RLE", "CCITT T.4", "CCITT T.6")) {
        for (String predictor : List.of("NONE", "HORIZONTAL", "FLOAT")) {
          boolean predictable =
              compression.matches("LZW|ZLib|ZSTD")
                  && !type.matches("bilevel|gray 4")
                  && (type.startsWith("float") || !predictor.equals("FLOAT"));
          if ((predictor.equals("NONE") || predictable)
              && (type.equals("bilevel") || !compression.startsWith("CCITT"))) {
            cases.add(Arguments.of(type, compression, predictor));
          }
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("matrix")
  void decodesToTheSameSamples(String type, String compression, String predictor) throws Exception {
    BufferedImage image =
        Pictures.noise(types().get(type), type.matches("bilevel|gray 4") ? 88 : 87, 45);
    for (boolean tiled : new boolean[] {false, true}) {
      TiffWriteParam param = param(compression, tiled);
      param.setPredictor(TiffWriteParam.Predictor.valueOf(predictor));
      // tiffcp garbles the float predictor in big-endian files, whoever wrote them.
      Path file =
          write(
              image,
              param,
              tiled || predictor.equals("FLOAT") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      Path plain = folder.resolve("plain.tif");
      Processes.succeed("tiffcp", "-B", "-c", "none", "-s", "-r", "45", file, plain);
      byte[] expected = bigEndian(image.getRaster(), compression.startsWith("CCITT"));
      assertThat(Arrays.copyOfRange(Files.readAllBytes(plain), 8, 8 + expected.length))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hills.png", "hills-gray.png", "rgb-alpha.tif", "lossy-cmyk.tif"})
  void decodesJpegToNearlyTheSamePicture(String name) throws Exception {
    BufferedImage image = Pictures.read(Pictures.TIFFS.resolve(name));
    for (boolean tiled : new boolean[] {false, true}) {
      TiffWriteParam param = param("JPEG", tiled);
      param.setCompressionQuality(0.98f);
      Path rgba = folder.resolve("rgba.tif");
      Processes.succeed(
          "tiff2rgba", "-n", "-c", "none", write(image, param, ByteOrder.BIG_ENDIAN), rgba);
      assertThat(Pictures.psnr(Plugins.JDK.read("tiff", Files.readAllBytes(rgba)), image))
          .isGreaterThan(LEAST_JPEG_PSNR);
    }
  }

  /** Every run length in both colours, and Group 3's two-dimensional form with fill bits. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5})
  void agreesOnEveryFaxCode(int options) throws Exception {
    BufferedImage image = new BufferedImage(5400, 2700, BufferedImage.TYPE_BYTE_BINARY);
    image.createGraphics().fillPolygon(new int[] {0, 2700, 0}, new int[] {0, 2700, 2700}, 3);
    image.createGraphics().fillPolygon(new int[] {0, 5400, 5400}, new int[] {0, 0, 2700}, 3);
    TIFFDirectory tags =
        new TIFFDirectory(new TIFFTagSet[] {BaselineTIFFTagSet.getInstance()}, null);
    tags.addTIFFField(
        new TIFFField(tags.getTag(Tags.T4_OPTIONS), TIFFTag.TIFF_LONG, 1, new long[] {options}));
    Path ours =
        Files.write(
            folder.resolve("ours.tif"),
            Plugins.OURS.writing(
                "tiff",
                writer ->
                    writer.write(
                        null,
                        new IIOImage(image, null, tags.getAsMetadata()),
                        param("CCITT T.4", false))));
    Path theirs = folder.resolve("theirs.tif");
    assertThat(Processes.succeed("tiffcp", "-c", options == 0 ? "g3:1d" : "g4", ours, theirs).err())
        .isEmpty();
    assertThat(
            Arrays.equals(
                ((DataBufferByte) Pictures.read(theirs).getRaster().getDataBuffer()).getData(),
                ((DataBufferByte) image.getRaster().getDataBuffer()).getData()))
        .isTrue();
  }

  private static TiffWriteParam param(String compression, boolean tiled) {
    TiffWriteParam param = new TiffWriteParam();
    param.setCompression(compression);
    if (tiled) {
      param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      param.setTiling(32, 16, 0, 0);
      param.setBigTiff(true);
    }
    return param;
  }

  /**
   * Writes a file on which neither tiffinfo nor our own verifier has a word to say, and that we
   * read back.
   */
  private Path write(BufferedImage image, TiffWriteParam param, ByteOrder order) throws Exception {
    Path file =
        Files.write(
            folder.resolve("ours.tif"),
            Plugins.OURS.writing(
                "tiff",
                writer ->
                    writer.write(
                        new StreamMetadata(order), new IIOImage(image, null, null), param)));
    if (param.getCompressionType().matches("LZW|ZLib|ZSTD")) {
      assertThat(Pictures.samples(Pictures.read(file).getRaster()))
          .isEqualTo(Pictures.samples(image.getRaster()));
    }
    assertThat(Processes.succeed("tiffinfo", "-D", file).err()).isEmpty();
    assertThat(new Verifier().verify(file).findings()).isEmpty();
    return file;
  }

  private static byte[] bigEndian(Raster raster, boolean inverted) {
    int depth = raster.getSampleModel().getSampleSize(0);
    StringBuilder bits = new StringBuilder();
    for (double sample : Pictures.samples(raster)) {
      long value =
          switch (raster.getTransferType()) {
            case DataBuffer.TYPE_FLOAT -> Float.floatToIntBits((float) sample);
            case DataBuffer.TYPE_DOUBLE -> Double.doubleToLongBits(sample);
            default -> inverted ? ~(long) sample : (long) sample;
          };
      for (int bit = depth - 1; bit >= 0; bit--) {
        bits.append(value >> bit & 1);
      }
    }
    return OnePage.bits(bits.toString());
  }
}
