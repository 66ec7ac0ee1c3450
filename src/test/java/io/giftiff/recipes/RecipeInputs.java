package io.giftiff.recipes;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Makes the files that the recipes name. */
final class RecipeInputs {
  private RecipeInputs() {}

  static void make(Converting files) throws IOException {
    files.warnings("samples/gif/bounce.gif in.gif --resize 400% --filter nearest --full-frames");
    files.put("gifs/in.gif", files.bytes("in.gif"));
    files.warnings("samples/gif/bounce.gif frames/%d.png");

    byte[] scan = Files.readAllBytes(Path.of("docs/images/threshold-before.png"));
    files.put("scans/1.png", scan);
    files.put("scans/2.png", scan);
    files.warnings("scans/1.png scan.tif --dpi 300");
    files.warnings(
        "samples/tiff/hills.png scans/1.png samples/reports/photo.jpg book.tif --dpi 300");

    files.warnings(
        "samples/reports/captioned.jpg photo.jpg --resize 400% --tag GPSLatitude=48,0,0");
    files.put("photos/photo.jpg", files.bytes("photo.jpg"));
    files.warnings("samples/tiff/lossy-cmyk.tif print.tif");
    files.put("camera.tif", twelveBitRamp());
    files.put("unplaced.tif", darkScene());
    files.warnings(
        "unplaced.tif map.tif --tag ModelPixelScaleTag=10,10,0 --tag ModelTiepointTag=0,0,0,500000,4000000,0");

    files.put("archive/scan.tif", files.bytes("scan.tif"));
    files.warnings("scan.tif migrated/scan.tif --compression deflate");
    files.put("inbox/scan.tif", files.bytes("scan.tif"));
    // The JDK writes the IFD first, so it survives.
    byte[] whole = Plugins.JDK.write("tiff", files.jdk("scan.tif").read(0), null);
    files.put("damaged.tif", Arrays.copyOf(whole, whole.length / 2));
    files.put("inbox/damaged.tif", files.bytes("damaged.tif"));
  }

  /** Each band has its peak of 100 in a pixel of its own. */
  private static BufferedImage darkScene() {
    BufferedImage image = new BufferedImage(600, 400, BufferedImage.TYPE_3BYTE_BGR);
    for (int band = 0; band < 3; band++) {
      image.getRaster().setSample(band, 0, band, 100);
    }
    return image;
  }

  private static BufferedImage twelveBitRamp() {
    BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_USHORT_GRAY);
    for (int level = 0; level < 4096; level++) {
      image.getRaster().setSample(level % 64, level / 64, 0, level);
    }
    return image;
  }
}
