package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.format.any.Formats;
import io.giftiff.format.any.Writing;
import io.giftiff.format.gif.GifWriting;
import io.giftiff.format.pdf.PdfWriting;
import io.giftiff.io.AtomicFile;
import io.giftiff.io.Output;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.Step;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.tiff.write.PageOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;

/** One file or stream that takes all the pictures. */
final class OneOutput implements Destination {
  private final Output output;
  private final FileFormat format;
  private final Sink sink;

  private final String name;
  private final ConvertListener listener;

  /** Tells the outcome of a search for a size. It waits until the output is committed. */
  private Runnable fitted = () -> {};

  private OneOutput(Output output, String name, Steps steps, ConvertListener listener)
      throws IOException {
    this.output = output;
    this.format = steps.format();
    this.name = name;
    this.listener = listener;
    try {
      this.sink = Formats.sink(format, output, writing(steps));
    } catch (IOException | RuntimeException e) {
      output.close();
      throw e;
    }
  }

  static OneOutput toStream(OutputStream out, Steps steps, ConvertListener listener)
      throws IOException {
    return new OneOutput(
        Output.toStream(out, steps.format().holdsManyPages()), "the output", steps, listener);
  }

  static OneOutput toFile(Path file, Steps steps, ConvertListener listener) throws IOException {
    ConvertOptions options = steps.options();
    FileFormat format = steps.format();
    AtomicFile.makeFolderOf(file);
    boolean appends = options.appends && format == FileFormat.TIFF && !AtomicFile.isSpecial(file);
    Output output =
        appends
            ? Output.appendingToCopy(file)
            : Output.toFile(AtomicFile.create(file, options.overwrites), format.holdsManyPages());
    return new OneOutput(output, file.toString(), steps, listener);
  }

  /** Whether {@code file} is to be left as it is, in which case {@code listener} is told. */
  static boolean skips(Path file, ConvertOptions options, ConvertListener listener) {
    boolean skips =
        options.skipsExisting && Files.isRegularFile(file) && !AtomicFile.isSpecial(file);
    if (skips) {
      listener.skipped(file);
    }
    return skips;
  }

  /**
   * Writes {@code picture}, the one at {@code position} in its input's {@code selection}, to a
   * {@code file} of its own.
   */
  static void writeAlone(
      Picture picture,
      Selection selection,
      int position,
      Path file,
      Steps steps,
      ConvertListener listener,
      Step.Context context)
      throws IOException {
    List<Integer> indexes = selection.indexes();
    Selection alone =
        new Selection(
            List.of(indexes.get(position)),
            selection.whole() && indexes.size() == 1,
            /* withOthers= */ false,
            /* animated= */ false);
    try (OneOutput output = toFile(file, steps, listener)) {
      output.add(picture, 0, alone, 0, context);
      output.finish(share -> {});
    }
  }

  private Writing writing(Steps steps) {
    ConvertOptions options = steps.options();
    PdfWriting pdf =
        new PdfWriting(
            options.tiff.quality(), options.paper, options.archival, options.dpi != null);
    return new Writing(
        storage(options),
        options.preferred,
        steps.timing(),
        gifWriting(steps),
        pdf,
        steps.editMetadata());
  }

  private static PageOptions storage(ConvertOptions options) {
    PageOptions tiff = options.tiff;
    boolean nearest = options.filter == ConvertOptions.Filter.NEAREST;
    return tiff.withTile(tiff.has(PageOptions.Flag.STRIPS) ? null : tiff.tile())
        .withOverviews(nearest ? Sampling.FIRST_VALID : Sampling.AREA)
        .withParallelism(options.parallelism);
  }

  private GifWriting gifWriting(Steps steps) {
    ConvertOptions options = steps.options();
    return new GifWriting(
        options.colors,
        options.dither,
        options.interlaces,
        options.fullFrames,
        options.lossy,
        options.maxSize,
        steps.areNone(),
        steps.blends(),
        steps.blends() && options.filter == null ? gif -> byNearestPixel(gif, options) : null,
        (bytes, level) -> fitted = () -> listener.fitted(name, bytes, level));
  }

  /**
   * The GIF that {@code options} make of {@code gif} with no new colours. It repeats no warning.
   */
  private static byte[] byNearestPixel(byte[] gif, ConvertOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Converter(options.clone().filter(ConvertOptions.Filter.NEAREST), (input, message) -> {})
        .convert(List.of(Input.of(gif)), out, Format.GIF);
    return out.toByteArray();
  }

  @Override
  public boolean joins() {
    return true;
  }

  @Override
  public void add(
      Picture picture, int input, Selection selection, int position, Step.Context context)
      throws IOException {
    if (selection.isSeveral() && !selection.animated() && !format.holdsManyPages()) {
      String holds =
          format.holdsAnimation() ? " holds one image or one animation" : " holds one image";
      throw new RefusedException(
          "a " + format + holds + ", and there are more", Remedy.CHOOSE_OR_SPLIT_PAGES);
    }
    sink.add(context.apply(picture, sink.stepsFor(picture, selection)), selection, context);
  }

  @Override
  public void finish(DoubleConsumer progress) throws IOException {
    sink.finish(progress);
    Interruption.checkOperation(); // salvage may have taken an interrupt for damaged data
    output.commit();
    fitted.run();
  }

  @Override
  public double shareOfFinish() {
    return sink.shareOfFinish();
  }

  @Override
  public boolean threw(IOException e) {
    return output.threw(e);
  }

  @Override
  public void close() throws IOException {
    try (output) {
      sink.close();
    }
  }
}
