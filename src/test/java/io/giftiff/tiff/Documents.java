package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Pictures;
import io.giftiff.testing.Processes;
import java.awt.Rectangle;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Small TIFFs for tests of the document API, and ways to look into them. */
public final class Documents {
  /** What a test does with a writer before it is finished. */
  interface Writing {
    void accept(TiffDocumentWriter out) throws IOException;
  }

  /** What a test writes from a document. */
  interface Rewriting {
    void accept(TiffDocument in, TiffDocumentWriter out) throws IOException;
  }

  static final TiffOptions PLAIN = TiffOptions.defaults().compression(TiffCompression.NONE);

  private Documents() {}

  /** Writes a file, and returns the warnings. */
  static List<String> write(Path file, Writing writing) throws IOException {
    try (TiffDocumentWriter out = TiffDocumentWriter.create(file)) {
      writing.accept(out);
      out.finish();
      return out.warnings();
    }
  }

  /** Writes a file from another, and returns the warnings. */
  static List<String> rewrite(Path from, Path to, Rewriting rewriting) throws IOException {
    try (TiffDocument in = TiffDocument.open(from)) {
      return write(to, out -> rewriting.accept(in, out));
    }
  }

  /** Copies the pages at some indexes. */
  static List<String> copy(Path from, Path to, int... indexes) throws IOException {
    return rewrite(
        from,
        to,
        (in, out) -> {
          for (int index : indexes) {
            out.copy(in.page(index));
          }
        });
  }

  /** One band of a type, from its rows. */
  static WritableRaster raster(int dataType, int width, double... samples) {
    return raster(dataType, width, samples.length / width, samples);
  }

  /** As many interleaved bands as the samples fill. */
  static WritableRaster raster(int dataType, int width, int height, double[] samples) {
    int bands = samples.length / width / height;
    int[] offsets = IntStream.range(0, bands).toArray();
    WritableRaster raster =
        Raster.createWritableRaster(
            new PixelInterleavedSampleModel(dataType, width, height, bands, width * bands, offsets),
            null);
    raster.setPixels(0, 0, width, height, samples);
    return raster;
  }

  static WritableRaster stored(TiffPage page) throws IOException {
    return page.readSamples(new Rectangle(page.width(), page.height()));
  }

  static double[] samples(TiffPage page) throws IOException {
    return Pictures.samples(stored(page));
  }

  /** A tag's values, or none. */
  static long[] longs(TiffPage page, String name) throws IOException {
    return page.tags().get(name).map(TiffTag::asLongs).orElse(new long[0]);
  }

  /**
   * Runs Python in a folder, with NumPy, tifffile and GDAL at hand, and returns what it printed. A
   * failed {@code assert} fails the test.
   */
  public static String python(Path folder, String script) throws IOException, InterruptedException {
    String prelude =
        """
        import os, sys, numpy as np, tifffile
        from osgeo import gdal
        gdal.UseExceptions()
        os.chdir(sys.argv[1])
        """;
    Processes.Result result = Processes.run("/usr/bin/python3", "-c", prelude + script, folder);
    assertThat(result.exit()).withFailMessage(result::err).isZero();
    return result.out().strip();
  }
}
