package io.giftiff.picture;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.TagEdits;
import io.giftiff.metadata.Tags;
import java.io.IOException;
import javax.imageio.IIOException;

/**
 * Sets and removes tags, in two steps. Before the other steps, the old values go, and the tags that
 * say how to show the pixels take effect. After them the rest are set, to be written as they are.
 */
public record EditTags(TagEdits edits) {
  /** The step that comes first. */
  public Picture before(Picture given, Step.Context context) throws IOException {
    Fields set = edits.fields();
    Meaning meaning = given.meaning();
    Metadata metadata = edits.removeFrom(meaning.metadata(), context.warnings());
    if (edits.changes(Tags.ICC_PROFILE)) {
      StripMetadata.warnOfLoss(meaning.profile(), context.warnings());
      meaning = meaning.withProfile(null);
    }
    if (edits.changes(Tags.GDAL_NO_DATA)) {
      meaning = meaning.withNoData(given.format().noDataIn(set));
      Field noData = set.get(Tags.GDAL_NO_DATA);
      if (noData != null && !meaning.hasNoData()) {
        if (given.format().number() != NumberKind.FLOAT) {
          throw new IIOException(
              "its samples cannot hold the no-data value " + noData.firstString());
        }
        metadata =
            metadata.with(new Fields().put(noData)); // NaN, which in a Meaning stands for none
      }
    }
    Picture picture = given.with(meaning.withMetadata(metadata));
    return edits.changes(Tags.ORIENTATION) ? picture.oriented(Orientation.in(set)) : picture;
  }

  /** The step that comes last. */
  public Picture after(Picture picture, Step.Context context) {
    Fields set = edits.fields().remove(Tags.ORIENTATION, Tags.GDAL_NO_DATA);
    return picture.with(picture.meaning().withMetadata(picture.meaning().metadata().withSet(set)));
  }
}
