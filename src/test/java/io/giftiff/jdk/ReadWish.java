package io.giftiff.jdk;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.function.BiConsumer;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageTypeSpecifier;

/** What programs ask of a reader through its param, given the type that the JDK would read as. */
enum ReadWish {
  NOTHING((param, type) -> {}),
  REGION((param, type) -> param.setSourceRegion(new Rectangle(3, 5, 21, 100))),
  REGION_OUTSIDE((param, type) -> param.setSourceRegion(new Rectangle(99, 99, 5, 5))),
  SUBSAMPLING((param, type) -> param.setSourceSubsampling(2, 3, 1, 2)),
  OFFSET((param, type) -> param.setDestinationOffset(new Point(5, 3))),
  THE_JDKS_TYPE((param, type) -> param.setDestinationType(type)),
  INTO_THE_JDKS_TYPE((param, type) -> param.setDestination(type.createBufferedImage(50, 50))),
  INTO_A_SMALLER_IMAGE((param, type) -> param.setDestination(type.createBufferedImage(16, 9))),
  INTO_AN_IMAGE_AT_AN_OFFSET(
      (param, type) -> {
        param.setDestination(type.createBufferedImage(50, 30));
        param.setDestinationOffset(new Point(8, 2));
      }),
  INTO_GRAY(into(BufferedImage.TYPE_BYTE_GRAY)),
  INTO_GRAY_16(into(BufferedImage.TYPE_USHORT_GRAY)),
  INTO_INDEXED(into(BufferedImage.TYPE_BYTE_INDEXED)),
  INTO_RGB(into(BufferedImage.TYPE_INT_RGB)),
  INTO_BGR(into(BufferedImage.TYPE_3BYTE_BGR)),
  INTO_565(into(BufferedImage.TYPE_USHORT_565_RGB)),
  INTO_ARGB(into(BufferedImage.TYPE_INT_ARGB)),
  AS_565((param, type) -> param.setDestinationType(Types.RGB_565.type)),
  BANDS_REVERSED((param, type) -> param.setSourceBands(new int[] {2, 1, 0})),
  INTO_BANDS_REVERSED((param, type) -> param.setDestinationBands(new int[] {2, 1, 0})),
  ONE_BAND_TO_ANOTHER(
      (param, type) -> {
        param.setSourceBands(new int[] {0});
        param.setDestinationBands(new int[] {type.getNumBands() - 1});
      }),
  TOO_FEW_BANDS((param, type) -> param.setSourceBands(new int[] {0})),
  FIRST_TWO_PASSES((param, type) -> param.setSourceProgressivePasses(0, 2));

  final BiConsumer<ImageReadParam, ImageTypeSpecifier> settings;

  ReadWish(BiConsumer<ImageReadParam, ImageTypeSpecifier> settings) {
    this.settings = settings;
  }

  private static BiConsumer<ImageReadParam, ImageTypeSpecifier> into(int imageType) {
    return (param, type) ->
        param.setDestination(new BufferedImage(Types.WIDTH, Types.HEIGHT, imageType));
  }
}
