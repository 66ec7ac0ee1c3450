package io.giftiff.testing;

import io.giftiff.jpeg.Segments;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** JPEGs with segments that the JDK's writer would not give them. */
public final class Jpegs {
  private Jpegs() {}

  /**
   * The JDK's JPEG of {@code image}, beginning with a segment of {@code marker} and {@code label}
   * for each of the {@code bodies}.
   */
  public static byte[] withSegments(RenderedImage image, int marker, String label, byte[]... bodies)
      throws IOException {
    byte[] plain = Plugins.JDK.write("jpeg", image, null);
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    jpeg.write(plain, 0, 2);
    for (byte[] body : bodies) {
      Segments.write(jpeg, marker, label, body);
    }
    jpeg.write(plain, 2, plain.length - 2);
    return jpeg.toByteArray();
  }
}
