package io.giftiff.format;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The files in which mapping programs keep an image's place, no-data value or mask, beside the
 * image.
 */
public final class Sidecars {
  private Sidecars() {}

  /** Warns of each that an image has, since a conversion neither reads them nor writes new ones. */
  public static void warnOf(Path image, Reporter reporter) {
    String name = String.valueOf(image.getFileName());
    int dot = name.lastIndexOf('.');
    List<String> names = new ArrayList<>(List.of(name + ".aux.xml", name + ".msk"));
    if (dot > 0 && dot < name.length() - 1) {
      // A world file's suffix is the first and last letters of its image's, or all of them, and a
      // "w".
      String stem = name.substring(0, dot + 1);
      String letter = Character.isUpperCase(name.charAt(dot + 1)) ? "W" : "w";
      names.add(stem + name.charAt(dot + 1) + name.charAt(name.length() - 1) + letter);
      names.add(name + letter);
      names.add(stem + "wld");
    }
    for (String sidecar : names) {
      if (exists(image, sidecar)) {
        reporter.warn(sidecar + " beside it is not read, so the output lacks what that says of it");
      }
    }
  }

  private static boolean exists(Path image, String sidecar) {
    try {
      return Files.isRegularFile(image.resolveSibling(sidecar));
    } catch (InvalidPathException unspellable) {
      return false;
    }
  }
}
