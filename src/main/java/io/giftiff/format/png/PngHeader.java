package io.giftiff.format.png;

import io.giftiff.picture.ColorKind;
import io.giftiff.picture.PixelFormat;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import javax.imageio.IIOException;

/** The IHDR chunk. */
record PngHeader(Dimension size, int depth, int colorType, boolean interlaced) {
  // The bits of a colour type.
  static final int INDEXED = 1;
  static final int COLOR = 2;
  static final int ALPHA = 4;

  private static final int SIZE = 13;

  static PngHeader of(PngFile file) throws IIOException {
    ByteBuffer body = file.find("IHDR", SIZE);
    if (body == null) {
      throw PngFile.damaged("it is cut off in its header");
    }
    PngHeader header =
        new PngHeader(
            new Dimension(body.getInt(0), body.getInt(4)),
            body.get(8),
            body.get(9),
            body.get(12) != 0);
    if (!header.isLegal()) {
      throw PngFile.damaged("its header has no legal size, depth and colour type");
    }
    return header;
  }

  private boolean isLegal() {
    List<Integer> depths =
        switch (colorType) {
          case 0 -> List.of(1, 2, 4, 8, 16);
          case COLOR | INDEXED -> List.of(1, 2, 4, 8);
          case COLOR, ALPHA, COLOR | ALPHA -> List.of(8, 16);
          default -> List.of();
        };
    return size.width > 0 && size.height > 0 && depths.contains(depth);
  }

  boolean has(int bit) {
    return (colorType & bit) != 0;
  }

  /** The samples as they are stored, with palette indexes treated as gray. */
  PixelFormat storedFormat() {
    PixelFormat opaque =
        PixelFormat.of(has(COLOR) && !has(INDEXED) ? ColorKind.RGB : ColorKind.GRAY, depth);
    return has(ALPHA) ? opaque.withAlpha() : opaque;
  }

  /** Writes the signature and this chunk to {@code out}. */
  void write(OutputStream out) throws IOException {
    out.write(PngFile.SIGNATURE);
    ByteBuffer body =
        ByteBuffer.allocate(SIZE)
            .putInt(size.width)
            .putInt(size.height)
            .put((byte) depth)
            .put((byte) colorType)
            .putShort((short) 0)
            .put((byte) (interlaced ? 1 : 0));
    PngFile.writeChunk(out, "IHDR", List.of(body.flip()));
  }
}
