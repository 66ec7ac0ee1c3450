package io.giftiff.format.pdf;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.io.Output;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** Writes each picture as a page. The page's matrix rotates it upright. */
public final class PdfSink implements Sink {
  private final PdfWriting options;
  private final DocumentInfo info = new DocumentInfo();

  private final PdfFile file;
  private final PdfImages images;
  private final int pageTree;
  private final List<Integer> pages = new ArrayList<>();

  public PdfSink(Output output, PdfWriting options) throws IOException {
    this.options = options;
    this.file = new PdfFile(output.stream(), options.archival());
    this.images = new PdfImages(file, options);
    this.pageTree = file.reserve();
  }

  @Override
  public List<Step> stepsFor(Picture picture, Selection selection) {
    if (picture.format().isBilevel() && !picture.mayBeTransparent()) {
      return List.of();
    }
    Render lossless = picture.mayBeTransparent() ? Render.FULL_16 : Render.NARROW_16;
    Step render = options.encodesJpeg() ? Render.FULL_8 : lossless;
    return options.archival() ? List.of(render, PdfA::fitColors) : List.of(render);
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    Losses.of(FileFormat.PDF, info.add(picture.meaning().metadata())).apply(picture, context);
    PageLayout layout = PageLayout.of(picture, options, context);
    AffineTransform toPage = layout.toPage(picture);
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

    String content =
        "/Resources<</XObject<<" + names + ">>>>/Contents " + PdfFile.reference(contents);
    pages.add(file.add("<<" + page + layout.entries() + content + ">>"));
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
    String archival = options.archival() ? PdfA.writeTo(file, info) : "";
    int catalog =
        file.add("<</Type/Catalog/Pages " + PdfFile.reference(pageTree) + archival + ">>");
    file.finish(catalog, info.writeTo(file));
  }
}
