package io.giftiff.format;

import io.giftiff.format.gif.GifWriting;
import io.giftiff.format.tiff.TiffWriting;
import io.giftiff.plugin.Parallelism;

/**
 * The options of the sinks.
 *
 * @param quality JPEG's quality or Deflate's effort, from 0 to 1; NaN if none was asked for
 */
public record Writing(TiffWriting tiff, GifWriting gif, float quality, Parallelism parallelism) {}
