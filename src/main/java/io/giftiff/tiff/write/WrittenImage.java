package io.giftiff.tiff.write;

/**
 * An image whose pixels are written, and whose directory waits for the file to be finished.
 *
 * @param fields the key of its fields in a {@link FieldSpool}
 * @param start where its strips or tiles begin, in the file or in a spool
 * @param end where they end
 */
record WrittenImage(long fields, Place place, long width, long start, long end) {
  /** Where a directory belongs. */
  enum Place {
    CHAIN,
    SUB_IFD,
    /** In the chain if the file has one page, as GDAL and vips write it; else under its page. */
    BY_PAGE_COUNT
  }
}
