package io.giftiff.tiff.write;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.DirectoryChain;
import io.giftiff.tiff.directory.DirectoryEncoder;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.TiffSource;
import io.giftiff.tiff.read.TiffFile;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageOutputStream;

/**
 * A TIFF that is being written. It only ever appends, and links each directory in last, so the
 * pages that were there stay readable wherever writing is interrupted.
 */
public final class TiffOutput {
  /** The first offset that classic TIFF cannot hold. */
  static final long CLASSIC_LIMIT = 1L << 32;

  /**
   * BigTIFF's header. A classic file of ours leaves room for it, in case it outgrows its offsets.
   */
  private static final int HEADER_ROOM = 16;

  // GDAL describes a cloud-optimized layout in text after the header, with room to disclaim it.
  private static final String LAYOUT_LABEL = "GDAL_STRUCTURAL_METADATA_SIZE=";
  private static final String LAYOUT_INTACT = "KNOWN_INCOMPATIBLE_EDITION=NO\n ";
  private static final String LAYOUT_BROKEN = "KNOWN_INCOMPATIBLE_EDITION=YES\n";
  private static final int LONGEST_LAYOUT = 1024;

  /** Where a directory begins, and where its link to the next stands. */
  record Position(long offset, long nextLink) {}

  private final ImageOutputStream stream;
  private final long origin;
  private final long classicLimit;
  private final boolean canWiden;
  private final List<Long> directories = new ArrayList<>();
  private final List<Long> nextLinks = new ArrayList<>();
  private Flavor flavor;
  private long end;

  /** The offset of GDAL's claim that the file's layout is intact, or -1. */
  private long layoutClaim = -1;

  TiffOutput(ImageOutputStream stream, long origin, Flavor flavor, long end, long classicLimit) {
    this.stream = stream;
    this.origin = origin;
    this.flavor = flavor;
    this.end = end;
    this.classicLimit = classicLimit;
    this.canWiden = end == 0;
  }

  /** Begins a file at the position of {@code stream}. Nothing is written before the first page. */
  public static TiffOutput create(ImageOutputStream stream, Flavor flavor) throws IOException {
    return new TiffOutput(stream, stream.getStreamPosition(), flavor, 0, CLASSIC_LIMIT);
  }

  /** Goes on with the file that a stream holds from {@code origin} to its end. */
  public static TiffOutput reopen(ImageOutputStream stream, long origin) throws IOException {
    TiffSource source = TiffSource.open(stream, origin, Findings.IGNORED);
    DirectoryChain chain = new DirectoryChain(source, Findings.IGNORED);
    int pages = chain.count(Limits.defaults());
    long end =
        Math.max(
            source.held(0, Long.MAX_VALUE), chain.linkTo(pages) + source.flavor().offsetSize());
    TiffOutput output = new TiffOutput(stream, origin, source.flavor(), end, CLASSIC_LIMIT);
    for (int i = 0; i < pages; i++) {
      output.directories.add(chain.offset(i));
      output.nextLinks.add(chain.linkTo(i + 1));
    }
    String start =
        new String(
            output.read(0, (int) source.held(0, LONGEST_LAYOUT)), StandardCharsets.ISO_8859_1);
    if (start.startsWith(LAYOUT_LABEL, source.flavor().header(0).length)) {
      output.layoutClaim = start.indexOf(LAYOUT_INTACT);
    }
    return output;
  }

  public ByteOrder order() {
    return flavor.order();
  }

  public int pages() {
    return directories.size();
  }

  Flavor flavor() {
    return flavor;
  }

  /** The offset that the next appended byte gets. */
  long end() {
    return end == 0 ? HEADER_ROOM : end;
  }

  /** The file as far as its directories are linked. */
  TiffFile readBack() throws IOException {
    return new TiffFile(stream, origin, Findings.IGNORED);
  }

  /**
   * Switches a new file to BigTIFF if {@code offset} is beyond classic TIFF, and returns whether it
   * did.
   */
  boolean widenToReach(long offset) throws IOException {
    boolean widens = !flavor.big() && canWiden && offset > classicLimit;
    if (widens) {
      widen();
    }
    return widens;
  }

  /** Switches a new file to BigTIFF. One that was reopened keeps its flavor. */
  public void preferBig() throws IOException {
    if (!flavor.big() && canWiden) {
      widen();
    }
  }

  /** Appends bytes, and returns their offset. */
  long append(byte[] bytes, int length) throws IOException {
    if (end == 0) {
      writeAt(0, Arrays.copyOf(flavor.header(0), HEADER_ROOM), HEADER_ROOM);
      end = HEADER_ROOM;
    }
    if (!flavor.big() && !canWiden && end + length > classicLimit) {
      throw new IIOException(
          "the file would pass the 4 GiB of classic TIFF; convert it to BigTIFF first");
    }
    long offset = end;
    writeAt(offset, bytes, length);
    end += length;
    return offset;
  }

  /** Reads back bytes that were appended. */
  byte[] read(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    stream.seek(origin + offset);
    stream.readFully(bytes);
    return bytes;
  }

  /** Overwrites bytes that were appended. */
  void replace(long offset, byte[] bytes, int length) throws IOException {
    writeAt(offset, bytes, length);
    stream.seek(origin + end);
  }

  /** Appends an IFD of {@code fields}, and links it into the chain at {@code index}. */
  public void link(Fields fields, int index) throws IOException {
    DirectoryEncoder.Block block = encode(fields, index);
    if (widenToReach(end + block.bytes().length)) {
      block = encode(fields, index);
    }
    append(block.bytes(), block.bytes().length);
    pointTo(index, block.offset());
    directories.add(index, block.offset());
    nextLinks.add(index, block.nextLink());
  }

  /**
   * Links in {@code chain} after the last IFD. Its own IFDs have been appended, and linked to one
   * another.
   */
  void attach(List<Position> chain) throws IOException {
    pointTo(pages(), chain.get(0).offset());
    for (Position position : chain) {
      directories.add(position.offset());
      nextLinks.add(position.nextLink());
    }
  }

  /** Appends an IFD of {@code fields}, and links it in place of the one at {@code index}. */
  void replaceDirectory(int index, Fields fields) throws IOException {
    DirectoryEncoder.Block block = encode(fields, index + 1);
    append(block.bytes(), block.bytes().length);
    pointTo(index, block.offset());
    directories.set(index, block.offset());
    nextLinks.set(index, block.nextLink());
  }

  /** Points the link that leads to the IFD at {@code index} to {@code offset}. */
  private void pointTo(int index, long offset) throws IOException {
    if (layoutClaim >= 0) {
      replace(
          layoutClaim, LAYOUT_BROKEN.getBytes(StandardCharsets.US_ASCII), LAYOUT_BROKEN.length());
      layoutClaim = -1;
    }
    long link = index == 0 ? flavor.offsetSize() : nextLinks.get(index - 1);
    int size = flavor.offsetSize();
    replace(link, flavor.putOffset(flavor.buffer(size), offset).array(), size);
  }

  private DirectoryEncoder.Block encode(Fields fields, int index) {
    return DirectoryEncoder.encode(
        fields, flavor, end, index < pages() ? directories.get(index) : 0);
  }

  /** Writes every directory again as BigTIFF, last first, then switches the header over to them. */
  private void widen() throws IOException {
    Flavor big = new Flavor(flavor.order(), /* big= */ true);
    TiffSource written =
        directories.isEmpty() ? null : TiffSource.open(stream, origin, Findings.IGNORED);
    flavor = big;
    Limits limits = Limits.defaults().with(Limits.Kind.METADATA_BYTES, Long.MAX_VALUE);
    for (int i = pages() - 1; i >= 0 && written != null; i--) {
      DirectoryEncoder.Block block =
          encode(
              DirectoryWalk.load(
                  new Directory(written, directories.get(i), limits, Findings.IGNORED)),
              i + 1);
      append(block.bytes(), block.bytes().length);
      directories.set(i, block.offset());
      nextLinks.set(i, block.nextLink());
    }
    if (end > 0) {
      replace(0, big.header(directories.isEmpty() ? 0 : directories.get(0)), HEADER_ROOM);
    }
  }

  private void writeAt(long offset, byte[] bytes, int length) throws IOException {
    if (stream.getStreamPosition() != origin + offset) {
      stream.seek(origin + offset);
    }
    stream.write(bytes, 0, length);
  }
}
