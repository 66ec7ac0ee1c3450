package io.giftiff.format.pdf;

import org.jspecify.annotations.Nullable;

/**
 * How to write a PDF.
 *
 * @param quality of JPEG for gray and colour pages, from 0 to 1; NaN to lose nothing
 * @param paper the size of every page; null for each picture's own
 * @param archival whether the file is PDF/A-2b
 * @param trustsResolution whether the resolution was asked for, and so counts however small it
 *     makes a page
 */
public record PdfWriting(
    float quality, @Nullable Paper paper, boolean archival, boolean trustsResolution) {
  boolean encodesJpeg() {
    return !Float.isNaN(quality);
  }
}
