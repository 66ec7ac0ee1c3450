package io.giftiff.tiff.read;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.OmeIndex;
import io.giftiff.metadata.StackTags;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.DirectoryChain;
import io.giftiff.tiff.directory.FileExtent;
import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's pages as a person would count them: masks and overviews belong to their page, and a
 * stack in one directory has a page for each plane. The chain is read no further than a call needs.
 * Any thread may call.
 */
public final class RealPages {
  /** This bounds the memory of one page. A pyramid has at most 31 overviews, each with a mask. */
  private static final int MOST_COMPANIONS = 100;

  /** The tags in which a page and its overviews agree. */
  static final List<Integer> SAMPLE_TAGS =
      List.of(Tags.PHOTOMETRIC, Tags.SAMPLES_PER_PIXEL, Tags.BITS_PER_SAMPLE, Tags.SAMPLE_FORMAT);

  private final TiffFile file;
  private final Limits limits;

  /** The index in the chain of each page's directory, as far as they are known. */
  private final List<Integer> starts = new ArrayList<>();

  private int scanned;
  private @Nullable Subfile lastPage;

  /** The last page, or the last level of its unmarked pyramid. */
  private @Nullable Directory lastLevel;

  private @Nullable PlaneStack stack;
  private StackTags.@Nullable Kind stackKind;
  private @Nullable Fields stackFields;
  private final OmeIndex omeIndex = new OmeIndex();

  /** The pages of {@code file}, whose findings give real page numbers from now on. */
  public RealPages(TiffFile file, Limits limits) {
    this.file = file;
    this.limits = limits;
    file.numberPages(this::pageNumberOf);
  }

  /** How many pages there are, which takes reading every directory. */
  public synchronized int count() throws IOException {
    has(Integer.MAX_VALUE);
    return Math.max(starts.size(), stack().planes());
  }

  /**
   * The finding for a file that ends before its last page, or null. It takes reading every
   * directory.
   */
  public synchronized @Nullable Finding cutOff() throws IOException {
    int pages = count();
    DirectoryChain chain = file.chain();
    // ImageJ puts the other directories last, and the planes can be had without them.
    boolean lost =
        stack().cutOff()
            || stack().planes() == 1
                && (chain.isBroken()
                    || chain.lacksLastLink()
                        && file.quietDirectory(scanned - 1, limits).isCutOff());
    TiffRule rule = stack().cutOff() ? TiffRule.BYTE_COUNT_PAST_END : TiffRule.DIRECTORY_PAST_END;
    return lost
        ? rule.at(
            0,
            chain.linkTo(scanned),
            "the file is cut off or corrupt, and what follows page " + pages + " is missing")
        : null;
  }

  /** The offset after the last byte that the file's directories account for. More may follow it. */
  public synchronized long end() throws IOException {
    count();
    long end = 0;
    long length = file.quietDirectory(0, limits).source().extent();
    // Most files end with their last page, so the others need no look.
    for (int index = scanned - 1; index >= 0 && end + FileExtent.SLACK < length; index--) {
      end = Math.max(end, FileExtent.of(file.quietDirectory(index, limits)));
    }
    return stack().planes() == 1 ? end : Math.max(end, stack().end());
  }

  /** Whether there is a page at {@code index}, from 0. */
  public synchronized boolean has(int index) throws IOException {
    while (starts.size() <= index && file.chain().has(scanned, limits)) {
      scanNext();
    }
    return index >= 0 && (index < starts.size() || index < stack().planes());
  }

  /**
   * The page at {@code index}, from 0. Each call makes a new object, which the caller closes.
   *
   * @throws IndexOutOfBoundsException if there is no such page
   */
  public synchronized RealPage get(int index) throws IOException {
    if (!has(index)) {
      throw new IndexOutOfBoundsException("there is no page at index " + index);
    }
    return index < starts.size()
        ? RealPage.page(this, index, starts.get(index), directory(starts.get(index), ""))
        : RealPage.page(this, index, index, stack().plane(index));
  }

  /** The page that a scanned directory belongs to. Both count from 1, and 0 is the whole file. */
  private synchronized int pageNumberOf(int directoryNumber) {
    int found = Collections.binarySearch(starts, directoryNumber - 1);
    // A thumbnail that comes first belongs to the page after it.
    return directoryNumber == 0 ? 0 : Math.max(1, found >= 0 ? found + 1 : -found - 1);
  }

  /**
   * The masks and overviews in the chain that belong to the page at {@code index}. They report no
   * findings until they are named.
   */
  synchronized List<RealPage> companionsInChain(int index) throws IOException {
    has(index + 1);
    List<RealPage> companions = new ArrayList<>();
    if (index < starts.size()) {
      int end = index + 1 < starts.size() ? starts.get(index + 1) : scanned;
      for (int i = index == 0 ? 0 : starts.get(index); i < end; i++) {
        if (i != starts.get(index)) {
          companions.add(RealPage.companion(this, i, file.quietDirectory(i, limits)));
        }
      }
    }
    return companions;
  }

  /**
   * The kind of stack that the first directory's ImageDescription declares, such as ImageJ's or
   * OME's.
   */
  public synchronized StackTags.Kind stackKind() throws IOException {
    if (stackKind == null) {
      stackKind = StackTags.Kind.of(file.quietDirectory(0, limits).field(Tags.DESCRIPTION));
    }
    return stackKind;
  }

  /** Where the file's OME description stays parsed while its planes are written to other files. */
  public OmeIndex omeIndex() {
    return omeIndex;
  }

  /** The fields by which the first directory describes every page of a stack, if it does. */
  synchronized Fields stackFields() throws IOException {
    if (stackFields == null) {
      Directory first = file.quietDirectory(0, limits);
      Fields fields = new Fields();
      Field description = first.field(Tags.DESCRIPTION);
      for (int tag : StackTags.sharedTags(description)) {
        Field field = first.field(tag);
        if (field != null) {
          fields.put(field);
        }
      }
      stackFields = fields;
    }
    return stackFields;
  }

  private void scanNext() throws IOException {
    Directory directory = file.quietDirectory(scanned, limits);
    Subfile next = Subfile.of(directory);
    boolean isLevel = lastLevel != null && isUnmarkedLevel(directory, next, lastLevel);
    boolean companion =
        lastPage == null
            ? scanned == 0 && isLeadingThumbnail(next)
            : (isLevel || next.accompanies(lastPage))
                && scanned - starts.get(starts.size() - 1) <= MOST_COMPANIONS;
    if (!companion) {
      starts.add(scanned);
      lastPage = next;
    }
    if (isLevel || !companion) {
      lastLevel = directory;
    }
    scanned++;
  }

  /**
   * Whether {@code small}, whose {@code role} has been read, is the level after {@code large}.
   * ImageMagick and tifffile write pyramids as tiled IFDs of halving size, which nothing marks as
   * overviews. ImageMagick even marks them as pages, but gives all the same page number. In
   * OME-TIFF such IFDs are images of their own, which the description names.
   */
  private boolean isUnmarkedLevel(Directory small, Subfile role, Directory large)
      throws IOException {
    boolean unmarked =
        role.type() == 0 || role.type() == Subfile.ONE_OF_MANY && small.has(Tags.PAGE_NUMBER);
    if (!unmarked || !small.has(Tags.TILE_WIDTH) || !role.isHalfOf(Subfile.of(large))) {
      return false;
    }

    for (int tag : SAMPLE_TAGS) {
      if (small.integer(tag, 1) != large.integer(tag, 1)) {
        return false;
      }
    }
    return large.has(Tags.TILE_WIDTH)
        && small.integer(Tags.PAGE_NUMBER, -1) == large.integer(Tags.PAGE_NUMBER, -1)
        && stackKind() != StackTags.Kind.OME;
  }

  /** Some cameras and film scanners put a thumbnail first, for programs that read one image. */
  private boolean isLeadingThumbnail(Subfile first) throws IOException {
    if (!first.isMarkedReduced()
        || !file.chain().has(1, limits)
        || file.quietDirectory(0, limits).has(Tags.SUB_IFDS)) {
      return false;
    }
    Subfile second = subfile(1);
    return !second.isMarkedReduced()
        && !second.isMask()
        && !second.isSensorData()
        && first.couldBeCopyOf(second);
  }

  private PlaneStack stack() throws IOException {
    if (stack == null) {
      stack =
          file.chain().has(1, limits)
              ? PlaneStack.single(file.quietDirectory(0, limits))
              : PlaneStack.of(directory(0, ""));
    }
    return stack;
  }

  private Subfile subfile(int directoryIndex) throws IOException {
    return Subfile.of(file.quietDirectory(directoryIndex, limits));
  }

  /**
   * Parses the directory at {@code index}, and names it in findings as that {@code part} of its
   * page.
   */
  synchronized Directory directory(int index, String part) throws IOException {
    return file.directory(index, limits, part);
  }
}
