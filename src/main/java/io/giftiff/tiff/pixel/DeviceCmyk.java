package io.giftiff.tiff.pixel;

import io.giftiff.color.Cmyk;
import java.awt.color.ColorSpace;

/** The colour space of {@link Cmyk}, for CMYK without an ICC profile. */
public final class DeviceCmyk extends ColorSpace {
  public static final ColorSpace INSTANCE = new DeviceCmyk();

  private static final long serialVersionUID = 1;

  private DeviceCmyk() {
    super(TYPE_CMYK, 4);
  }

  @Override
  public float[] toRGB(float[] inks) {
    return Cmyk.toRgb(inks);
  }

  @Override
  public float[] fromRGB(float[] rgb) {
    return Cmyk.fromRgb(rgb);
  }

  @Override
  public float[] toCIEXYZ(float[] inks) {
    return getInstance(CS_sRGB).toCIEXYZ(toRGB(inks));
  }

  @Override
  public float[] fromCIEXYZ(float[] xyz) {
    return fromRGB(getInstance(CS_sRGB).fromCIEXYZ(xyz));
  }
}
