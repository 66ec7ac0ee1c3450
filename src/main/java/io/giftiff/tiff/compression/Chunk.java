package io.giftiff.tiff.compression;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;

/**
 * One strip or tile to decode.
 *
 * @param name such as "strip 3"
 * @param width in pixels
 * @param samples in each of this chunk's pixels: 1 if the page is planar
 */
public record Chunk(
    String name,
    Encoded data,
    int width,
    int rows,
    int rowBytes,
    int samples,
    Limits limits,
    Findings findings) {
  /** The bytes that it decodes to. */
  public long size() {
    return (long) rows * rowBytes;
  }
}
