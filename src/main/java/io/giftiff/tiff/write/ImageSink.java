package io.giftiff.tiff.write;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Picture;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.StoredPage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Writes the pixels of one page and of its companions, and notes their directories for later. */
final class ImageSink {
  private final TiffOutput target;
  private final FieldSpool directories;
  private final PagePlan plan;
  private final List<WrittenImage> images = new ArrayList<>();

  ImageSink(TiffOutput target, FieldSpool directories, PagePlan plan) {
    this.target = target;
    this.directories = directories;
    this.plan = plan;
  }

  /** Writes all that the plan holds, and returns the images in their order. */
  List<WrittenImage> writeAll() throws IOException {
    if (plan.makesOverviews()) {
      new Overviews(plan, this).writeWithPage();
    } else {
      writePage(plan.picture(), plan.options());
      plan.companions().writeMask(plan, this, plan.companions().maskPlace());
    }
    plan.companions().write(plan, this);
    return List.copyOf(images);
  }

  /** Copies the page if the plan says so, or else encodes {@code pixels} with {@code options}. */
  void writePage(Picture pixels, PageOptions options) throws IOException {
    if (plan.copied() != null) {
      copy(plan.copied(), plan.fields(), WrittenImage.Place.CHAIN);
    } else {
      encode(pixels, options, plan.fields(), WrittenImage.Place.CHAIN);
    }
  }

  void encode(Picture picture, PageOptions options, Fields fields, WrittenImage.Place place)
      throws IOException {
    long start = target.end();
    Fields written = new PageWriter(target, picture, options, fields).write(share -> true);
    note(Objects.requireNonNull(written), place, start);
  }

  /** Copies {@code stored}, or failing that encodes it again without loss. */
  void keep(StoredPage stored, Fields fields, WrittenImage.Place place) throws IOException {
    Page page = stored.real().page();
    if (PageCopier.mayCopy(stored, plan.options(), target.order())) {
      copy(page, fields, place);
    } else {
      encode(
          stored.requireDecodable().pixels(),
          PageOptions.of(Compression.NONE).withParallelism(plan.options().parallelism()).like(page),
          fields,
          place);
    }
  }

  private void copy(Page stored, Fields fields, WrittenImage.Place place) throws IOException {
    long start = target.end();
    // JPEG and WebP data may hold a second copy of what was removed.
    boolean strips = plan.picture().meaning().metadata().edits().removesAny();
    note(PageCopier.copy(stored, fields, strips, target), place, start);
  }

  private void note(Fields fields, WrittenImage.Place place, long start) throws IOException {
    long width = fields.integer(Tags.WIDTH, 0);
    images.add(new WrittenImage(directories.put(fields), place, width, start, target.end()));
  }
}
