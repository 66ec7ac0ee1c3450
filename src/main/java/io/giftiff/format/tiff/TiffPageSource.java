package io.giftiff.format.tiff;

import io.giftiff.format.Concatenation;
import io.giftiff.format.Description;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.io.RandomInput;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Use;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.tiff.read.Previews;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.RealPages;
import io.giftiff.tiff.read.StoredPage;
import io.giftiff.tiff.read.Subfile;
import io.giftiff.tiff.read.TiffFile;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A TIFF's pages, each decoded as it is pulled. */
public final class TiffPageSource implements Source {
  private final RandomInput input;
  private final Reading reading;
  private final TiffFile file;
  private final RealPages pages;
  private @Nullable RealPage current;

  public TiffPageSource(RandomInput input, Reading reading) throws IOException {
    this.input = input;
    this.reading = reading;
    this.file = new TiffFile(input.stream(), 0, reading.findings());
    this.pages = new RealPages(file, reading.limits());
  }

  private boolean numbersImages() {
    return reading.numbering() == Reading.Numbering.IMAGES;
  }

  @Override
  public int count() throws IOException {
    return numbersImages() ? pages.numberedCount() : pages.count();
  }

  @Override
  public long pixels(int index) throws IOException {
    try (RealPage page = page(index)) {
      return page.pixelsWithCompanions();
    }
  }

  private RealPage page(int index) throws IOException {
    return numbersImages() ? pages.chosen(index) : pages.get(index);
  }

  @Override
  public Picture read(int index) throws IOException {
    close();
    RealPage page = page(index);
    current = page;
    String preview = Previews.warning(page.page());
    if (preview != null) {
      reading.missing(preview, Remedy.SALVAGE);
    } else if (reading.use() == Use.DISPLAY && hasUnmarkedThumbnail(page)) {
      reading
          .reporter()
          .warn("its smaller images in SubIFDs are taken for thumbnails, and left out");
    }
    return new StoredPage(page, reading.param(), reading.use())
        .requireDecodable()
        .picture(reading.reporter()::warn);
  }

  private static boolean hasUnmarkedThumbnail(RealPage page) throws IOException {
    for (RealPage smaller : page.overviews()) {
      if (smaller.isSubImage()
          && (smaller.directory().integer(Tags.NEW_SUBFILE_TYPE, 0) & Subfile.REDUCED) == 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void checkEnd() throws IOException {
    Finding cutOff = pages.cutOff();
    if (cutOff != null) {
      reading.missing(cutOff.message(), Remedy.SALVAGE);
    } else {
      Concatenation.check(input, pages.end(), reading);
    }
  }

  @Override
  public boolean hasAttachedPictures() throws IOException {
    return current != null
        && Previews.warning(current.page()) == null
        && current.hasOtherPictures();
  }

  @Override
  public int pageOf(int index) throws IOException {
    return numbersImages() ? pages.ownerOf(index).directoryIndex() : index;
  }

  @Override
  public Description describe() throws IOException {
    return TiffDescription.of(file, pages, reading.limits());
  }

  @Override
  public void close() {
    if (current != null) {
      current.close();
    }
  }
}
