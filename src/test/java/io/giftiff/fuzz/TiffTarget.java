package io.giftiff.fuzz;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.imageio.TiffReaderProvider;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageReader;

/** The TIFF reader, with its rasters, tiles and thumbnails. */
final class TiffTarget extends ReaderTarget {
  TiffTarget(Limits limits) {
    super(new TiffReaderProvider(), limits);
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = SampleFiles.endingIn(".tif");
    seeds.addAll(TiffSeeds.all());
    return seeds;
  }

  @Override
  public void run(byte[] input) throws IOException {
    super.run(Checksums.mended(input));
  }

  @Override
  void readOwnWays(ImageReader reader, int index) {
    Step.attempt(() -> reader.readRaster(index, configured(new ReadParam())));
    Step.attempt(
        () -> {
          if (reader.isImageTiled(index)) {
            show(reader.readTile(index, 0, 0));
          }
        });
    Step.attempt(
        () -> {
          for (int i = 0; i < Math.min(MOST_IMAGES, reader.getNumThumbnails(index)); i++) {
            show(reader.readThumbnail(index, i));
          }
        });
  }
}
