package io.giftiff.format.pdf;

import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import java.awt.Dimension;
import java.awt.geom.AffineTransform;

/**
 * Where a picture lies on its page.
 *
 * @param paper the page's size, in units
 * @param area the picture's size, in units. It lies in the middle
 * @param unit the points in a unit, which are more than 1 only for a page that viewers would not
 *     take otherwise
 */
record PageLayout(Paper paper, Paper area, double unit) {
  // In points. A smaller pixel vanishes in the rounding, and UserUnit ends at 75,000.
  private static final double SMALLEST_PIXEL = 1e-5;
  private static final double LARGEST_PAGE = 75_000 * Paper.LONGEST_SIDE;

  /**
   * A smaller page comes of a resolution that is the specimen's, as in a micrograph, and not the
   * print's.
   */
  private static final double SMALLEST_PAGE = Paper.POINTS_PER_INCH / 2;

  static PageLayout of(Picture picture, PdfWriting options, Step.Context context) {
    Paper paper = options.paper();
    Paper own =
        trueSize(picture, /* mayBeTiny= */ paper != null || options.trustsResolution(), context);
    if (paper != null) {
      return new PageLayout(
          paper,
          own.times(Math.min(paper.width() / own.width(), paper.height() / own.height())),
          1);
    }

    double unit = Math.max(1, Math.ceil(own.longerSide() / Paper.LONGEST_SIDE));
    Paper area = own.times(1 / unit);
    double least = options.archival() ? Paper.SHORTEST_SIDE : 0;
    return new PageLayout(
        new Paper(Math.max(least, area.width()), Math.max(least, area.height())), area, unit);
  }

  /** Without a resolution that can be believed, a pixel is one point wide. */
  private static Paper trueSize(Picture picture, boolean mayBeTiny, Step.Context context) {
    Resolution resolution = picture.meaning().resolution().inInches();
    // Some programs write 1 dpi for no resolution at all.
    double pixel =
        resolution.hasUnit() && resolution.across() > 1
            ? Paper.POINTS_PER_INCH / resolution.across()
            : 1;
    Paper size = sizeAt(picture, pixel);
    if (pixel < 1 && size.longerSide() < SMALLEST_PAGE && !mayBeTiny) {
      context.warn("its resolution would make a page of under half an inch, so 72 dpi is taken");
      size = sizeAt(picture, 1);
    }
    Dimension shown = picture.shownSize();
    if (Math.min(size.width() / shown.width, size.height() / shown.height) < SMALLEST_PIXEL
        || size.longerSide() > LARGEST_PAGE) {
      context.warn("its resolution gives a page size that a PDF cannot have, so 72 dpi is taken");
      return new Paper(shown.width, shown.height);
    }
    return size;
  }

  /** The size of {@code picture} as it is shown, if a stored pixel is {@code pixel} points wide. */
  private static Paper sizeAt(Picture picture, double pixel) {
    double width = picture.width() * pixel;
    double height = picture.height() * pixel * picture.meaning().resolution().tallness();
    return picture.meaning().orientation().swapsSides()
        ? new Paper(height, width)
        : new Paper(width, height);
  }

  /** Maps the stored pixels of {@code picture} to the page, whose y runs upwards. */
  AffineTransform toPage(Picture picture) {
    Dimension shown = picture.shownSize();
    AffineTransform toPage =
        AffineTransform.getTranslateInstance(
            (paper.width() - area.width()) / 2, (paper.height() + area.height()) / 2);
    toPage.scale(area.width() / shown.width, -area.height() / shown.height);
    toPage.concatenate(picture.meaning().orientation().toShown(picture.size()));
    return toPage;
  }

  /** The entries of the page's dictionary that give its size. */
  String entries() {
    return "/MediaBox[0 0 "
        + PdfFile.number(paper.width())
        + " "
        + PdfFile.number(paper.height())
        + "]"
        + (unit > 1 ? "/UserUnit " + PdfFile.number(unit) : "");
  }
}
