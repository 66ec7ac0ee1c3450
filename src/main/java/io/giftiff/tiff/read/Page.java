package io.giftiff.tiff.read;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.LazyList;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.SamplesParser;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Presentation;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.pixel.Tone;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** One image of a file. Each part is worked out when first needed, so sizes decode nothing. */
public final class Page implements AutoCloseable {
  /**
   * For an image of at least this many pixels, {@link #pixels} first checks that it would be
   * decoded at all.
   */
  private static final long LARGE = 1 << 24;

  private final Directory directory;
  private final List<Closeable> spools = new ArrayList<>();
  private @Nullable Layout layout;
  private @Nullable Presentation presentation;
  private @Nullable Chunks chunks;
  private @Nullable List<Directory> subImages;

  Page(Directory directory) {
    this.directory = directory;
  }

  public Directory directory() {
    return directory;
  }

  /** "page 2", for messages. */
  public String name() {
    return directory.findings().name();
  }

  public int width() throws IOException {
    return Layout.size(directory, Tags.WIDTH);
  }

  public int height() throws IOException {
    return Layout.size(directory, Tags.HEIGHT);
  }

  /**
   * What decoding this image counts towards {@link Limits.Kind#PIXELS}: nothing if it would be
   * refused anyway. It reports no finding.
   */
  public long pixels() throws IOException {
    try (Page quiet = new Page(directory.quiet())) {
      long perPixel = (quiet.layout().samples().bitsPerPixel() + Long.SIZE - 1L) / Long.SIZE;
      long pixels = Allocation.product((long) quiet.width() * quiet.height(), perPixel);
      if (pixels >= LARGE) {
        quiet.chunks().checkWholePage();
      }
      return pixels;
    } catch (FormatException | LimitException reportedWhenItIsRead) {
      return 0;
    }
  }

  public Layout layout() throws IOException {
    if (layout == null) {
      directory.requireWhole();
      layout = Layout.of(directory);
    }
    return layout;
  }

  /**
   * The samples as libtiff reads them. Where ExtraSamples is missing, a single band after RGB is
   * alpha, but one after gray is not. The layout takes both for alpha, as the JDK's reader does.
   */
  public Samples declaredSamples() throws IOException {
    Samples samples = layout().samples();
    return directory.has(Tags.EXTRA_SAMPLES) || samples.photometric() == Photometric.RGB
        ? samples
        : new Samples(
            samples.photometric(),
            samples.format(),
            samples.bits(),
            new int[samples.extras().length]);
  }

  /**
   * Whether the stored samples are floats of linear light, in which 1 is white. {@link #readShown}
   * puts them on the curve of sRGB, and does not clamp them.
   */
  public boolean isLinearLight() throws IOException {
    return SamplesParser.isLogLuv(directory);
  }

  /** The compression, or null if we cannot decode it. */
  public @Nullable Compression compression() throws IOException {
    return Compression.of(directory.integer(Tags.COMPRESSION, Compression.NONE.code()));
  }

  public boolean isLossy() throws IOException {
    Compression compression = compression();
    return compression != null && compression.isLossy();
  }

  /**
   * This image in a new object that reports nothing, but adds to {@code faults} each rule that it
   * breaks and whatever libtiff lacks.
   */
  public Page notingFaults(Set<String> faults) {
    return new Page(
        directory.reportingTo(
            finding -> {
              if (finding.severity() != Finding.Severity.NOTE
                  || finding.code().equals(TiffRule.UNCOMMON.code())) {
                faults.add(finding.code());
              }
            }));
  }

  /** Whether every chunk is there and decodes without a fault, so that a copy is sound too. */
  public boolean isSound(ReadParam options) throws IOException {
    Set<String> faults = ConcurrentHashMap.newKeySet();
    try (Page trial = notingFaults(faults)) {
      trial.chunks();
      trial.presentation();
      // What was found so far is in the directory, which a copy leaves behind.
      faults.clear();
      trial.scan(options, band -> {});
      return faults.isEmpty();
    } catch (FormatException damaged) {
      return false;
    }
  }

  public Presentation presentation() throws IOException {
    if (presentation == null) {
      presentation = Presentation.of(directory, layout().samples());
    }
    return presentation;
  }

  public Chunks chunks() throws IOException {
    if (chunks == null) {
      Compression compression = Compression.of(directory);
      chunks = new Chunks(directory, layout(), compression);
    }
    return chunks;
  }

  /** The images under the SubIFDs tag, at any depth: most often smaller copies of this one. */
  public List<Page> subImages() throws IOException {
    if (subImages == null) {
      subImages = DirectoryWalk.subImages(directory);
    }
    // No page is kept: thousands of them can share one long list of strips or one profile.
    List<Directory> directories = subImages;
    return new LazyList<>(directories.size(), index -> new Page(directories.get(index)));
  }

  /** The samples of {@code area} as they are stored, in a raster whose origin is 0, 0. */
  public WritableRaster readStored(Rectangle area, ReadParam options) throws IOException {
    Samples samples = layout().samples();
    SampleModel model = Storage.exact(samples);
    return read(Region.whole(area), model, null, options, Progress.NONE);
  }

  /**
   * The samples of {@code area} as the colour model needs them, in a raster whose origin is 0, 0.
   */
  public WritableRaster readShown(Rectangle area, ReadParam options) throws IOException {
    return read(
        Region.whole(area),
        Storage.exact(presentation().type().getSampleModel(), layout().samples()),
        presentation().tone(),
        options,
        Progress.NONE);
  }

  /** Decodes a region's pixels into a new raster, which is the size of its destination. */
  public WritableRaster read(
      Region region, SampleModel model, @Nullable Tone tone, ReadParam options, Progress progress)
      throws IOException {
    Interruption.checkOperation();
    RegionDecoder decoder = new RegionDecoder(chunks(), region.atOrigin(), options, progress);
    WritableRaster raster =
        new BlankRaster(this, model, region.destination())
            .checkedBy(decoder, options.getParallelism());
    chunks().checkRoom();
    Closeable announced = chunks().announce(region.source());
    try (announced) {
      decoder.decode(raster, tone);
    }
    return raster;
  }

  /**
   * Decodes every pixel, a band at a time, for the findings and errors that this brings.
   *
   * @param bands gets each band's samples as they are shown, from the top. Linear light stays
   *     linear, as it does in a copy of the page
   */
  public void scan(ReadParam options, Consumer<Raster> bands) throws IOException {
    chunks().checkWholePage();
    chunks().includePadding();
    Layout layout = layout();
    int rows = layout.bandRows(layout.chunkHeight());
    for (long y = 0; y < layout.height(); y += rows) {
      Rectangle band =
          new Rectangle(0, (int) y, layout.width(), (int) Math.min(rows, layout.height() - y));
      bands.accept(isLinearLight() ? readStored(band, options) : readShown(band, options));
    }
  }

  /** Returns {@code spool}, and closes it with this page. */
  <T extends Closeable> T closing(T spool) {
    spools.add(spool);
    return spool;
  }

  @Override
  public void close() {
    for (Closeable spool : spools) {
      IOUtils.closeQuietly(spool);
    }
    if (chunks != null) {
      chunks.close();
    }
  }
}
