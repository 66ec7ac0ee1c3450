package io.giftiff.tiff.write;

import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** Writes one page's pixels, pulling them from their source a band at a time. */
public final class PageWriter {
  /** Hears the share of the page that is written, and answers whether to go on. */
  public interface Listener {
    boolean advanced(float share);
  }

  /** Long enough that LZW's restarts cost little, and short enough to stay in cache. */
  private static final int STRIP_BYTES = 1 << 18;

  /** Fax software, and PDFBox's CCITTFactory, take only pages of one strip. */
  private static final int FAX_STRIP_BYTES = 1 << 24;

  private static final int LARGEST_CHUNK = 1 << 30;

  private final TiffOutput output;
  private final PageContent content;
  private final PageOptions options;
  private final Layout layout;
  private final Fields fields;
  private final ChunkEncoder encoder;
  private final long[] offsets;
  private final long[] counts;
  private int predictor;
  private int written;
  private boolean stopped;

  /**
   * Checks that the page can be written, and writes nothing yet.
   *
   * @param given the caller's metadata, of which what still holds is kept
   */
  public PageWriter(TiffOutput output, PageContent content, PageOptions options, Fields given)
      throws IOException {
    this.output = output;
    this.content = content;
    this.options = options;
    Samples samples = withGivenSign(content.samples(), given);
    // Fax is by custom white-is-zero, and its codes are shortest that way.
    boolean inverts =
        samples.photometric() == Photometric.BLACK_IS_ZERO
            && samples.count() == 1
            && samples.format() == Samples.Format.UNSIGNED
            && given.integer(Tags.PHOTOMETRIC, options.compression().isFax() ? 0 : 1) == 0;
    this.layout = plan(inverts ? samples.as(Photometric.WHITE_IS_ZERO) : samples, given);
    this.fields =
        PageFields.descriptive(given, samples)
            .putAll(PageFields.of(layout.samples()))
            .putAll(content.colorFields());
    fields.put(Field.ofShorts(Tags.COMPRESSION, options.compression().code()));
    if (options.compression() == Compression.GROUP_3) {
      fields.put(Field.ofLongs(Tags.T4_OPTIONS, given.integer(Tags.T4_OPTIONS, 0)));
    }
    this.encoder =
        new ChunkEncoder(
            layout, options.compression().encoder(layout, options.quality(), fields), inverts);
    this.predictor = options.compression().takesPredictor() ? options.predictor() : Predictor.NONE;
    if (predictor > 0 && !Predictor.suits(predictor, samples)
        || predictor == Predictor.FLOAT && samples.format() != Samples.Format.FLOAT) {
      throw new IIOException(
          predictor == Predictor.FLOAT
              ? "the float predictor needs float samples"
              : "a predictor needs samples of one depth");
    }
    this.offsets = new long[(int) layout.chunkCount()];
    this.counts = new long[offsets.length];
  }

  /** An int raster does not say whether it is signed, so metadata that does is believed. */
  private static Samples withGivenSign(Samples samples, Fields given) {
    boolean unsigned =
        samples.format() == Samples.Format.SIGNED
            && samples.depth() == Integer.SIZE
            && given.integer(Tags.BITS_PER_SAMPLE, 0) == Integer.SIZE
            && given.integer(Tags.SAMPLE_FORMAT, 1) == 1;
    return unsigned
        ? new Samples(
            samples.photometric(), Samples.Format.UNSIGNED, samples.bits(), samples.extras())
        : samples;
  }

  Layout layout() {
    return layout;
  }

  private Layout plan(Samples samples, Fields given) throws IIOException {
    Dimension tile = options.tile();
    long rowBytes =
        ((long) (tile == null ? content.width() : tile.width) * samples.bitsPerPixel() + 7) / 8;
    long rows =
        Math.max(1, (options.compression().isFax() ? FAX_STRIP_BYTES : STRIP_BYTES) / rowBytes);
    long asked = given.integer(Tags.ROWS_PER_STRIP, 0);
    if (asked > 0 && Math.min(asked, content.height()) * rowBytes <= FAX_STRIP_BYTES) {
      rows = asked;
    }
    if (options.compression() == Compression.JPEG) {
      rows = roundUp(Math.min(rows, 1 << 15));
    }
    int chunkWidth = tile == null ? content.width() : (int) roundUp(tile.width);
    int chunkHeight =
        tile == null ? (int) Math.min(rows, content.height()) : (int) roundUp(tile.height);
    Layout planned =
        new Layout(
            content.width(),
            content.height(),
            chunkWidth,
            chunkHeight,
            tile != null,
            false,
            samples,
            1,
            1,
            output.order());
    long most = Math.min(LARGEST_CHUNK, Runtime.getRuntime().maxMemory() / 6);
    if (chunkWidth < 1
        || chunkHeight < 1
        || Allocation.product(planned.codedRowBytes(0), chunkHeight) > most
        || planned.chunkCount() > most / 32) {
      throw new IIOException(
          "strips or tiles of "
              + chunkWidth
              + "x"
              + chunkHeight
              + " are too large, or too many, for the heap");
    }
    return planned;
  }

  /** Tiles and JPEG strips measure in multiples of 16. */
  private static long roundUp(long size) {
    return (size + 15) / 16 * 16;
  }

  /** Writes the pixels, and returns the fields to link in; null if the listener stopped it. */
  public @Nullable Fields write(Listener listener) throws IOException {
    long chunkBytes = layout.codedRowBytes(0) * layout.chunkHeight();
    if (chunkBytes * offsets.length >= TiffOutput.CLASSIC_LIMIT) {
      output.preferBig();
    }
    Parallelism parallelism =
        chunkBytes * offsets.length > STRIP_BYTES ? options.parallelism() : Parallelism.none();
    int rows =
        Math.max(1, layout.bandRows(content.tileRows()) / layout.chunkHeight())
            * layout.chunkHeight();
    // A band too wide for the heap is pulled a tile at a time.
    boolean wide =
        layout.tiled() && chunkBytes * layout.chunksAcross() > Runtime.getRuntime().maxMemory() / 8;
    int columns = wide ? layout.chunkWidth() : layout.width();
    try (Pipeline<ChunkBytes> pipeline =
        new Pipeline<>(parallelism, chunk -> deliver(chunk, listener))) {
      for (long y = 0; y < layout.height() && !stopped; y += rows) {
        for (long x = 0; x < layout.width() && !stopped; x += columns) {
          Rectangle band =
              new Rectangle(
                  (int) x,
                  (int) y,
                  (int) Math.min(columns, layout.width() - x),
                  (int) Math.min(rows, layout.height() - y));
          submit(content.source().read(band), pipeline, chunkBytes);
        }
      }
      pipeline.finish();
    }
    if (predictor > Predictor.NONE) {
      fields.put(Field.ofShorts(Tags.PREDICTOR, predictor));
    }
    PageFields.putLayout(fields, layout, offsets, counts);
    return stopped ? null : fields;
  }

  private void submit(Raster band, Pipeline<ChunkBytes> pipeline, long chunkBytes)
      throws IOException {
    if (predictor < 0) {
      predictor = choosePredictor(band);
    }
    int code = predictor;
    for (long y = 0; y < band.getHeight() && !stopped; y += layout.chunkHeight()) {
      for (long x = 0; x < band.getWidth() && !stopped; x += layout.chunkWidth()) {
        Rectangle area =
            new Rectangle(
                band.getMinX() + (int) x,
                band.getMinY() + (int) y,
                (int) Math.min(layout.chunkWidth(), band.getWidth() - x),
                (int) Math.min(layout.chunkHeight(), band.getHeight() - y));
        int rows = layout.tiled() ? layout.chunkHeight() : area.height;
        pipeline.submit(3 * chunkBytes, () -> encoder.encode(band, area, rows, code));
      }
    }
  }

  private int choosePredictor(Raster band) throws IOException {
    Samples samples = layout.samples();
    boolean floats = samples.format() == Samples.Format.FLOAT;
    boolean readable =
        predictor == PageOptions.TRY_COMPATIBLE
            ? samples.depth() == 8
            : floats || Predictor.isCommon(Predictor.HORIZONTAL, samples);
    int candidate = floats ? Predictor.FLOAT : Predictor.HORIZONTAL;
    return readable
            && samples.isUniform()
            && samples.photometric() != Photometric.PALETTE
            && encoder.helps(candidate, band)
        ? candidate
        : Predictor.NONE;
  }

  private void deliver(ChunkBytes chunk, Listener listener) throws IOException {
    try (chunk) {
      if (!stopped) {
        offsets[written] = output.append(chunk.bytes(), chunk.size());
        counts[written++] = chunk.size();
        stopped = !listener.advanced((float) written / offsets.length);
      }
    }
  }
}
