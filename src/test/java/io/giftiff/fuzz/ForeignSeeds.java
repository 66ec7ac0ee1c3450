package io.giftiff.fuzz;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.IIOImage;

/** Small PNGs, BMPs and JPEGs with each part that convert parses itself. */
final class ForeignSeeds {
  private static final HexFormat HEX = HexFormat.of();
  private static final int SIDE = 4;
  private static final String XMP =
      "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='r'><rdf:Description xmlns:tiff='t'"
          + " tiff:Orientation='6' tiff:ImageWidth='4'/></rdf:RDF></x:xmpmeta>";

  /** Photoshop's resources, with one that holds an IPTC caption. */
  private static final String RESOURCES =
      "3842494d" + "0404" + "0000" + "00000006" + "1c0278000161";

  private ForeignSeeds() {}

  static List<byte[]> all() throws IOException {
    List<byte[]> seeds = new ArrayList<>(pngs());
    seeds.addAll(bmps());
    seeds.addAll(jpegs());
    return seeds;
  }

  private static List<byte[]> pngs() throws IOException {
    String rgba = chunk("IHDR", "%08x%08x0806000000".formatted(SIDE, SIDE));
    String rgb16 = chunk("IHDR", "%08x%08x1002000000".formatted(SIDE, SIDE));
    String indexed = chunk("IHDR", "%08x%08x0203000001".formatted(SIDE, SIDE));
    String pixels = deflated(new byte[256]);
    String data = chunk("IDAT", pixels);
    return List.of(
        png(
            rgba,
            chunk("acTL", "00000003" + "00000002"),
            frameControl(0, SIDE, 0),
            data,
            frameControl(1, 2, 2),
            chunk("fdAT", "00000002" + pixels),
            frameControl(3, 3, 1),
            chunk("fdAT", "00000004" + pixels)),
        png(
            rgb16,
            chunk("gAMA", "000186a0"),
            chunk(
                "cHRM",
                "00007a2600008084" + "000109a000007d00" + "0000678400010d88" + "00003a9800001770"),
            chunk("cICP", "0c0d0001"),
            chunk("tRNS", "000000000000"),
            chunk("pHYs", "00000b13" + "00001626" + "01"),
            data),
        png(
            indexed,
            chunk("sRGB", "00"),
            chunk("PLTE", "ff000000ff000000ff"),
            chunk("tRNS", "0080"),
            data),
        png(
            rgba,
            chunk("iCCP", hex("p\0\0") + deflated(profile())),
            chunk("eXIf", exif()),
            chunk("tEXt", hex("Title\0Caf\u00e9")),
            chunk("zTXt", hex("Comment\0\0") + deflated(new byte[] {'a'})),
            chunk("iTXt", hex("XML:com.adobe.xmp\0\0\0\0\0" + XMP)),
            chunk("tEXt", hex("Raw profile type 8bim\0\n8bim\n18\n" + RESOURCES)),
            data),
        Plugins.JDK.write("png", Pictures.noise(BufferedImage.TYPE_BYTE_INDEXED, 9, 9), null),
        Plugins.JDK.write("png", Pictures.noise(BufferedImage.TYPE_4BYTE_ABGR, 9, 9), null));
  }

  private static String frameControl(int sequence, int side, int disposal) {
    return chunk(
        "fcTL",
        "%08x%08x%08x%08x%08x0001000a%02x01"
            .formatted(sequence, side, side, SIDE - side, 0, disposal));
  }

  private static String chunk(String type, String body) {
    return "%08x%s%s00000000".formatted(body.length() / 2, hex(type), body);
  }

  private static byte[] png(String... chunks) {
    return Checksums.mended(
        HEX.parseHex("89504e470d0a1a0a" + String.join("", chunks) + chunk("IEND", "")));
  }

  private static List<byte[]> bmps() throws IOException {
    String palette = "0000ff00" + "00ff0000";
    String masks565 = "00f80000" + "e0070000" + "1f000000";
    String masks8888 = "0000ff00" + "00ff0000" + "ff000000" + "000000ff";
    String pixels = "c35a".repeat(2 * SIDE * SIDE);
    ByteBuffer version5 =
        bmp(
            124,
            32,
            3,
            masks8888 + hex("DEBM") + "00".repeat(64),
            pixels + HEX.formatHex(profile()));
    version5.putInt(126, 124 + pixels.length() / 2).putInt(130, profile().length);
    return List.of(
        version5.array(),
        bmp(40, 16, 3, masks565, pixels).array(),
        bmp(40, 32, 6, masks8888, pixels).putInt(22, -SIDE).array(),
        bmp(40, 8, 1, palette, "04010000".repeat(SIDE) + "0001").putInt(46, 2).array(),
        bmp(40, 4, 2, palette, "04010000".repeat(SIDE) + "0001").putInt(46, 2).array(),
        Plugins.JDK.write("bmp", Pictures.noise(BufferedImage.TYPE_BYTE_BINARY, 9, 9), null),
        Plugins.JDK.write("bmp", Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 9, 9), null));
  }

  /** A BMP in which some bytes stand between the first 40 of its header and the pixels. */
  private static ByteBuffer bmp(
      int headerSize, int depth, int compression, String between, String pixels) {
    int start = 14 + 40 + between.length() / 2;
    ByteBuffer file =
        ByteBuffer.allocate(start + pixels.length() / 2).order(ByteOrder.LITTLE_ENDIAN);
    file.put(HEX.parseHex(hex("BM"))).putInt(file.limit()).putInt(0).putInt(start);
    file.putInt(headerSize).putInt(SIDE).putInt(SIDE).putShort((short) 1).putShort((short) depth);
    file.putInt(compression).putInt(pixels.length() / 2).putInt(2835).putInt(2835).putLong(0);
    return file.put(HEX.parseHex(between + pixels));
  }

  private static List<byte[]> jpegs() throws IOException {
    byte[] inks = fourComponents();
    return List.of(
        TiffSeeds.progressiveJpeg(),
        withSegments(
            TiffSeeds.baselineJpeg(),
            segment(0xe1, hex("Exif\0\0") + exif()),
            segment(0xe1, hex("http://ns.adobe.com/xap/1.0/\0" + XMP)),
            segment(0xe2, hex("ICC_PROFILE\0\1\1") + HEX.formatHex(profile())),
            segment(0xed, hex("Photoshop 3.0\0") + RESOURCES),
            segment(0xfe, hex("A comment"))),
        withSegments(inks, segment(0xee, hex("Adobe") + "00640000000000")),
        withSegments(inks, segment(0xee, hex("Adobe") + "00640000000002")));
  }

  private static byte[] fourComponents() throws IOException {
    Raster raster = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 9, 9, 4, null);
    return Plugins.JDK.writing("jpeg", writer -> writer.write(new IIOImage(raster, null, null)));
  }

  private static String segment(int marker, String body) {
    return "ff%02x%04x%s".formatted(marker, 2 + body.length() / 2, body);
  }

  private static byte[] withSegments(byte[] jpeg, String... segments) {
    return HEX.parseHex("ffd8" + String.join("", segments) + HEX.formatHex(jpeg, 2, jpeg.length));
  }

  /** An Exif block with an orientation, a size, and a maker note that has a directory. */
  private static String exif() {
    byte[] note =
        HEX.parseHex(
            "0100" + "0600" + "0200" + "06000000" + "12000000" + "00000000" + hex("Model\0"));
    Fields exif =
        new Fields()
            .put(Field.ofLongs(Tags.PIXEL_X_DIMENSION, SIDE))
            .put(Field.ofBytes(Tags.MAKER_NOTE, FieldType.UNDEFINED, note));
    return HEX.formatHex(
        new TiffRecipe(SIDE, SIDE)
            .with(Tags.ORIENTATION, 6)
            .with(Field.ofChildren(Tags.EXIF_IFD, List.of(exif)))
            .build());
  }

  private static byte[] profile() {
    return ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
  }

  private static String deflated(byte[] plain) {
    return HEX.formatHex(TiffSeeds.deflate(plain));
  }

  private static String hex(String text) {
    return HEX.formatHex(text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
