package io.giftiff.tiff.directory;

import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.LimitChecks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A linked list of IFDs, followed no further than it is asked to. */
public final class DirectoryChain {
  /** BigTIFF's count could be higher, but there are only 16 bits of tag numbers. */
  static final int MAX_ENTRIES = 0xffff;

  private record Link(long directory, long nextLink) {}

  private final TiffSource source;
  private Findings findings;
  private final Visits visits;
  private final List<Link> links = new ArrayList<>();
  private final long firstLink;
  private boolean ended;
  private boolean broken;

  /** The chain of a file's pages. */
  public DirectoryChain(TiffSource source, Findings findings) {
    this.source = source;
    this.findings = findings;
    this.visits = new Visits(source);
    this.firstLink = source.flavor().offsetSize();
  }

  /** Sends later findings to {@code listener}. Their page is the number of their IFD, from 1. */
  public void reportTo(Consumer<Finding> listener) {
    findings = findings.to(listener);
  }

  /** Whether the chain has an IFD at {@code index}. */
  public boolean has(int index, Limits limits) throws IOException {
    source.limitTo(limits);
    while (links.size() <= index && !ended) {
      follow(limits);
    }
    if (links.isEmpty()) {
      throw findings.error(
          TiffRule.NO_DIRECTORY,
          firstLink,
          "the file has no readable directory; it may be cut off");
    }
    return index < links.size();
  }

  public int count(Limits limits) throws IOException {
    has(Integer.MAX_VALUE, limits);
    return links.size();
  }

  /** The count if the end has been seen, or else -1. */
  public int knownCount() {
    return ended && !links.isEmpty() ? links.size() : -1;
  }

  /** Whether the chain, as far as it has been followed, ends in a link to a missing IFD. */
  public boolean isBroken() {
    return broken;
  }

  /** Whether the file ends before the last IFD's link does, as some writers leave it. */
  public boolean lacksLastLink() throws IOException {
    return !source.holds(linkTo(links.size()), source.flavor().offsetSize());
  }

  /** The file offset of IFD number {@code index}, for which {@link #has} was true. */
  public long offset(int index) {
    return links.get(index).directory();
  }

  /** The file offset of the link to IFD {@code index}; one past the last gives the closing 0. */
  public long linkTo(int index) {
    return index == 0 ? firstLink : links.get(index - 1).nextLink();
  }

  private void follow(Limits limits) throws IOException {
    long link = linkTo(links.size());
    long offset = target(source, link, findings.onPage(links.size()));
    if (offset != 0) {
      LimitChecks.check(limits, Limits.Kind.PAGES, links.size() + 1L, "the file");
    }
    long entries = offset == 0 ? -1 : visits.enter(offset, link, findings.onPage(links.size()));
    if (entries < 0) {
      ended = true;
      broken = offset == 0 ? isPartOfLink(link) : leadsToLostDirectory(offset);
    } else {
      links.add(new Link(offset, offset + source.flavor().linkDistance(entries)));
    }
  }

  /** Whether the file ends inside the {@code link}, after bytes that show it not to be zero. */
  private boolean isPartOfLink(long link) throws IOException {
    int held = (int) source.held(link, source.flavor().offsetSize());
    return !Arrays.equals(source.read(link, held).array(), new byte[held]);
  }

  /** Whether the rejected {@code offset} means a lost IFD. A loop or an empty last IFD does not. */
  private boolean leadsToLostDirectory(long offset) throws IOException {
    Flavor flavor = source.flavor();
    if (offset > 0 && offset < 2L * flavor.offsetSize()
        || links.stream().anyMatch(link -> link.directory() == offset)) {
      return false;
    }
    boolean closesFile =
        source.holds(offset, flavor.countSize())
            && Directory.entryCount(source, offset) == 0
            && !source.holds(offset, flavor.countSize() + flavor.entrySize());
    return !closesFile;
  }

  /** The offset stored at {@code link}, or 0 if the file ends before it. */
  static long target(TiffSource source, long link, Findings findings) throws IOException {
    int size = source.flavor().offsetSize();
    if (!source.holds(link, size)) {
      findings.report(
          TiffRule.DIRECTORY_CUT_OFF,
          link,
          "the file ends before the directory's link to the next");
      return 0;
    }
    return source.flavor().getOffset(source.read(link, size));
  }
}
