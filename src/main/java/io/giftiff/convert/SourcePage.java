package io.giftiff.convert;

import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.write.Resolution;
import java.io.IOException;
import java.util.Set;

/**
 * A page that has been selected, and not yet decoded.
 *
 * @param number within its input, from 1
 * @param oneOfMany whether others go to the same output
 */
record SourcePage(PageSource source, int number, boolean oneOfMany, Reporter reporter) {
  SourcePage alone() {
    return new SourcePage(source, number, false, reporter);
  }

  /** The page with the options on metadata and size applied. */
  Picture picture(ConvertOptions options) throws IOException {
    Picture picture = source.read(number - 1);
    Picture edited = new Picture(picture.image(), edit(picture.fields(), options), picture.delay());
    return options.box == null ? edited : Resizer.fit(edited, options.box, options.limits);
  }

  /** The page turned upright, for an output that has no orientation tag. */
  Picture upright(ConvertOptions options) throws IOException {
    Page tiff = source.tiffPage(number - 1);
    if (tiff != null) {
      warnOfSubImages(tiff);
    }
    Picture picture = picture(options);
    return picture.with(
        Orientation.upright(Images.buffer(picture.image()), picture.orientation(), options.limits));
  }

  void warnOfSubImages(Page page) throws IOException {
    if (!page.subImages().isEmpty()) {
      reporter.warn("the images in its SubIFDs are left out");
    }
  }

  static Fields edit(Fields given, ConvertOptions options) {
    Fields fields = given.copy();
    if (options.stripsMetadata) {
      Set<Integer> kept =
          Set.of(
              Tags.NEW_SUBFILE_TYPE,
              Tags.X_RESOLUTION,
              Tags.Y_RESOLUTION,
              Tags.RESOLUTION_UNIT,
              Tags.ORIENTATION,
              Tags.INK_SET);
      fields.removeIf(tag -> !kept.contains(tag));
    }
    if (options.dpi > 0) {
      Resolution.putDpi(fields, options.dpi, options.dpi);
    }
    return fields;
  }
}
