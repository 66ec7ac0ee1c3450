package io.giftiff.tiff.write;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Picture;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.read.SpooledBand;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one page's pixels, pulling them from their source a band at a time. */
public final class PageWriter {
  /** Hears the share of the page that is written, and answers whether to go on. */
  public interface Listener {
    boolean advance(float share);
  }

  private static final Set<Integer> CHUNK_PLACES =
      Set.of(Tags.STRIP_OFFSETS, Tags.STRIP_BYTE_COUNTS, Tags.TILE_OFFSETS, Tags.TILE_BYTE_COUNTS);

  private final TiffOutput output;
  private final Picture picture;
  private final Parallelism parallelism;
  private final Fields description;
  private final ChunkEncoder encoder;
  private final Layout layout;
  private final long[] offsets;
  private final long[] counts;

  /**
   * Checks that the page can be written, and writes nothing yet.
   *
   * @param given the page's tags; those about storage are dropped, and steer nothing
   */
  public PageWriter(TiffOutput output, Picture picture, PageOptions options, Fields given)
      throws IOException {
    this.output = output;
    this.picture = picture;
    this.parallelism = options.parallelism();
    this.description = PageFields.descriptive(given, picture.format().samples());
    this.encoder =
        new ChunkEncoder(picture.size(), picture.format().samples(), options, output.order());
    this.layout = encoder.layout();
    this.offsets = new long[(int) layout.chunkCount()];
    this.counts = new long[offsets.length];
  }

  /**
   * The fields that {@code picture} would be written with, except for the offsets and byte counts
   * of its chunks, and a predictor that still needs a trial.
   */
  public static Fields describe(Picture picture, PageOptions options, Fields given)
      throws IOException {
    ChunkEncoder encoder =
        new ChunkEncoder(picture.size(), picture.format().samples(), options, ByteOrder.BIG_ENDIAN);
    Fields fields = PageFields.descriptive(given, picture.format().samples());
    fields.putAll(PageFields.ofColors(picture.format())).putAll(encoder.fields());
    PageFields.putLayout(fields, encoder.layout(), new long[0], new long[0]);
    fields.removeIf(CHUNK_PLACES::contains);
    return fields;
  }

  /** Writes the pixels, and returns the fields to link in; null if the listener stopped it. */
  public @Nullable Fields write(Listener listener) throws IOException {
    long chunkBytes = layout.codedRowBytes(0) * layout.chunkHeight();
    long pageBytes = chunkBytes * offsets.length;
    if (pageBytes >= TiffOutput.CLASSIC_LIMIT) {
      output.preferBig();
    }
    int rows =
        Math.max(1, layout.bandRows(picture.bandRows()) / layout.chunkHeight())
            * layout.chunkHeight();
    // A band too wide for the heap is pulled a tile at a time.
    long tileRowBytes = chunkBytes * layout.chunksAcross() * layout.planes();
    boolean wide = layout.tiled() && tileRowBytes > Runtime.getRuntime().maxMemory() / 8;
    int columns = wide ? layout.chunkWidth() : layout.width();
    Appender appender = new Appender(listener);
    try (SpooledBand source = wide ? new SpooledBand(picture) : null;
        Pipeline<ChunkBytes> pipeline =
            new Pipeline<>(
                pageBytes > Chunking.STRIP_BYTES ? parallelism : Parallelism.none(), appender)) {
      for (long y = 0; y < layout.height() && !appender.stopped; y += rows) {
        for (long x = 0; x < layout.width() && !appender.stopped; x += columns) {
          Rectangle band =
              new Rectangle(
                  (int) x,
                  (int) y,
                  (int) Math.min(columns, layout.width() - x),
                  (int) Math.min(rows, layout.height() - y));
          Raster pixels = source == null ? picture.readRaster(band) : source.readColumns(band);
          encoder.submit(pixels, band.getLocation(), pipeline);
        }
      }
      pipeline.finish();
    }
    Fields fields =
        description.putAll(PageFields.ofColors(picture.format())).putAll(encoder.fields());
    PageFields.putLayout(fields, layout, offsets, counts);
    return appender.stopped ? null : fields;
  }

  /** Appends the encoded chunks to the file until the listener says to stop. */
  private final class Appender implements Pipeline.Sink<ChunkBytes> {
    private final Listener listener;
    private int written;
    private boolean stopped;

    Appender(Listener listener) {
      this.listener = listener;
    }

    @Override
    public void accept(ChunkBytes chunk) throws IOException {
      try (chunk) {
        if (!stopped) {
          offsets[chunk.index()] = output.append(chunk.bytes(), chunk.size());
          counts[chunk.index()] = chunk.size();
          stopped = !listener.advance((float) ++written / offsets.length);
        }
      }
    }
  }
}
