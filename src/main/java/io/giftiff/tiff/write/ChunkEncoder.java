package io.giftiff.tiff.write;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Compressor;
import io.giftiff.tiff.compression.FaxEncoder;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Bits;
import io.giftiff.tiff.pixel.Packer;
import io.giftiff.tiff.write.PageOptions.Flag;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * Turns the bands of one page into its encoded chunks. One thread submits the bands, and any thread
 * packs, predicts and compresses a chunk.
 */
public final class ChunkEncoder {
  /** Enough rows to tell whether a predictor helps, and few enough to cost little. */
  private static final int TRIAL_BYTES = 24 << 10;

  /** In so small a page, trials in three places would be more than half of the write. */
  private static final int ICON_PIXELS = 32 * 32;

  /** A smaller chunk is not worth sharing among threads. */
  private static final int SHARED_CHUNK_BYTES = 2 * Chunking.STRIP_BYTES;

  private final Layout layout;
  private final Fields storage;
  private final Compressor compressor;

  /** The threads that work together on each chunk, where chunks are too few to have one each. */
  private final Parallelism team;

  private final boolean inverts;
  private final boolean reversesBits;
  private int predictor;
  private boolean predictorIsSettled;

  /** Plans the page, and refuses options that do not suit its samples or the heap. */
  ChunkEncoder(Dimension size, Samples samples, PageOptions options, ByteOrder order)
      throws IOException {
    this.layout = Chunking.layout(size, samples, options, order);
    Chunking.requireRoom(layout);
    this.storage = storageFields(layout, options);
    Compressor alone = options.compression().encoder(layout, options.quality(), storage);
    Optional<Compressor> shared =
        hasFewLargeChunks(layout, options.parallelism())
            ? alone.sharedAmong(options.parallelism())
            : Optional.empty();
    this.compressor = shared.orElse(alone);
    this.team = shared.isPresent() ? options.parallelism() : Parallelism.none();
    this.inverts = layout.samples().photometric() != samples.photometric();
    // Readers ignore FillOrder under JPEG, whose own standard fixes the order of bits.
    this.reversesBits =
        options.has(Flag.LOW_BIT_FIRST) && options.compression() != Compression.JPEG;
    this.predictor = Chunking.predictor(samples, options);
    this.predictorIsSettled = predictor == Predictor.NONE || !options.predictor().needsTrial();
  }

  private static boolean hasFewLargeChunks(Layout layout, Parallelism parallelism) {
    return layout.chunkCount() < 2L * parallelism.threads()
        && layout.codedRowBytes(0) * layout.chunkHeight() >= SHARED_CHUNK_BYTES;
  }

  private static Fields storageFields(Layout layout, PageOptions options) {
    Fields fields = PageFields.of(layout.samples());
    fields.put(Field.ofShorts(Tags.COMPRESSION, options.compression().code()));
    if (layout.planar()) {
      fields.put(Field.ofShorts(Tags.PLANAR_CONFIGURATION, 2));
    }
    if (options.has(Flag.LOW_BIT_FIRST)) {
      fields.put(Field.ofShorts(Tags.FILL_ORDER, 2));
    }
    if (options.compression() == Compression.GROUP_3) {
      int coding = options.has(Flag.FAX_TWO_DIMENSIONAL) ? FaxEncoder.TWO_DIMENSIONAL : 0;
      int padding = options.has(Flag.FAX_FILL_BITS) ? FaxEncoder.FILL_BITS : 0;
      fields.put(Field.ofLongs(Tags.T4_OPTIONS, coding | padding));
    }
    return fields;
  }

  Layout layout() {
    return layout;
  }

  /** The fields that say how the chunks are coded. The first band settles the predictor's. */
  Fields fields() {
    Fields fields = storage.copy();
    return predictor == Predictor.NONE || !predictorIsSettled
        ? fields
        : fields.put(Field.ofShorts(Tags.PREDICTOR, predictor));
  }

  /**
   * Submits a task for each chunk of a band. The band must not change until they are delivered.
   *
   * @param band whole chunks, except at the page's right and lower edges, with any origin
   * @param corner where the band begins on the page
   */
  void submit(Raster band, Point corner, Pipeline<ChunkBytes> pipeline) throws IOException {
    if (!predictorIsSettled) {
      predictor = predictorHelps(band) ? predictor : Predictor.NONE;
      predictorIsSettled = true;
    }
    for (long y = 0; y < band.getHeight(); y += layout.chunkHeight()) {
      for (long x = 0; x < band.getWidth(); x += layout.chunkWidth()) {
        Rectangle area =
            new Rectangle(
                band.getMinX() + (int) x,
                band.getMinY() + (int) y,
                (int) Math.min(layout.chunkWidth(), band.getWidth() - x),
                (int) Math.min(layout.chunkHeight(), band.getHeight() - y));
        int rows = layout.tiled() ? layout.chunkHeight() : area.height;
        int column = (int) ((corner.x + x) / layout.chunkWidth());
        int row = (int) ((corner.y + y) / layout.chunkHeight());
        for (int plane = 0; plane < layout.planes(); plane++) {
          Part part =
              new Part(band, area, rows, plane, (int) layout.chunkIndex(plane, column, row));
          submit(part, pipeline);
        }
      }
    }
  }

  private void submit(Part part, Pipeline<ChunkBytes> pipeline) throws IOException {
    int code = predictor;
    if (team.threads() > 1) {
      pipeline.deliver(encode(part, code));
    } else {
      pipeline.submit(
          3 * layout.codedRowBytes(part.plane()) * part.rows(), new Encoding(this, part, code));
    }
  }

  /**
   * The {@code area} of {@code band} that becomes the chunk at {@code index}, padded to a height of
   * {@code rows}.
   */
  private record Part(Raster band, Rectangle area, int rows, int plane, int index) {}

  private record Encoding(ChunkEncoder encoder, Part part, int predictorCode)
      implements Pipeline.Task<ChunkBytes> {
    @Override
    public ChunkBytes run() throws IOException {
      return encoder.encode(part, predictorCode);
    }
  }

  private ChunkBytes encode(Part part, int predictorCode) throws IOException {
    Rectangle area = part.area();
    int rowBytes = (int) layout.codedRowBytes(part.plane());
    byte[] bytes = Buffers.borrow(rowBytes * part.rows());
    try {
      if (area.width < layout.chunkWidth() || area.height < part.rows()) {
        Arrays.fill(bytes, 0, rowBytes * part.rows(), (byte) 0);
      }
      if (team.threads() > 1) {
        fillTogether(part, predictorCode, bytes);
      } else {
        fill(part, predictorCode, bytes, 0, area.height);
      }
      ChunkBytes encoded = new ChunkBytes(part.index());
      Compressor tuned = predictorCode == Predictor.NONE ? compressor : compressor.afterPredictor();
      tuned.compress(bytes, rowBytes, part.rows(), encoded);
      if (reversesBits) {
        Bits.reverseEachByte(encoded.bytes(), 0, encoded.size());
      }
      return encoded;
    } finally {
      Buffers.release(bytes);
    }
  }

  private void fillTogether(Part part, int predictorCode, byte[] bytes) throws IOException {
    int height = part.area().height;
    int step = (int) Math.max(1, Chunking.STRIP_BYTES / layout.codedRowBytes(part.plane()));
    try (Pipeline<byte[]> pipeline = new Pipeline<>(team, filled -> {})) {
      for (int row = 0; row < height; row += step) {
        int first = row;
        pipeline.submit(
            0,
            () -> {
              fill(part, predictorCode, bytes, first, Math.min(height, first + step));
              return bytes;
            });
      }
      pipeline.finish();
    }
  }

  /**
   * Packs and predicts the rows of {@code part} from {@code firstRow} up to {@code endRow}, into
   * {@code bytes}.
   */
  private void fill(Part part, int predictorCode, byte[] bytes, int firstRow, int endRow) {
    Rectangle area = part.area();
    Packer packer = packer(layout, part.band(), part.plane());
    Predictor differences = new Predictor(predictorCode, layout, part.plane());
    int rowBytes = (int) layout.codedRowBytes(part.plane());
    packer.pack(
        new Rectangle(area.x, area.y + firstRow, area.width, endRow - firstRow),
        bytes,
        firstRow * rowBytes,
        rowBytes);
    for (int i = firstRow; i < endRow; i++) {
      if (inverts) {
        Bits.invert(bytes, i * rowBytes, (i + 1) * rowBytes);
      }
      differences.apply(bytes, i * rowBytes);
    }
  }

  /**
   * A packer for one {@code plane} of {@code raster}. Unless {@code layout} is planar, that is all
   * of its bands.
   */
  public static Packer packer(Layout layout, Raster raster, int plane) {
    Samples samples = layout.samples();
    if (!layout.planar()) {
      return new Packer(samples, layout.order(), raster);
    }
    Rectangle all = raster.getBounds();
    return new Packer(
        Samples.uniform(samples.photometric(), samples.format(), 1, samples.bits()[plane]),
        layout.order(),
        raster.createChild(all.x, all.y, all.width, all.height, all.x, all.y, new int[] {plane}));
  }

  /**
   * Whether the predictor shrinks sample rows from three places in {@code band}, or from the middle
   * of an icon.
   */
  private boolean predictorHelps(Raster band) throws IOException {
    int width = Math.min(band.getWidth(), layout.chunkWidth());
    int rows =
        (int) Math.max(1, Math.min(band.getHeight() / 3, TRIAL_BYTES / layout.codedRowBytes(0)));
    long saved = 0;
    boolean icon = (long) layout.width() * layout.height() <= ICON_PIXELS;
    for (int sixth : icon ? new int[] {3} : new int[] {1, 3, 5}) {
      int x = (int) ((long) (band.getWidth() - width) * sixth / 6);
      int y = (int) ((long) (band.getHeight() - rows) * sixth / 6);
      Rectangle area = new Rectangle(band.getMinX() + x, band.getMinY() + y, width, rows);
      Part trial = new Part(band, area, rows, 0, 0);
      try (ChunkBytes plain = encode(trial, Predictor.NONE);
          ChunkBytes predicted = encode(trial, predictor)) {
        saved += plain.size() - predicted.size();
      }
    }
    return saved > 0;
  }
}
