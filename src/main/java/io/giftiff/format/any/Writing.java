package io.giftiff.format.any;

import io.giftiff.format.gif.GifWriting;
import io.giftiff.tiff.write.PageOptions;

/**
 * The options of the sinks.
 *
 * @param tiff also gives the quality of a JPEG file, and the threads for every format
 */
public record Writing(PageOptions tiff, GifWriting gif) {}
