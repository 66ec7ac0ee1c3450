package io.giftiff.format.bmp;

import io.giftiff.format.FileFormat;
import io.giftiff.format.JdkCodecs;
import io.giftiff.format.Losses;
import io.giftiff.format.Output;
import io.giftiff.format.Rasters;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.picture.Flatten;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Render;
import io.giftiff.picture.Resolution;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;

/** Writes one picture as a BMP of 8-bit gray or 24-bit colour. */
public final class BmpSink implements Sink {
  private final OutputStream out;

  public BmpSink(Output output) {
    this.out = output.stream();
  }

  @Override
  public List<Step> stepsFor(Picture picture) {
    return List.of(
        Losses.of(FileFormat.BMP), new Upright(), Render.FULL_8, new ToSrgb(), Flatten.ON_WHITE);
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    // The picture, and the file in a cache, in a growing array and in its copy.
    JdkCodecs.checkSize(picture.size(), 6 * picture.format().channels(), context.limits());
    BufferedImage image = Rasters.image(picture.readAll(context.limits()));
    byte[] file =
        JdkCodecs.write(
            JdkCodecs.jdks(ImageIO.getImageWritersByFormatName("bmp")),
            new IIOImage(image, null, null),
            null);
    Resolution resolution = picture.meaning().resolution().inInches();
    if (resolution.hasUnit()) {
      ByteBuffer.wrap(file)
          .order(ByteOrder.LITTLE_ENDIAN)
          .position(BmpHeader.RESOLUTION)
          .putInt(Resolution.toPerMetre(resolution.across()))
          .putInt(Resolution.toPerMetre(resolution.down()));
    }
    out.write(file);
  }
}
