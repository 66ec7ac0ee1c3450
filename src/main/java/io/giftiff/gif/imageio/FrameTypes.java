package io.giftiff.gif.imageio;

import io.giftiff.gif.block.Frame;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageTypeSpecifier;

/** The image types of a file's frames. Frames with equal colours share one colour model. */
final class FrameTypes {
  private int[] colors = {};

  /** The types made so far for {@link #colors}, by depth and transparent index. */
  private final Map<Integer, ImageTypeSpecifier> known = new HashMap<>();

  /** As in the JDK, up to 16 colours are packed into 1, 2 or 4 bits. */
  ImageTypeSpecifier narrowest(Frame frame) {
    int bits = frame.table().bits();
    return of(frame, bits <= 2 ? bits : bits <= 4 ? 4 : Byte.SIZE);
  }

  /** A byte for each pixel, which also holds any index past the table's end. */
  ImageTypeSpecifier widest(Frame frame) {
    return of(frame, Byte.SIZE);
  }

  /** Every type that the frame can be read as, the default first. */
  List<ImageTypeSpecifier> all(Frame frame) {
    return frame.table().bits() > 4
        ? List.of(widest(frame))
        : List.of(narrowest(frame), widest(frame));
  }

  private ImageTypeSpecifier of(Frame frame, int bits) {
    if (!Arrays.equals(colors, frame.table().colors())) {
      colors = frame.table().colors();
      known.clear();
    }
    int transparent = frame.control().transparentIndex();
    int key = 16 * transparent + bits;
    ImageTypeSpecifier type = known.get(key);
    if (type == null) {
      int size = 1 << bits;
      ColorModel model =
          new IndexColorModel(
              bits,
              size,
              frame.table().padded(size),
              0,
              /* hasalpha= */ false,
              transparent,
              DataBuffer.TYPE_BYTE);
      type =
          new ImageTypeSpecifier(
              model,
              bits == Byte.SIZE
                  ? new PixelInterleavedSampleModel(DataBuffer.TYPE_BYTE, 1, 1, 1, 1, new int[] {0})
                  : new MultiPixelPackedSampleModel(DataBuffer.TYPE_BYTE, 1, 1, bits));
      known.put(key, type);
    }
    return type;
  }
}
