package io.giftiff.jdk;

/** The differences from TwelveMonkeys' TIFF plugin, beyond those from the JDK's. */
final class TwelveMonkeysDifferences extends Rules {
  private static final String READS = "(read|sample) .*";
  private static final String STANDARD_NODES =
      "(Alpha|BitsPerSample|BlackIsZero|\\w+PixelSize|ImageCreationTime|Lossless|NumProgressiveScans"
          + "|PixelAspectRatio|SampleFormat|SampleMSB|Sub[iI]mageInterpretation|TextEntry)\\.\\w+";

  TwelveMonkeysDifferences() {
    ofCalls();
    ofMetadata();
    ofReading();
    ofWriting();
  }

  private void ofCalls() {
    row("Calls that it does not support, or fails on")
        .has(ANY, "outcome", THROWS, "done|" + THROWS)
        .has(READS, "samples", THROWS, "\\d.*");
    row("`abort`")
        .has("call tiff \\w+: an abort .*", "answer|events", ANY, ".*Aborted.*")
        .has("call tiff writer: a write after an aborted one", "images", ANY, ".37x41.*");
    row("`seekForwardOnly`, and `getNumImages(false)`")
        .has(
            "call tiff reader: (.* forward only|the least index|the count without a search)",
            "answer",
            ANY,
            ANY);
    row("The writer's default param")
        .has("describe tiff", "compression types|tiling mode", ANY, ANY);
  }

  private void ofMetadata() {
    row("The native format's name")
        .has("describe tiff", "(image|stream) format", "com_sun_media.*", "javax_imageio.*");
    row("Names in the native tree")
        .has(READS, ".*TIFFField.name|TIFFIFD.parentTagName", ANY, "(?!absent).*")
        .has(READS, ".*\\.description", "absent", ANY);
    row("A BigTIFF's offsets in the native tree")
        .has("sample .*bigtiff.tif", "tag 273 TIFFLong8?.value", ANY, ANY);
    row("The standard tree").has(READS, STANDARD_NODES, ANY, ANY);
    row("`HorizontalPixelSize` and `VerticalPixelSize` merged from a standard tree")
        .has("write tiff \\w+ PIXEL_SIZE", "[XY]Resolution", "5/[24]", "[48]0/1");
    row("Default metadata").has("defaults .*", ANY, ANY, ANY);
  }

  private void ofReading() {
    row("Bilevel WhiteIsZero")
        .has(
            "read tiff (WHITE_FIRST \\w+|BINARY (WHITE_IS_ZERO|RLE|GROUP_\\w+)) .*",
            "samples",
            ANY,
            "\\d.*")
        .has("sample (bilevel-g.*|three-pages.tif)", "samples", ANY, "75x50.*");
    row("Float samples")
        .has("read tiff (FLOAT|DOUBLE|RGB_FLOAT|TWO_BANDS) .*", "samples", ANY, "\\d.*");
    row("Subsampling below 8 bits")
        .has("read tiff (BINARY|GRAY_2|\\w+_COLORS) \\w+ SUBSAMPLING", "samples", ANY, "18x13.*");
    row("Extra samples that ExtraSamples does not declare")
        .has("read tiff (SIX_BANDS|BGR BLACK_IS_ZERO) .*", "samples", ANY, "\\d.*");
    row("8-bit RGB with associated alpha").has("read tiff INT_ARGB_PRE .*", "type", "6", "0");
  }

  private void ofWriting() {
    row("Tags added by default")
        .has("write .*", "Orientation|Software", "1|TwelveMonkeys.*", "absent")
        .has("write .*", "[XY]Resolution|ResolutionUnit", "absent", "1/1|1");
    row("A source region, subsampling or a destination type on writing")
        .has(
            "write tiff \\w+ (REGION|SUBSAMPLING)",
            "Image(Width|Length)|RowsPerStrip",
            "37|41",
            "\\d+")
        .has("write tiff \\w+ (REGION|SUBSAMPLING)", PIXELS, "changed", "exact|alike")
        .has("write tiff \\w+ AS_\\w+", "ColorMap|ExtraSamples|Photo.*", ANY, ANY)
        .has("write tiff \\w+ AS_\\w+", "outcome", "done", REFUSAL);
    row("`setSourceBands` with a band that the image lacks")
        .has("write tiff \\w+ \\w+_BANDS.*", "outcome", "done", REFUSAL);
    row("Storage tags in the metadata")
        .has(
            "write tiff \\w+ (\\w*LOW_BIT_FIRST|SHORT_STRIPS|TILES_IN_METADATA)",
            "FillOrder|RowsPerStrip|Tile.*",
            ANY,
            ANY)
        .has(
            "write tiff \\w+ (\\w+_IS_ZERO|LAB|YCBCR.*|(UN)?SIGNED)",
            "Photo.*|SampleFormat|" + PIXELS,
            ANY,
            ANY)
        .has("write tiff LINEAR_RGB (BLACK_IS_ZERO|FIRST_BAND)", "ICC Profile", ANY, "absent");
    row("A fax of a black-first image")
        .has("write tiff BINARY (RLE|GROUP_\\w+)", "Photo.*", "1", "0");
    row("Signed samples").has("write tiff (SIGNED_16|INT_32) .*", "SampleFormat", "absent", "2");
    row("Deflate and PackBits")
        .has("write tiff \\w+ (DEFLATE|ZLIB)", "Predictor", "2", "absent")
        .has(
            "write tiff \\w+ (DEFLATE|ZLIB|PACKBITS)",
            "pixels in the JDK",
            "changed|" + THROWS,
            "exact|alike");
    row("JPEG")
        .has(
            "write tiff \\w+ JPEG",
            "BitsPerSample|SamplesPerPixel|ColorMap|Photo.*|Reference.*|YCbCr.*",
            ANY,
            ANY)
        .has("write tiff \\w+ JPEG", PIXELS, THROWS, "alike");
  }
}
