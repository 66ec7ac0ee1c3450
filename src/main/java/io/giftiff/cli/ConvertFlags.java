package io.giftiff.cli;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Format;
import picocli.CommandLine.ArgGroup;

/** The flags of {@code convert} that become {@link ConvertOptions}, in groups by topic. */
final class ConvertFlags {
  @ArgGroup(
      validate = false,
      order = 10,
      heading = "%nPictures (cropped, rotated and resized upright, in that order):%n")
  PictureFlags picture = new PictureFlags();

  @ArgGroup(validate = false, order = 20, heading = "%nTIFF and JPEG:%n")
  TiffFlags tiff = new TiffFlags();

  @ArgGroup(validate = false, order = 30, heading = "%nGIF:%n")
  GifFlags gif = new GifFlags();

  /**
   * The options for an output in {@code format}.
   *
   * @throws IllegalArgumentException for a bad value, or a flag that the format would ignore
   */
  ConvertOptions toOptions(Format format) {
    ConvertOptions options = ConvertOptions.defaults();
    picture.applyTo(options, new FlagCheck(format));
    tiff.applyTo(options, new FlagCheck(format));
    gif.applyTo(options, new FlagCheck(format));
    return options;
  }
}
