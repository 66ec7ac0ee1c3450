package io.giftiff.tiff.read;

import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.DirectoryChain;
import io.giftiff.tiff.directory.TiffSource;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A TIFF's images, one for each directory of its chain; {@link RealPages} groups them. Only the one
 * in use is kept parsed, so memory does not grow with their number.
 */
public final class TiffFile implements AutoCloseable {
  private final TiffSource source;
  private final DirectoryChain chain;
  private final Findings findings;
  private @Nullable Page current;
  private int currentIndex;
  private @Nullable IntUnaryOperator pageNumbers;

  /** Opens the file that begins at a stream's position {@code origin}. */
  public TiffFile(ImageInputStream stream, long origin, Findings findings) throws IOException {
    this.source = TiffSource.open(stream, origin, findings);
    this.chain = new DirectoryChain(source, findings);
    this.findings = findings;
  }

  /** Makes findings give the page that {@code numbers} has for a directory. Both count from 1. */
  void numberPages(IntUnaryOperator numbers) {
    pageNumbers = numbers;
    chain.reportTo(this::reportLink);
  }

  private int pageOf(int directory) {
    return pageNumbers == null ? directory : pageNumbers.applyAsInt(directory);
  }

  private void reportLink(Finding link) {
    int page = pageOf(link.page());
    findings
        .listener()
        .accept(
            new Finding(
                link.code(), link.severity(), page, link.offset(), link.section(), link.message()));
  }

  public Flavor flavor() {
    return source.flavor();
  }

  public DirectoryChain chain() {
    return chain;
  }

  /**
   * The image of the IFD at {@code index} in the chain, from 0.
   *
   * @throws IndexOutOfBoundsException if there is no such page
   */
  public Page page(int index, Limits limits) throws IOException {
    if (current != null && currentIndex == index && current.directory().limits().equals(limits)) {
      return current;
    }
    if (index < 0 || !chain.has(index, limits)) {
      throw new IndexOutOfBoundsException("there is no image at index " + index);
    }
    close();
    current = new Page(directory(index, limits, ""));
    currentIndex = index;
    return current;
  }

  /** A directory that the chain is known to have. */
  Directory directory(int index, Limits limits, String part) throws IOException {
    Findings own = findings.onPage(pageOf(index + 1)).about(part);
    return new Directory(source, chain.offset(index), limits, own);
  }

  /** The same, for a look that reports no findings. */
  Directory quietDirectory(int index, Limits limits) throws IOException {
    return new Directory(
        source, chain.offset(index), limits, Findings.IGNORED.onPage(pageOf(index + 1)));
  }

  /** Lets go of half-read strips. The stream stays open. */
  @Override
  public void close() {
    if (current != null) {
      current.close();
      current = null;
    }
  }
}
