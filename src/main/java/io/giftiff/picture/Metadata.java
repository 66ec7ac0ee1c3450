package io.giftiff.picture;

import java.awt.color.ColorSpace;

/**
 * A picture's Exif, XMP, IPTC and other tags. Steps carry them along without looking inside. A sink
 * brings those that speak of pixels up to date, by the picture's {@linkplain Meaning#placement
 * placement}, which moves a map's coordinates and a subject's area alike.
 */
public interface Metadata {
  Metadata NONE = new Metadata() {};

  /**
   * The metadata once the samples are on another scale, so that what tells their values is stale.
   */
  default Metadata withNewValues() {
    return this;
  }

  /** The step that drops the metadata and the profile. The samples do not change. */
  static Step strip() {
    return (picture, context) -> {
      Profile profile = picture.meaning().profile();
      ColorSpace space = profile == null ? null : profile.space();
      if (space != null && !space.isCS_sRGB()) {
        context.warn("without its ICC profile, the picture's colours will show differently");
      }
      return picture.with(picture.meaning().withMetadata(NONE).withProfile(null));
    };
  }
}
