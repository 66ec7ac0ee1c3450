package io.giftiff.format.tiff;

import io.giftiff.color.Rgb;
import io.giftiff.format.gif.GifSource;
import io.giftiff.metadata.Change;
import io.giftiff.picture.BlackAndWhite;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.ExpandPalette;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.StoredPage;
import io.giftiff.tiff.write.PageOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Brings a picture to samples that a TIFF holds under {@code compression}. A TIFF's own samples are
 * data, so they are refused where those of another format would be converted.
 */
record FitSamples(Compression compression) implements Step {
  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    StoredPage stored = StoredPage.of(given);
    if (stored != null
        && stored.real().page().layout().samples().photometric() == Photometric.PALETTE
        && !hasOwnSamples(given)
        && given.format().color() != ColorKind.PALETTE
        && !given.format().isBilevel()) {
      context.warn("the palette's indexes become colours, since new ones are blended from them");
    }
    if (compression.isFax()) {
      Picture bilevel = new BlackAndWhite().apply(given, context);
      return stored != null && hasOwnSamples(bilevel)
          ? bilevel
          : BlackAndWhite.asFax().apply(bilevel, context);
    }
    if (compression == Compression.JPEG) {
      return stored != null ? holdInJpeg(given) : reduceForJpeg(given, context);
    }
    if (Arrays.stream(given.format().bits()).distinct().count() > 1) {
      context.warn("its samples are widened to one depth, since few programs read mixed ones");
      return Render.FULL_16.apply(given, context);
    }
    if (given.origin() instanceof GifSource && hasOnlyBlackAndWhite(given.format())) {
      return context.apply(given, List.of(new BlackAndWhite(), BlackAndWhite.asFax()));
    }
    // A ColorMap has no alpha.
    return given.format().hasPaletteAlpha() ? ExpandPalette.toRgb(given) : given;
  }

  /**
   * Whether the compression holds {@code picture} without a refusal or a loss of depth. JPEG never
   * suits black and white.
   */
  boolean suits(Picture picture, Context context) throws IOException {
    PixelFormat format = picture.format();
    if (compression.isFax()) {
      return BlackAndWhite.holds(picture, context);
    }
    return compression != Compression.JPEG
        || format.color() != ColorKind.CODED_SIGNED_CHROMA
            && PageOptions.canHold(compression, format.samples())
            && !BlackAndWhite.holds(picture, context);
  }

  private static boolean hasOwnSamples(Picture picture) {
    return picture.change().samples() != Change.Effect.NEW_MEANING;
  }

  private static boolean hasOnlyBlackAndWhite(PixelFormat format) {
    return format.color() == ColorKind.PALETTE
        && Arrays.stream(format.palette())
            .allMatch(argb -> argb == Rgb.OPAQUE || argb == (Rgb.OPAQUE | 0xffffff));
  }

  private static Picture holdInJpeg(Picture given) throws RefusedException {
    // YCbCr becomes RGB, which the encoder converts back. Signed chroma would wrap round.
    boolean signedChroma = given.format().color() == ColorKind.CODED_SIGNED_CHROMA;
    Picture picture = Render.decode(given);
    if (signedChroma || !PageOptions.canHold(Compression.JPEG, picture.format().samples())) {
      throw new RefusedException(
          "JPEG compression holds only 1 to 4 unsigned samples of 8 bits, and no palette or CIE Lab",
          Remedy.OTHER_COMPRESSION);
    }

    return picture;
  }

  private static Picture reduceForJpeg(Picture picture, Context context) throws IOException {
    if (picture.format().depth() > Byte.SIZE) {
      context.warn("its samples are reduced to the 8 bits that JPEG compression holds");
    }
    return Render.FULL_8.apply(picture, context);
  }
}
