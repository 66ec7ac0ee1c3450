package io.giftiff.jdk;

/** The differences from the JDK's plugins. */
final class JdkDifferences extends Rules {
  private static final String BUG =
      "(ArrayIndexOutOfBounds|Arithmetic|ClassCast|RasterFormat)Exception";

  private static final String READ_PIXELS = "samples|colours";

  JdkDifferences() {
    ofBoth();
    ofTiffReading();
    ofTiffSamples();
    ofTiffStorage();
    ofTiffWishes();
    ofTiffCorners();
    ofGif();
  }

  private void ofBoth() {
    row("Classes and vendor").has("describe .*", "vendor|metadata class", ANY, ".*giftiff.*");
    row("An invalid band, region or destination").has("(read|write) .*", "outcome", BUG, REFUSAL);
    row("A damaged file").has("read a damaged tiff", "outcome", REFUSAL, "IIOException");
  }

  private void ofTiffReading() {
    row("TIFF: the type of an 8-bit RGB or RGBA image").has("read tiff .*", "type", "0", "5|6");
    row("TIFF: unknown tags, without a `TIFFImageReadParam`")
        .has("read tiff .* with metadata", "tag (42113|65000) .*", "absent", ANY);
    row("TIFF: `getRGB` on signed, 32-bit, float, CMYK and many-band images")
        .has(
            "read tiff (SIGNED_16|INT_32|FLOAT|DOUBLE|RGB_FLOAT|CMYK|TWO_BANDS|SIX_BANDS) .*",
            "colours",
            ANY,
            "\\d.*");
    row("TIFF: `getRGB` on a colour that exceeds its associated alpha")
        .has("read tiff INT_ARGB_PRE .*", "colours", ANY, "\\d.*");
    row("TIFF: signed samples of 8 bits or fewer")
        .has("read tiff \\w+ SIGNED .*", "samples", ANY, ANY);
    row("TIFF: subsampling float samples")
        .has(
            "read tiff (FLOAT|DOUBLE|RGB_FLOAT|TWO_BANDS) \\w+ SUBSAMPLING",
            "samples",
            ANY,
            "18x13.*");
    row("TIFF: WhiteIsZero with alpha or extra bands")
        .has("read tiff (GRAY_ALPHA|SIX_BANDS) WHITE_IS_ZERO .*", READ_PIXELS, ANY, "\\d.*")
        .has("write tiff (GRAY_ALPHA|SIX_BANDS) WHITE_IS_ZERO", "pixels", "changed", "exact")
        .has(
            "write tiff (GRAY_ALPHA|SIX_BANDS) WHITE_IS_ZERO",
            "pixels in the JDK",
            "exact",
            "changed");
    row("TIFF: WhiteIsZero read into a larger image")
        .has(
            "read tiff WHITE_FIRST \\w+ INTO_(THE_JDKS_TYPE|AN_IMAGE_AT_AN_OFFSET)",
            "samples",
            ANY,
            "50x.*");
    row("TIFF: a destination with more bands than the image")
        .has("read tiff .* INTO_(RGB|BGR|565|ARGB)", "outcome", "done", REFUSAL);
    row("TIFF: premultiplied alpha read into a straight image")
        .has("read tiff INT_ARGB_PRE \\w+ INTO_ARGB", "samples", ANY, "37x41.*");
    row("TIFF: 1- to 4-bit indexes read into an 8-bit indexed image")
        .has(
            "read tiff (TWO_COLORS|SIXTEEN_COLORS|GRAY_2) \\w+ INTO_INDEXED",
            "samples",
            ANY,
            "37x41.*");
    row("TIFF: doubles read as their own type")
        .has("read tiff DOUBLE \\w+ THE_JDKS_TYPE", "outcome", "IIOException", "done");
    row("TIFF: what the plugin offers")
        .has("describe tiff", "reads (rasters|thumbnails)|standard image format", "false", "true")
        .has("describe tiff", "MIME types", ANY, ".image/tiff, image/x-tiff.")
        .has(
            "call tiff writer: replacing part of a written BINARY",
            "outcome",
            "IIOException",
            "done")
        .has("write tiff \\w+ JPEG", "outcome", "IIOException", "done");
  }

  private void ofTiffSamples() {
    row("TIFF: files that the JDK cannot read")
        .has("sample .*tif", "outcome", ".*Exception", "done");
    row("TIFF: odd depths, such as 12 bits")
        .has("sample rgb-12-bit.tif", "samples", ANY, "75x50.*");
    row("TIFF: JPEG, YCbCr and Lab read as RGB")
        .has("sample lossy-(jpeg|ycbcr|lab).tif", "samples", ANY, "75x50.*");
    row("TIFF: `Exif JPEG`")
        .has("write tiff \\w+ EXIF_JPEG", "Compression", "6", "7")
        .has("write tiff \\w+ EXIF_JPEG", "JPEGInterchange.*", ANY, "absent")
        .has("write tiff \\w+ EXIF_JPEG", ANY, "absent|IIOException|changed|0", "(?!changed).*");
    row("TIFF: tile sides that are no multiple of 16")
        .has("write tiff \\w+ ODD_TILES", "TileWidth", "16", "32");
    row("TIFF: 2-bit gray").has("write tiff GRAY_2 .*", "ColorMap|Photo.*", ANY, "absent|0|1");
    row("TIFF: linear RGB").has("write tiff LINEAR_RGB .*", "ICC Profile", "absent", "\\d+ bytes");
    row("TIFF: another format's metadata")
        .has("copy tiff \\w+ from (png|jpeg|bmp)", "Compression|Predictor", ANY, "5|2")
        .has("copy tiff \\w+ from jpeg", "Photo.*|Reference.*|YCbCr.*|look", ANY, "2|absent|alike")
        .has("copy tiff \\w+ from bmp", "outcome", BUG, "IIOException");
  }

  private void ofTiffStorage() {
    row("TIFF: compression names")
        .has(
            "describe tiff",
            "compression types",
            ".CCITT RLE, .*",
            ".LZW, CCITT RLE, .*, ZSTD, None.");
    row("TIFF: no compression chosen")
        .has("(write|defaults) tiff .*", "Compression", "1", "5")
        .has("write tiff \\w+ (?!PREDICTOR|NO_PREDICTOR).*", "Predictor", "absent", "2");
    row("TIFF: no strip size chosen")
        .has("write tiff \\w+ (?!SHORT_STRIPS|ONE_STRIP).*", "RowsPerStrip", "\\d+", "41|36");
    row("TIFF: `CCITT T.4` without T4Options")
        .has("write tiff \\w+ GROUP_3(_LOW_BIT_FIRST)?", "T4Options", "1", "absent");
    row("TIFF: JPEG at the highest quality")
        .has("write tiff \\w+ JPEG", "YCbCrSubSampling", "2 2", "1 1")
        .has("write tiff \\w+ JPEG", PIXELS, "changed", "alike");
    row("TIFF: a palette with transparency")
        .has(
            "write tiff CLEAR_INDEX (?!PALETTE|OWN_COLOR_MAP).*",
            "BitsPerSample|SamplesPerPixel|ExtraSamples|ColorMap|Photo.*|" + PIXELS,
            ANY,
            ANY);
    row("TIFF: bands that are neither colour nor alpha")
        .has("write tiff .*", "ExtraSamples", "absent|1|2", "0( \\d)*")
        .has("write tiff TWO_BANDS ASSOCIATED_ALPHA", "ExtraSamples", "absent", "1");
    row("TIFF: `setSourceBands` on writing")
        .has(
            "write tiff \\w+ (FIRST_BAND|THREE_BANDS_REVERSED|FOUR_BANDS)",
            "BitsPerSample|SamplesPerPixel|ExtraSamples|Photo.*",
            ANY,
            ANY)
        .has("write tiff \\w+ (FIRST_BAND|THREE_BANDS_REVERSED|FOUR_BANDS)", PIXELS, ANY, "exact")
        .has("write tiff RGB_565 FIRST_BAND", "pixels in the JDK", "EOFException", ANY);
    row("TIFF: a sequence prepared again before its first page")
        .has("call tiff writer: a sequence prepared twice", "images", "IIOException", ".37x41.*");
    row("TIFF: `replacePixels` with other bands")
        .has("call tiff writer: replacing other bands", "outcome", "IIOException", REFUSAL);
  }

  private void ofTiffWishes() {
    row("TIFF: PlanarConfiguration 2")
        .has("write tiff \\w+ PLANAR.*", "PlanarConfiguration", "absent", "2");
    row("TIFF: Predictor 2 above 8 bits")
        .has("write tiff \\w+ PREDICTOR", "Predictor", "absent", "2")
        .has("write tiff \\w+ PREDICTOR", "pixels in the JDK", "exact", "IIOException");
    row("TIFF: YCbCr or Lab asked of an RGB image")
        .has("write tiff \\w+ YCBCR.*", "YCbCr.*|ReferenceBlackWhite", ANY, ANY)
        .has("write tiff \\w+ (YCBCR.*|LAB)", "pixels", "changed", "alike")
        .has("write tiff \\w+ YCBCR.*", "pixels in the JDK", "changed", BUG)
        .has("write tiff RGB_565 (YCBCR.*|LAB)", "outcome", BUG, "done");
    row("TIFF: a palette asked of a gray image")
        .has(
            "write tiff ((BINARY|WHITE_FIRST) (PALETTE|OWN_COLOR_MAP)|GRAY AS_INDEXED)",
            "ColorMap|Photo.*",
            "absent|0|1",
            ANY)
        .has("write tiff WHITE_FIRST (PALETTE|OWN_COLOR_MAP)", PIXELS, "alike", "exact");
    row("TIFF: a photometric or sample format that the image cannot have")
        .has(
            "write tiff \\w+ (WHITE_IS_ZERO|BLACK_IS_ZERO|YCBCR.*|LAB|UNSIGNED|SIGNED)",
            "outcome",
            "done",
            "IIOException")
        .has("write tiff \\w+ SIGNED", "SampleFormat", "2", "absent")
        .has("write tiff \\w+ SIGNED", "pixels", ANY, "exact|alike");
    row("TIFF: a profile for another colour space")
        .has("write tiff \\w+ PROFILE", "ICC Profile", "\\d+ bytes", "absent");
    row("TIFF: a destination type in another layout")
        .has("write tiff INT_ARGB(_PRE)? AS_CMYK", "outcome", REFUSAL, "done");
  }

  private void ofTiffCorners() {
    row("TIFF: a negative destination offset")
        .has("corner: a negative .*", "exact", "false", "true");
    row("TIFF: no stream metadata").has("corner: a little-endian stream", "order", "M", "I");
    row("TIFF: a `DataBuffer` with an offset").has("corner: a buffer .*", "sample", "1", "2");
    row("TIFF: text beyond ASCII").has("corner: text .*", "kept", "false", "true");
    row("TIFF: another compression's options, or offsets into another file")
        .has("corner: the stray field .*", "warnings", "0", "1");
    row("TIFF: a reader's FillOrder 2 under a new compression")
        .has("corner: a file's fill order .*", "FillOrder", "2", "1");
    row("TIFF: `isCompressionLossless` for JPEG")
        .has("corner: JPEG's param", "lossless", "true", "false");
  }

  private void ofGif() {
    row("GIF: no interlace chosen")
        .has(
            "(write|defaults) gif \\w+ (?!INTERLACED).*",
            "ImageDescriptor.interlaceFlag",
            "TRUE",
            "FALSE");
    row("GIF: images with alpha, or over 8 bits")
        .has("write gif .*", "look", "changed", "alike")
        .has("write gif (SIGNED_16|FLOAT|DOUBLE) .*", "outcome", BUG, "done")
        .has(
            "write gif (GRAY_16|INT_32) TRANSPARENT_INDEX",
            ".*transparentColorFlag",
            "TRUE",
            "FALSE");
    row("GIF: version 87a with extensions or frames")
        .has("write gif \\w+ VERSION_87A", "Version.value", "87a", "89a");
    row("GIF: a later frame that is larger, with no screen size set")
        .has("call gif writer: a larger second frame", "screen", "8", "37");
    row("GIF: bands that the image does not have, or only some of them")
        .has(
            "(write gif \\w+ FIRST_BAND|read gif .* (INTO_)?BANDS_REVERSED)",
            "outcome",
            "done",
            REFUSAL);
    row("GIF: reading into a 16-bit image").has("read gif .* INTO_GRAY_16", "outcome", BUG, "done");
    row("GIF: a reader's metadata")
        .has("describe gif", "reader's metadata is read-only", "true", "false")
        .has(
            "read gif \\w+ EXTENSIONS ignoring metadata",
            ".*(Extension|TextEntry).*",
            "absent",
            ANY);
  }
}
