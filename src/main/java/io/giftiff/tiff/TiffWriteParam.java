package io.giftiff.tiff;

import io.giftiff.metadata.Resolution;
import io.giftiff.plugin.WriteParam;
import io.giftiff.tiff.compression.Compression;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The TIFF writer's options. The compression types are the JDK's, and "ZSTD" and "None". With none
 * chosen, a page gets its metadata's compression, or else LZW.
 */
public final class TiffWriteParam extends WriteParam {
  /** How samples are differenced before LZW, Deflate or Zstandard. */
  public enum Predictor {
    /**
     * The metadata's, or else the horizontal one for 8-bit samples where a trial shows it helps.
     */
    COMPATIBLE,
    /** Whichever a trial shows to help, at any depth. The JDK's reader has none above 8 bits. */
    AUTO,
    NONE,
    HORIZONTAL,
    /** For float samples only. */
    FLOAT
  }

  /**
   * In their released order. LZW leads, since Thumbnailator and others take the first for any
   * image.
   */
  private static final List<String> FIRST_TYPES =
      List.of(
          "LZW",
          "CCITT RLE",
          "CCITT T.4",
          "CCITT T.6",
          "JPEG",
          "ZLib",
          "PackBits",
          "Deflate",
          "Exif JPEG",
          "ZSTD",
          "None");

  /** Those, and then the name of any other {@link TiffCompression}. */
  private static final List<String> TYPES = types();

  private static final float JPEG_QUALITY = 0.9f;

  /** The quality that stands for zlib's level 6. */
  private static final float LOSSLESS_QUALITY = 0.625f;

  private Predictor predictor = Predictor.COMPATIBLE;
  private double dpiAcross;
  private double dpiDown;
  private boolean bigTiff;

  public TiffWriteParam() {
    this(null);
  }

  public TiffWriteParam(@Nullable Locale locale) {
    super(locale);
    canWriteCompressed = true;
    canWriteTiles = true;
    compressionTypes = TYPES.toArray(new String[0]);
  }

  private static List<String> types() {
    Set<String> types = new LinkedHashSet<>(FIRST_TYPES);
    for (TiffCompression written : TiffCompression.values()) {
      types.add(Objects.requireNonNull(Compression.of(written.code())).title());
    }
    return List.copyOf(types);
  }

  /** Chooses the compression {@code type}, and the explicit mode that this needs, in one call. */
  public void setCompression(String type) {
    setCompressionMode(MODE_EXPLICIT);
    setCompressionType(type);
    compressionQuality = compressionType.endsWith("JPEG") ? JPEG_QUALITY : LOSSLESS_QUALITY;
  }

  /** Takes {@code type} in any letter case, since jai-imageio's "EXIF JPEG" is our "Exif JPEG". */
  @Override
  public void setCompressionType(@Nullable String type) {
    String known = type;
    for (String name : TYPES) {
      known = name.equalsIgnoreCase(type) ? name : known;
    }
    super.setCompressionType(known);
  }

  @Override
  public boolean isCompressionLossless() {
    return super.isCompressionLossless() && !compressionType.endsWith("JPEG");
  }

  /** Sets the predictor. */
  public void setPredictor(Predictor predictor) {
    this.predictor = Objects.requireNonNull(predictor);
  }

  public Predictor getPredictor() {
    return predictor;
  }

  /** Sets the resolution in dots per inch, in place of any in the metadata. */
  public void setDpi(double dpi) {
    setDpi(dpi, dpi);
  }

  /** Sets a resolution that differs across and down, as a fax's does. */
  public void setDpi(double across, double down) {
    Resolution checked = Resolution.dpi(across, down);
    dpiAcross = checked.across();
    dpiDown = checked.down();
  }

  /** The resolution across, or 0 if none is set. */
  public double getDpiAcross() {
    return dpiAcross;
  }

  /** The resolution down, or 0 if none is set. */
  public double getDpiDown() {
    return dpiDown;
  }

  /** Asks for BigTIFF. Without this, a file becomes BigTIFF only if it could pass 4 GiB. */
  public void setBigTiff(boolean bigTiff) {
    this.bigTiff = bigTiff;
  }

  public boolean isBigTiff() {
    return bigTiff;
  }
}
