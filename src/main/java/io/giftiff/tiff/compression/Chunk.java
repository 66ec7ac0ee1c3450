package io.giftiff.tiff.compression;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.TiffRule;

/**
 * One strip or tile to decode. This package calls either a chunk.
 *
 * @param name such as "strip 3"
 * @param width in pixels
 * @param shownWidth the part of {@code width} that lies on the page, without a tile's padding
 * @param plane the index of its plane; always 0 if the page is not planar
 * @param samples in each of this chunk's pixels: 1 if the page is planar
 */
public record Chunk(
    String name,
    Encoded data,
    int width,
    int shownWidth,
    int rows,
    int rowBytes,
    int plane,
    int samples,
    Limits limits,
    Findings findings) {
  /** The bytes that it decodes to. */
  public long size() {
    return (long) rows * rowBytes;
  }

  /** The exception to throw if the chunk's data uses the unsupported {@code feature}. */
  FormatException unsupported(String feature) {
    return findings.error(
        TiffRule.UNSUPPORTED, data.extent().offset(), feature + " is not supported");
  }
}
