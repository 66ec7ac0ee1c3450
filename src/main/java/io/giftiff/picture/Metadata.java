package io.giftiff.picture;

/**
 * A picture's Exif, XMP, IPTC and other tags. Steps carry them along without looking inside. A sink
 * brings those that speak of pixels up to date, by the picture's {@linkplain Meaning#placement
 * placement}, which moves a map's coordinates and a subject's area alike.
 */
public interface Metadata {
  Metadata NONE = new Metadata() {};
}
