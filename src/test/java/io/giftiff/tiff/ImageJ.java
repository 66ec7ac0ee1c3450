package io.giftiff.tiff;

import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A file as Debian's ImageJ opens it. ImageJ is not on the class path, so it is called by name. */
record ImageJ(Object image) {
  /** It stays open, since ImageJ loads classes for as long as its images are used. */
  private static final ClassLoader LOADER = loader(Path.of("/usr/share/java/ij.jar"));

  private static ClassLoader loader(Path jar) {
    try {
      return new URLClassLoader(
          new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ImageJ open(Path file) throws ReflectiveOperationException {
    Object opener = LOADER.loadClass("ij.io.Opener").getConstructor().newInstance();
    return new ImageJ(
        opener.getClass().getMethod("openImage", String.class).invoke(opener, file.toString()));
  }

  /** The numbers of channels, slices and frames, such as "2x3x1". */
  String axes() throws ReflectiveOperationException {
    int[] sides = (int[]) call(image, "getDimensions");
    return "%dx%dx%d".formatted(sides[2], sides[3], sides[4]);
  }

  /** The colour of a level in the first channel's lookup table. */
  int colorOf(int level) throws ReflectiveOperationException {
    return ((IndexColorModel[]) call(image, "getLuts"))[0].getRGB(level);
  }

  /** The axes; the pixel's width and depth; and each plane's label and a value near its corner. */
  String summary() throws ReflectiveOperationException {
    Object scale = call(image, "getCalibration");
    Object stack = call(image, "getStack");
    StringBuilder text = new StringBuilder(axes());
    for (String side : List.of("pixelWidth", "pixelDepth")) {
      text.append(' ').append(scale.getClass().getField(side).get(scale));
    }
    for (int plane = 1; plane <= (int) call(stack, "getSize"); plane++) {
      Object label = stack.getClass().getMethod("getSliceLabel", int.class).invoke(stack, plane);
      Object pixels = stack.getClass().getMethod("getProcessor", int.class).invoke(stack, plane);
      float[][] columns = (float[][]) call(pixels, "getFloatArray");
      float[] last = columns[columns.length - 1];
      text.append(' ').append(Objects.toString(label, "")).append((int) last[last.length - 2]);
    }
    return text.toString();
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }
}
