package io.giftiff.tiff.pixel;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Profiles;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Codes;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.SamplesParser;
import io.giftiff.tiff.directory.TiffRule;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import javax.imageio.ImageTypeSpecifier;
import org.jspecify.annotations.Nullable;

/**
 * How a page appears as a BufferedImage.
 *
 * @param tone converts the stored samples to the image's; null if they are the same
 */
public record Presentation(ImageTypeSpecifier type, @Nullable Tone tone) {
  private static final ColorSpace SRGB = ColorSpace.getInstance(ColorSpace.CS_sRGB);
  private static final ColorSpace GRAY = ColorSpace.getInstance(ColorSpace.CS_GRAY);

  /**
   * Chooses a standard image type wherever one holds the samples exactly. A Java palette is always
   * sRGB, so its colours are converted by the page's ICC profile.
   */
  public static Presentation of(Directory directory, Samples samples) throws IOException {
    Photometric photometric = samples.photometric();
    if (SamplesParser.isLogLuv(directory)) {
      return new Presentation(
          components(samples.count() == 1 ? GRAY : SRGB, samples), new LinearLight());
    }
    if (photometric == Photometric.PALETTE) {
      IndexColorModel palette = Palettes.read(directory, samples);
      return palette != null
          ? new Presentation(indexed(inSrgb(palette, directory, samples), samples), null)
          : gray(directory, samples);
    }
    if (samples.colors() != photometric.colors() || samples.colors() == 1) {
      return gray(directory, samples);
    }
    return switch (photometric) {
      case SEPARATED ->
          new Presentation(
              components(spaceOf(directory, samples, DeviceCmyk.INSTANCE), samples), null);
      case YCBCR -> {
        int depth = convertibleDepth(directory, samples);
        boolean jpeg = directory.compression() == Codes.JPEG;
        yield rgb(
            spaceOf(directory, samples, SRGB),
            samples,
            jpeg ? YCbCr.jfif(depth) : YCbCr.of(directory, depth));
      }
      case CIE_LAB, ICC_LAB ->
          rgb(SRGB, samples, Tone.of(new Lab(photometric, convertibleDepth(directory, samples))));
      default -> rgb(spaceOf(directory, samples, SRGB), samples, null);
    };
  }

  /**
   * The colour model of the page in {@code directory}, but for a palette with the ColorMap's own
   * colours.
   */
  public ColorModel storedColors(Directory directory, Samples samples) throws IOException {
    IndexColorModel palette =
        samples.photometric() == Photometric.PALETTE ? Palettes.read(directory, samples) : null;
    return (palette == null ? type : indexed(palette, samples)).getColorModel();
  }

  private static IndexColorModel inSrgb(
      IndexColorModel palette, Directory directory, Samples samples) throws IOException {
    Field profile = directory.field(Tags.ICC_PROFILE);
    return profile == null || spaceOf(directory, samples, SRGB).isCS_sRGB()
        ? palette
        : Palettes.model(
            palette.getPixelSize(), new Profile(profile.bytes()).toSrgb(Palettes.colors(palette)));
  }

  private static int convertibleDepth(Directory directory, Samples samples) throws FormatException {
    if (!samples.areUnsigned(samples.depth()) || samples.depth() < 2 || samples.depth() > 16) {
      throw directory.unsupported(
          Tags.BITS_PER_SAMPLE,
          samples.photometric() + " in other than unsigned samples of 2 to 16 bits");
    }
    return samples.depth();
  }

  /**
   * Associated alpha gets a custom type, as in the JDK. Libraries such as Scrimage take the bytes
   * of TYPE_4BYTE_ABGR_PRE for straight colours and so darken them, but ask a custom type's model.
   */
  private static Presentation rgb(ColorSpace space, Samples samples, @Nullable Tone tone) {
    if (space.isCS_sRGB()
        && samples.areUnsigned(8)
        && hasOnlyColorAndAlpha(samples, 3)
        && !samples.isPremultiplied()) {
      int standard =
          samples.count() == 3 ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_4BYTE_ABGR;
      return new Presentation(ImageTypeSpecifier.createFromBufferedImageType(standard), tone);
    }
    return new Presentation(components(space, samples.as(Photometric.RGB)), tone);
  }

  /** For gray, and for the first sample of a page with no Java colour space, such as spot inks. */
  private static Presentation gray(Directory directory, Samples samples) throws IOException {
    boolean zeroIsWhite =
        samples.photometric() == Photometric.WHITE_IS_ZERO
            || samples.photometric() == Photometric.SEPARATED;
    // Inverting floats, signed samples or longs would not be exact, so their model does it.
    Tone tone =
        zeroIsWhite && samples.format() == NumberKind.UNSIGNED && !samples.areLongs()
            ? Tone.inverting(samples)
            : null;
    if (Storage.isPacked(samples)) {
      return new Presentation(indexed(Palettes.ramp(samples.depth()), samples), tone);
    }
    int[] extras = new int[samples.count() - 1];
    System.arraycopy(samples.extras(), 0, extras, samples.colors() - 1, samples.extras().length);
    Photometric shown =
        zeroIsWhite && tone == null ? Photometric.WHITE_IS_ZERO : Photometric.BLACK_IS_ZERO;
    ColorSpace space =
        samples.photometric().colors() == 1 ? spaceOf(directory, samples, GRAY) : GRAY;
    return new Presentation(
        components(space, new Samples(shown, samples.format(), samples.bits(), extras)), tone);
  }

  private static ImageTypeSpecifier components(ColorSpace space, Samples samples) {
    ColorModel model = componentModel(space, samples);
    return new ImageTypeSpecifier(model, model.createCompatibleSampleModel(1, 1));
  }

  private static ColorModel componentModel(ColorSpace space, Samples samples) {
    if (!(samples.areUnsigned(8) || samples.areUnsigned(16))
        || !hasOnlyColorAndAlpha(samples, space.getNumComponents())) {
      return SampleColorModel.of(space, samples);
    }
    if (samples.isPremultiplied()) {
      return PremultipliedModel.of(space, Storage.dataType(samples));
    }
    boolean alpha = samples.alpha() >= 0;
    int transparency = alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE;
    return space.isCS_sRGB() && samples.areUnsigned(Short.SIZE)
        ? WideRgbModel.of(space, transparency)
        : new ComponentColorModel(
            space,
            alpha,
            /* isAlphaPremultiplied= */ false,
            transparency,
            Storage.dataType(samples));
  }

  private static ImageTypeSpecifier indexed(IndexColorModel palette, Samples samples) {
    if (samples.count() == 1) {
      return new ImageTypeSpecifier(palette, Storage.model(samples));
    }
    ColorModel model = PaletteExtrasModel.of(palette, samples);
    return new ImageTypeSpecifier(model, model.createCompatibleSampleModel(1, 1));
  }

  private static boolean hasOnlyColorAndAlpha(Samples samples, int colors) {
    return samples.count() == colors + (samples.alpha() >= 0 ? 1 : 0);
  }

  /** The colour space of the page's ICC profile if it is valid and fits, or else {@code plain}. */
  private static ColorSpace spaceOf(Directory directory, Samples samples, ColorSpace plain)
      throws IOException {
    Field field = directory.field(Tags.ICC_PROFILE);
    if (field == null) {
      return plain;
    }
    ColorSpace space = Profiles.parse(field.bytes());
    if (space != null && space.getType() == plain.getType()) {
      return space;
    }
    if (Profiles.suits(field.bytes(), samples)) {
      directory.report(
          TiffRule.UNUSED_ICC_PROFILE,
          Tags.ICC_PROFILE,
          "the ICC profile is of a kind that Java cannot apply, and is ignored");
    } else {
      String fault = Profiles.isBroken(field.bytes()) ? "is broken" : "is for another colour space";
      directory.report(
          TiffRule.BROKEN_ICC_PROFILE,
          Tags.ICC_PROFILE,
          "the ICC profile " + fault + ", and is ignored");
    }
    return plain;
  }
}
