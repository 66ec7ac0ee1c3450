package io.giftiff.tiff;

import io.giftiff.io.ChannelInput;
import io.giftiff.io.RandomInput;
import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.read.RealPages;
import io.giftiff.tiff.read.TiffFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;
import org.apache.commons.io.function.Uncheck;

/**
 * A TIFF as its real pages: masks, overviews and thumbnails belong to their page, and an ImageJ
 * stack in one directory has a page for each plane. Nothing is read before it is asked for.
 *
 * <pre>{@code
 * try (TiffDocument in = TiffDocument.open(path)) {
 *   for (TiffPage page : in.pages()) {
 *     BufferedImage image = page.read();
 *   }
 * }
 * }</pre>
 *
 * <p>Any number of threads may use a document and its pages. An interrupt stops no read, and stays
 * pending.
 */
public final class TiffDocument implements Closeable {
  /** A fault that every page repeats must not fill the heap. */
  private static final int MOST_FINDINGS = 1000;

  private final Closeable owned;
  private final ReadParam param = new ReadParam();
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Findings reports;
  private final Flavor flavor;
  private final RealPages pages;
  private volatile boolean closed;

  private TiffDocument(ImageInputStream stream, Closeable owned, ReadParam given)
      throws IOException {
    this.owned = owned;
    param.setLimits(given.getLimits());
    param.setSalvage(given.isSalvage());
    param.setParallelism(given.getParallelism());
    this.reports = Findings.of(this::note, param);
    TiffFile file = new TiffFile(stream, 0, reports);
    this.flavor = file.flavor();
    this.pages = new RealPages(file, param.getLimits());
  }

  /** Opens the file at {@code path}, with the default limits. */
  public static TiffDocument open(Path path) throws IOException {
    return open(path, new ReadParam());
  }

  /** Opens the file at {@code path}, with the limits, salvage and parallelism of {@code param}. */
  public static TiffDocument open(Path path, ReadParam param) throws IOException {
    RandomInput input = RandomInput.shared(path);
    try {
      return new TiffDocument(input.stream(), input, param);
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  /** Opens all of a channel, which it does not close, with the default limits. */
  public static TiffDocument open(SeekableByteChannel channel) throws IOException {
    return open(channel, new ReadParam());
  }

  /** Opens all of a channel, which it does not close. One thread at a time uses the channel. */
  public static TiffDocument open(SeekableByteChannel channel, ReadParam param) throws IOException {
    return new TiffDocument(new ChannelInput(channel), () -> {}, param);
  }

  /**
   * The pages, as a list that reads the file as far as a call needs. It throws {@link
   * UncheckedIOException}, where {@link #page} and {@link #pageCount} throw the cause itself.
   */
  public List<TiffPage> pages() {
    return new PageList();
  }

  /**
   * The page at {@code index}, from 0.
   *
   * @throws IndexOutOfBoundsException if there is no such page
   */
  public TiffPage page(int index) throws IOException {
    if (!has(index)) {
      throw new IndexOutOfBoundsException("there is no page at index " + index);
    }
    return new TiffPage(this, pages.get(index));
  }

  /**
   * How many pages there are, which takes reading every directory.
   *
   * @throws FormatException if the file ends before its last page, unless salvage is on
   */
  public int pageCount() throws IOException {
    requireOpen();
    reports.refuseLoss(pages.cutOff());
    return pages.count();
  }

  public boolean isBigTiff() {
    return flavor.big();
  }

  public ByteOrder byteOrder() {
    return flavor.order();
  }

  /**
   * The warnings so far: where the parts that have been read depart from the specification, or were
   * salvaged. Each stands once, and the first thousand are kept.
   */
  public List<Finding> findings() {
    synchronized (findings) {
      return List.copyOf(findings);
    }
  }

  /** Closes the file. Images and tags that have been read stay valid. */
  @Override
  public void close() throws IOException {
    closed = true;
    owned.close();
  }

  /**
   * Whether there is a page at {@code index}. One that is lost does not pass for one that never
   * was.
   */
  private boolean has(int index) throws IOException {
    requireOpen();
    return pages.has(index) || index >= 0 && index < pageCount();
  }

  ReadParam param() {
    return param;
  }

  boolean isOpen() {
    return !closed;
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the document is closed");
    }
  }

  private void note(Finding finding) {
    synchronized (findings) {
      if (findings.size() < MOST_FINDINGS) {
        findings.add(finding);
      }
    }
  }

  /** A view of the pages that counts them only for {@link #size}. */
  private final class PageList extends AbstractList<TiffPage> {
    @Override
    public TiffPage get(int index) {
      return Uncheck.apply(TiffDocument.this::page, index);
    }

    @Override
    public int size() {
      return Uncheck.get(TiffDocument.this::pageCount);
    }

    @Override
    public Iterator<TiffPage> iterator() {
      return IntStream.iterate(
              0, index -> Uncheck.apply(TiffDocument.this::has, index), index -> index + 1)
          .mapToObj(this::get)
          .iterator();
    }
  }
}
