package io.giftiff.tiff.write;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.OmeIndex;
import io.giftiff.metadata.PageSet;
import io.giftiff.metadata.StackTags;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Limits;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.FileExtent;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.RealPages;
import io.giftiff.tiff.read.TiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.IIOException;

/** The pages that a file had before it was appended to, whose tags may speak of all its pages. */
final class EarlierPages {
  private final TiffOutput output;
  private final RealPages pages;
  private final int count;
  private final Fields first;

  EarlierPages(TiffOutput output) throws IOException {
    this.output = output;
    TiffFile file = output.readBack();
    this.pages = new RealPages(file, Limits.defaults());
    this.count = pages.count();
    this.first = pages.get(0).fields();
    if (count > output.pages()) {
      throw new IIOException(
          "the file is a stack in one directory, whose planes would be lost if a page were"
              + " appended; convert it first");
    }
    requireWhole(file);
  }

  /** New bytes at the end of a truncated file would pass for its missing pages or pixels. */
  private void requireWhole(TiffFile file) throws IOException {
    boolean cutOff = pages.cutOff() != null;
    for (int index = 0; index < output.pages() && !cutOff; index++) {
      Directory directory = file.page(index, Limits.defaults()).directory();
      cutOff = directory.isCutOff() || FileExtent.of(directory) > output.end();
    }
    if (cutOff) {
      throw new IIOException(
          "the file is cut off, so nothing is appended to it; salvage it into a new file first");
    }
  }

  int count() {
    return count;
  }

  Fields firstFields() {
    return first;
  }

  StackTags.Kind kind() {
    return StackTags.Kind.of(first);
  }

  /** Updates their tags, once {@code added} pages have been linked in after them. */
  void update(int added, Consumer<String> warnings) throws IOException {
    List<PageSet.Entry> entries = new ArrayList<>();
    Change none =
        Change.none((int) first.integer(Tags.WIDTH, 0), (int) first.integer(Tags.HEIGHT, 0));
    for (int index = 0; index < count; index++) {
      RealPage page = pages.get(index);
      updateTotal(page.directory(), count + added);
      entries.add(new PageSet.Entry(index, page.directoryIndex(), page.directoryIndex(), none));
    }
    if (kind() == StackTags.Kind.OME) {
      warnings.accept("the file's OME-XML does not describe the appended pages");
    } else if (kind() == StackTags.Kind.IMAGEJ) {
      PageSet.Entry foreign = new PageSet.Entry(PageSet.FOREIGN, PageSet.FOREIGN, 0, none);
      entries.addAll(Collections.nCopies(added, foreign));
      PageSet all = new PageSet(count, entries, first, output.order(), /* contiguous= */ false);
      Fields fields = first.copy();
      fields.removeIf(StackTags.of(first)::has);
      fields.putAll(StackTags.update(first, all, new OmeIndex(), warnings));
      output.replaceDirectory(entries.get(0).directory(), fields);
    }
  }

  /** PageNumber's second value is the number of pages, or 0 if that is not known. */
  @SuppressWarnings("ByteBufferBackingArray") // the buffer is new
  private void updateTotal(Directory page, int total) throws IOException {
    Field number = page.count(Tags.PAGE_NUMBER) == 2 ? page.field(Tags.PAGE_NUMBER) : null;
    if (number != null && number.type() == FieldType.SHORT && number.integer(1) != 0) {
      ByteBuffer value = output.flavor().buffer(Short.BYTES);
      value.putShort((short) (total <= Character.MAX_VALUE ? total : 0));
      output.replace(number.origin() + Short.BYTES, value.array(), Short.BYTES);
    }
  }
}
