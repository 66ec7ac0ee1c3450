package io.giftiff.tiff.tags;

import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.BlankPixel;

/** GDAL's no-data value: the number that marks a sample as missing. It is stored as text. */
public final class NoData {
  private NoData() {}

  /** The value among a page's fields, or NaN if there is none. */
  public static double valueIn(Fields fields) {
    return BlankPixel.noDataValue(fields.get(Tags.GDAL_NO_DATA));
  }
}
