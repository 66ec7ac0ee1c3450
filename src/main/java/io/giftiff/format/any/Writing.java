package io.giftiff.format.any;

import io.giftiff.format.animation.Timing;
import io.giftiff.format.gif.GifWriting;
import io.giftiff.format.pdf.PdfWriting;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.write.PageOptions;
import java.util.List;

/**
 * How to write each format.
 *
 * @param tiff also gives the quality of a JPEG file, and the threads for every format
 * @param preferred the compressions that a TIFF's page takes before that of {@code tiff}, if one
 *     suits it
 * @param editsMetadata whether the options set or remove metadata
 */
public record Writing(
    PageOptions tiff,
    List<TiffCompression> preferred,
    Timing timing,
    GifWriting gif,
    PdfWriting pdf,
    boolean editsMetadata) {}
