package io.giftiff.picture;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drops the metadata and the profile. The samples do not change. */
public record StripMetadata() implements Step {
  @Override
  public Picture apply(Picture picture, Context context) {
    Meaning meaning = picture.meaning();
    warnOfLoss(meaning.profile(), context.warnings());
    return picture.with(meaning.withMetadata(meaning.metadata().stripped()).withProfile(null));
  }

  /** Warns if a picture's colours depend on {@code profile}, which it is about to lose. */
  public static void warnOfLoss(@Nullable Profile profile, Consumer<String> warnings) {
    if (profile != null && profile.changesColors()) {
      warnings.accept("without its ICC profile, the picture's colours will show differently");
    }
  }
}
