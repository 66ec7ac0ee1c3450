package io.giftiff.fuzz;

import io.giftiff.gif.GifAnimationReader;
import io.giftiff.gif.GifReadParam;
import io.giftiff.gif.imageio.GifReaderProvider;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Plugins;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The GIF reader, with raw and composited frames, and the animation reader. */
final class GifTarget extends ReaderTarget {
  GifTarget(Limits limits) {
    super(new GifReaderProvider(), limits);
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = SampleFiles.endingIn(".gif");
    seeds.add(Plugins.OURS.write("gif", ImageIO.read(new File("samples/tiff/hills.png")), null));
    return seeds;
  }

  @Override
  public void run(byte[] input) throws IOException {
    super.run(input);
    Step.attempt(() -> play(input));
  }

  @Override
  void readOwnWays(ImageReader reader, int index) {
    GifReadParam composited = configured(new GifReadParam());
    composited.setComposited(true);
    Step.attempt(() -> show(reader.read(index, composited)));
    if (reader.canReadRaster()) {
      Step.attempt(() -> reader.readRaster(index, configured(new ReadParam())));
    }
  }

  private void play(byte[] input) throws IOException {
    ReadParam salvage = configured(new ReadParam());
    salvage.setSalvage(true);
    try (GifAnimationReader animation =
        GifAnimationReader.open(
            new MemoryCacheImageInputStream(new ByteArrayInputStream(input)),
            salvage,
            Finding::toString)) {
      animation.loopCount();
      animation.comments();
      for (int i = 0; i < 4 * MOST_IMAGES && animation.hasNext(); i++) {
        show(animation.read().image());
      }
    }
  }
}
