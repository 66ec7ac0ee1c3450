package io.giftiff.format.pdf;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.io.Output;
import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** Writes each picture as a page of its true size. The page's matrix rotates it upright. */
public final class PdfSink implements Sink {
  private static final double POINTS_PER_INCH = 72;

  /** Viewers take pages of up to this many units a side (ISO 32000-1 annex C). */
  private static final double LONGEST_SIDE = 14_400;

  // In points. A smaller pixel vanishes in the rounding, and UserUnit ends at 75,000.
  private static final double SMALLEST_PIXEL = 1e-5;
  private static final double LARGEST_PAGE = 75_000 * LONGEST_SIDE;

  private final PdfFile file;
  private final PdfImages images;
  private final int pageTree;
  private final List<Integer> pages = new ArrayList<>();

  public PdfSink(Output output) throws IOException {
    this.file = new PdfFile(output.stream());
    this.images = new PdfImages(file);
    this.pageTree = file.reserve();
  }

  @Override
  public List<Step> stepsFor(Picture picture) {
    Step losses = Losses.of(FileFormat.PDF);
    if (picture.format().isBilevel() && !picture.mayBeTransparent()) {
      return List.of(losses);
    }
    return List.of(losses, picture.mayBeTransparent() ? Render.FULL_16 : Render.NARROW_16);
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    Point2D pixel = pixelInPoints(picture.meaning());
    Dimension shown = picture.shownSize();
    if (Math.min(pixel.getX(), pixel.getY()) < SMALLEST_PIXEL
        || Math.max(shown.width * pixel.getX(), shown.height * pixel.getY()) > LARGEST_PAGE) {
      context.warn("its resolution gives a page size that a PDF cannot have, so 72 dpi is taken");
      pixel.setLocation(1, 1);
    }
    double longest = Math.max(shown.width * pixel.getX(), shown.height * pixel.getY());
    double unit = Math.max(1, Math.ceil(longest / LONGEST_SIDE));
    double width = shown.width * pixel.getX() / unit;
    double height = shown.height * pixel.getY() / unit;

    // From the stored pixels to the page, whose y runs upwards.
    AffineTransform toPage =
        new AffineTransform(width / shown.width, 0, 0, -height / shown.height, 0, height);
    toPage.concatenate(picture.meaning().orientation().toShown(picture.size()));
    StringBuilder drawing = new StringBuilder();
    StringBuilder names = new StringBuilder();
    for (PdfImages.Placed image : images.add(picture, context)) {
      String name = "/I" + image.object();
      names.append(name + " " + PdfFile.reference(image.object()));
      drawing.append("q " + matrix(toPage, image.area()) + " cm " + name + " Do Q\n");
    }
    int contents =
        file.addStream(
            "", out -> out.write(drawing.toString().getBytes(StandardCharsets.US_ASCII)));
    String page = "/Type/Page/Parent " + PdfFile.reference(pageTree);
    String box = "/MediaBox[0 0 " + PdfFile.number(width) + " " + PdfFile.number(height) + "]";
    String scale = unit > 1 ? "/UserUnit " + PdfFile.number(unit) : "";
    String content =
        "/Resources<</XObject<<" + names + ">>>>/Contents " + PdfFile.reference(contents);
    pages.add(file.add("<<" + page + box + scale + content + ">>"));
  }

  /** The width and height of a pixel as it is shown. Without a resolution it is one point wide. */
  private static Point2D pixelInPoints(Meaning meaning) {
    Resolution resolution = meaning.resolution().inInches();
    // Some programs write 1 dpi for no resolution at all.
    double across =
        resolution.hasUnit() && resolution.across() > 1 ? POINTS_PER_INCH / resolution.across() : 1;
    double down = across * resolution.tallness();
    return meaning.orientation().swapsSides()
        ? new Point2D.Double(down, across)
        : new Point2D.Double(across, down);
  }

  /** An image fills the unit square, with its first row at the top. */
  private static String matrix(AffineTransform toPage, Rectangle area) {
    AffineTransform transform = new AffineTransform(toPage);
    transform.concatenate(
        new AffineTransform(area.getWidth(), 0, 0, -area.getHeight(), area.getX(), area.getMaxY()));
    double[] matrix = new double[6];
    transform.getMatrix(matrix);
    return Arrays.stream(matrix).mapToObj(PdfFile::number).collect(Collectors.joining(" "));
  }

  @Override
  public void finish(DoubleConsumer progress) throws IOException {
    String kids = pages.stream().map(PdfFile::reference).collect(Collectors.joining("\n"));
    file.define(pageTree, "<</Type/Pages/Count " + pages.size() + "/Kids[" + kids + "]>>");
    file.finish(file.add("<</Type/Catalog/Pages " + PdfFile.reference(pageTree) + ">>"));
  }
}
