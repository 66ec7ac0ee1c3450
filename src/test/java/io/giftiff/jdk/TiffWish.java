package io.giftiff.jdk;

import io.giftiff.metadata.Tags;
import io.giftiff.plugin.support.NodeBuilder;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.util.function.UnaryOperator;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.tiff.ExifParentTIFFTagSet;
import javax.imageio.plugins.tiff.ExifTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;

/** What programs ask of a TIFF writer, through its param and its metadata. */
enum TiffWish {
  NOTHING(write -> write),
  DEFAULT_METADATA(write -> write.metadata((writer, defaults) -> defaults)),
  UNCOMPRESSED(write -> write.param(p -> p.setCompressionMode(ImageWriteParam.MODE_DISABLED))),
  DEFAULT_COMPRESSION(
      write -> write.param(p -> p.setCompressionMode(ImageWriteParam.MODE_DEFAULT))),
  EXIF_JPEG(write -> write.compression("Exif JPEG").param(p -> p.setCompressionQuality(1))),
  DEFLATE(write -> write.compression("Deflate")),
  ZLIB(write -> write.compression("ZLib").param(p -> p.setCompressionQuality(0.2f))),
  PACKBITS(write -> write.compression("PackBits")),
  JPEG(write -> write.compression("JPEG").param(p -> p.setCompressionQuality(1))),
  RLE(write -> write.compression("CCITT RLE")),
  GROUP_3(write -> write.compression("CCITT T.4")),
  GROUP_3_2D(
      write ->
          write.compression("CCITT T.4").field(Tags.T4_OPTIONS, TIFFTag.TIFF_LONG, new long[] {5})),
  GROUP_4(write -> write.compression("CCITT T.6")),
  GROUP_4_BLACK_IS_ZERO(write -> write.compression("CCITT T.6").tag(Tags.PHOTOMETRIC, 1)),
  GROUP_3_LOW_BIT_FIRST(write -> write.compression("CCITT T.4").tag(Tags.FILL_ORDER, 2)),
  COMPRESSION_IN_METADATA(
      write ->
          write
              .param(p -> p.setCompressionMode(ImageWriteParam.MODE_COPY_FROM_METADATA))
              .tag(Tags.COMPRESSION, 32773)),
  TILES(write -> write.tiles(16, 32)),
  ODD_TILES(write -> write.tiles(20, 30)),
  DEFAULT_TILES(write -> write.param(p -> p.setTilingMode(ImageWriteParam.MODE_DEFAULT))),
  TILES_IN_METADATA(write -> write.tag(Tags.TILE_WIDTH, 32).tag(Tags.TILE_HEIGHT, 16)),
  TILES_DISABLED(
      write ->
          TILES_IN_METADATA.of(write).param(p -> p.setTilingMode(ImageWriteParam.MODE_DISABLED))),
  REGION(write -> write.param(p -> p.setSourceRegion(new Rectangle(3, 5, 21, 100)))),
  SUBSAMPLING(write -> write.param(p -> p.setSourceSubsampling(2, 3, 1, 2))),
  FIRST_BAND(write -> write.param(p -> p.setSourceBands(new int[] {0}))),
  THREE_BANDS_REVERSED(write -> write.param(p -> p.setSourceBands(new int[] {2, 1, 0}))),
  FOUR_BANDS(write -> write.param(p -> p.setSourceBands(new int[] {2, 1, 0, 3}))),
  AS_CMYK(write -> write.param(p -> p.setDestinationType(Types.CMYK.type))),
  AS_GRAY(write -> write.param(p -> p.setDestinationType(Types.GRAY.type))),
  AS_INDEXED(write -> write.param(p -> p.setDestinationType(Types.INDEXED.type))),
  SHORT_STRIPS(write -> write.tag(Tags.ROWS_PER_STRIP, 7)),
  ONE_STRIP(write -> write.tag(Tags.ROWS_PER_STRIP, Types.HEIGHT)),
  WHITE_IS_ZERO(write -> write.tag(Tags.PHOTOMETRIC, 0)),
  BLACK_IS_ZERO(write -> write.tag(Tags.PHOTOMETRIC, 1)),
  PALETTE(write -> write.tag(Tags.PHOTOMETRIC, 3)),
  YCBCR(write -> write.tag(Tags.PHOTOMETRIC, 6)),
  YCBCR_HALVED(
      write ->
          YCBCR.of(write).field(Tags.YCBCR_SUBSAMPLING, TIFFTag.TIFF_SHORT, new char[] {2, 2})),
  FOUR_BITS(
      write ->
          write.field(
              Tags.BITS_PER_SAMPLE,
              TIFFTag.TIFF_SHORT,
              "\4".repeat(write.image.getRaster().getNumBands()).toCharArray())),
  ASSOCIATED_ALPHA(write -> write.tag(Tags.EXTRA_SAMPLES, 1)),
  OWN_COLOR_MAP(
      write ->
          PALETTE
              .of(write)
              .field(Tags.COLOR_MAP, TIFFTag.TIFF_SHORT, "\0\1\uffff".repeat(256).toCharArray())),
  LAB(write -> write.tag(Tags.PHOTOMETRIC, 8)),
  UNSIGNED(write -> write.tag(Tags.SAMPLE_FORMAT, 1)),
  SIGNED(write -> write.tag(Tags.SAMPLE_FORMAT, 2)),
  LOW_BIT_FIRST(write -> UNCOMPRESSED.of(write).tag(Tags.FILL_ORDER, 2)),
  HIGH_BIT_FIRST(write -> write.tag(Tags.FILL_ORDER, 1)),
  PLANAR(write -> write.tag(Tags.PLANAR_CONFIGURATION, 2)),
  PLANAR_TILES(write -> write.tiles(16, 16).tag(Tags.PLANAR_CONFIGURATION, 2)),
  PREDICTOR(write -> write.tag(Tags.PREDICTOR, 2)),
  NO_PREDICTOR(write -> write.tag(Tags.PREDICTOR, 1)),
  DESCRIPTIVE_TAGS(
      write ->
          write
              .tag(Tags.ORIENTATION, 6)
              .field(Tags.NEW_SUBFILE_TYPE, TIFFTag.TIFF_LONG, new long[] {2})
              .tag(Tags.RESOLUTION_UNIT, 3)
              .field(Tags.X_RESOLUTION, TIFFTag.TIFF_RATIONAL, new long[][] {{11811, 100}})
              .field(Tags.PAGE_NUMBER, TIFFTag.TIFF_SHORT, new char[] {2, 9})
              .field(Tags.ARTIST, TIFFTag.TIFF_ASCII, new String[] {"one", "two"})
              .field(Tags.DATE_TIME, TIFFTag.TIFF_ASCII, new String[] {"2001:02:03 04:05:06"})
              .field(Tags.MODEL_PIXEL_SCALE, TIFFTag.TIFF_DOUBLE, new double[] {30, 30, 0})
              .field(Tags.GDAL_NO_DATA, TIFFTag.TIFF_ASCII, new String[] {"0"})
              .field(65000, TIFFTag.TIFF_SLONG, new int[] {-1, 2})),
  EXIF(write -> write.field(exif())),
  PIXEL_SIZE(write -> write.metadata(TiffWish::withPixelSize)),
  PROFILE(
      write ->
          write.field(
              Tags.ICC_PROFILE,
              TIFFTag.TIFF_UNDEFINED,
              ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData())),
  LITTLE_ENDIAN(
      write ->
          write.stream(
              (writer, defaults) -> {
                String format = defaults.getNativeMetadataFormatName();
                IIOMetadataNode root = (IIOMetadataNode) defaults.getAsTree(format);
                ((IIOMetadataNode) root.getFirstChild()).setAttribute("value", "LITTLE_ENDIAN");
                defaults.setFromTree(format, root);
                return defaults;
              }));

  private final UnaryOperator<Write> change;

  TiffWish(UnaryOperator<Write> change) {
    this.change = change;
  }

  private static TIFFField exif() {
    TIFFTag pointer = ExifParentTIFFTagSet.getInstance().getTag(Tags.EXIF_IFD);
    TIFFTagSet tags = ExifTIFFTagSet.getInstance();
    TIFFDirectory exif = new TIFFDirectory(new TIFFTagSet[] {tags}, pointer);
    exif.addTIFFField(new TIFFField(tags.getTag(ExifTIFFTagSet.TAG_ISO_SPEED_RATINGS), 400));
    return new TIFFField(pointer, TIFFTag.TIFF_LONG, 1L, exif);
  }

  private static IIOMetadata withPixelSize(ImageWriter writer, IIOMetadata defaults)
      throws IOException {
    NodeBuilder root = NodeBuilder.named(IIOMetadataFormatImpl.standardMetadataFormatName);
    root.child("Dimension").entry("HorizontalPixelSize", 0.125).entry("VerticalPixelSize", 0.25);
    defaults.mergeTree(IIOMetadataFormatImpl.standardMetadataFormatName, root.node());
    return defaults;
  }

  Write of(Write write) {
    return change.apply(write);
  }
}
