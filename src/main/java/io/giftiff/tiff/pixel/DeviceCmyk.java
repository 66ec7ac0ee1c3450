package io.giftiff.tiff.pixel;

import java.awt.color.ColorSpace;

/**
 * CMYK without a profile, shown as libtiff shows it: each ink takes away its share of the light.
 */
public final class DeviceCmyk extends ColorSpace {
  public static final DeviceCmyk INSTANCE = new DeviceCmyk();

  private static final long serialVersionUID = 1;

  private DeviceCmyk() {
    super(TYPE_CMYK, 4);
  }

  @Override
  public float[] toRGB(float[] inks) {
    float light = 1 - inks[3];
    return new float[] {(1 - inks[0]) * light, (1 - inks[1]) * light, (1 - inks[2]) * light};
  }

  @Override
  public float[] fromRGB(float[] rgb) {
    float light = Math.max(rgb[0], Math.max(rgb[1], rgb[2]));
    return light == 0
        ? new float[] {0, 0, 0, 1}
        : new float[] {1 - rgb[0] / light, 1 - rgb[1] / light, 1 - rgb[2] / light, 1 - light};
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
