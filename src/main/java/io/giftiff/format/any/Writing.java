package io.giftiff.format.any;

import io.giftiff.format.gif.GifWriting;
import io.giftiff.plugin.Parallelism;
import io.giftiff.tiff.write.PageOptions;

/**
 * The options of the sinks.
 *
 * @param quality JPEG's quality, from 0 to 1; NaN if none was asked for
 */
public record Writing(PageOptions tiff, GifWriting gif, float quality, Parallelism parallelism) {}
