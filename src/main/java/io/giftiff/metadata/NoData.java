package io.giftiff.metadata;

import io.giftiff.text.Text;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GDAL's no-data value: the number that marks a sample as missing. It is stored as text. */
public final class NoData {
  /** GDAL writes no number that is longer, and longer text would be slow to parse. */
  public static final int LONGEST = 400;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,3})?");

  private NoData() {}

  /** The value among a page's {@code fields}, which may be NaN. */
  public static OptionalDouble in(Fields fields) {
    String text = textOf(fields.get(Tags.GDAL_NO_DATA));
    return text == null ? OptionalDouble.empty() : OptionalDouble.of(parse(text));
  }

  /** The field that states {@code value} as GDAL spells it. */
  public static Field field(double value) {
    String text =
        Double.isNaN(value)
            ? "nan"
            : Double.isInfinite(value)
                ? (value < 0 ? "-inf" : "inf")
                : value == Math.rint(value) && Math.abs(value) <= 0x1p64
                    ? new BigDecimal(value).toPlainString()
                    : Double.toString(value);
    return Field.ofText(Tags.GDAL_NO_DATA, text);
  }

  /** The text of {@code field} in lower case, or null if it has none. */
  public static @Nullable String textOf(@Nullable Field field) {
    if (field == null || field.type() != FieldType.ASCII || field.count() > LONGEST) {
      return null;
    }
    // Old versions of GDAL wrote a decimal comma in some locales.
    return Text.decode(field.bytes()).trim().toLowerCase(Locale.ROOT).replace(',', '.');
  }

  /** Whether {@code text} is a finite number. */
  public static boolean isDecimal(String text) {
    return DECIMAL.matcher(text).matches();
  }

  /** The number in {@code text}. As in GDAL, text that is not a number counts as 0. */
  public static double parse(String text) {
    if (isDecimal(text)) {
      return Double.parseDouble(text);
    }
    if (text.contains("inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return text.contains("nan") ? Double.NaN : 0;
  }
}
