package io.giftiff.tiff.write;

import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Writes the pixels of one page and of its companions, and notes their directories for later. */
final class ImageSink {
  private final TiffOutput target;
  private final FieldSpool directories;
  private final NewPage page;
  private final List<WrittenImage> images = new ArrayList<>();

  ImageSink(TiffOutput target, FieldSpool directories, NewPage page) {
    this.target = target;
    this.directories = directories;
    this.page = page;
  }

  /** What has been written, in its order. */
  List<WrittenImage> images() {
    return List.copyOf(images);
  }

  void encode(PageContent content, PageOptions options, Fields fields, WrittenImage.Place place)
      throws IOException {
    long start = target.end();
    Fields written = new PageWriter(target, content, options, fields).write(share -> true);
    note(Objects.requireNonNull(written), place, start);
  }

  /** Whether {@link #copy} may be given a stored image. */
  boolean canCopy(Page stored) throws IOException {
    return PageCopier.canCopy(stored, target.order())
        && (!page.checked || PageCopier.isSoundIfDecodable(stored, page.reading));
  }

  void copy(Page stored, Fields fields, WrittenImage.Place place) throws IOException {
    long start = target.end();
    note(PageCopier.copy(stored, fields, page.stripsChunks, target), place, start);
  }

  /** Copies a stored image, or failing that encodes it again without loss. */
  void keep(Page stored, Fields fields, WrittenImage.Place place) throws IOException {
    if (canCopy(stored)) {
      copy(stored, fields, place);
    } else {
      encode(decode(stored), optionsLike(stored), fields, place);
    }
  }

  PageContent decode(Page stored) throws IOException {
    return PageContent.decoded(stored, page.reading);
  }

  PageOptions optionsLike(Page stored) throws IOException {
    return PageOptions.like(stored).withParallelism(page.reading.getParallelism());
  }

  private void note(Fields fields, WrittenImage.Place place, long start) throws IOException {
    long width = fields.integer(Tags.WIDTH, 0);
    images.add(new WrittenImage(directories.put(fields), place, width, start, target.end()));
  }
}
