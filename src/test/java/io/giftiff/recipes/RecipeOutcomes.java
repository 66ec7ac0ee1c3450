package io.giftiff.recipes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ARTIST;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_X_RESOLUTION;
import static javax.imageio.plugins.tiff.GeoTIFFTagSet.TAG_MODEL_TIE_POINT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Videos;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReader;

/**
 * What each recipe must achieve, as the JDK's plugins see it. The same outcome is asked of the
 * command that the recipe replaces.
 */
record RecipeOutcomes(Converting files, Processes.Result last) {
  private static final List<String> BOOK = List.of("75x50", "432x252", "256x192");
  private static final String SCAN = "432x252";

  void check(String job) throws IOException {
    assertThat(last.exit()).as(last.out() + last.err()).isEqualTo(job.contains("damaged") ? 1 : 0);
    if (!(checkAnimation(job) || checkDocument(job) || checkImage(job) || checkReport(job))) {
      throw new AssertionError("no outcome is known for: " + job);
    }
  }

  private boolean checkAnimation(String job) throws IOException {
    switch (job) {
      case "Make a GIF from a video" -> {
        assertThat(sizes("out.gif")).first().isEqualTo("640x427");
        assertThat(milliseconds("out.gif")).isCloseTo(8000, within(500));
      }
      case "Make a GIF from a folder of frames", "Change a GIF's speed" ->
          assertThat(milliseconds("out.gif")).isEqualTo(8 * 40);
      case "Split a GIF into frames" ->
          assertThat(files.argb("frame-008.png"))
              .isEqualTo(Pictures.argb(files.jdk("in.gif").read(7)));
      case "Crop and resize a GIF" -> assertThat(sizes("out.gif")).first().isEqualTo("100x75");
      case "Play a GIF backwards" ->
          assertThat(files.argb("out.gif")).isEqualTo(Pictures.argb(files.jdk("in.gif").read(7)));
      case "Make a GIF smaller" -> checkOptimized("out.gif");
      case "Shrink every GIF in a folder, without loss" -> checkOptimized("gifs/in.gif");
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean checkDocument(String job) throws IOException {
    switch (job) {
      case "Turn scans into one black and white TIFF" -> {
        assertThat(sizes("out.tif")).containsExactly(SCAN, SCAN);
        assertThat(compression()).isEqualTo(4);
      }
      case "Make a PDF/A of scans" ->
          assertThat(text("out.pdf")).startsWith("%PDF").contains("/Count 3", "DCTDecode", "595.");
      case "Split a TIFF into pages" -> assertThat(sizes("page-002.tif")).containsExactly(SCAN);
      case "Join TIFFs" -> checkBookAndScan("out.tif");
      case "Add a page to a TIFF" -> checkBookAndScan("book.tif");
      case "Extract or reorder pages" ->
          assertThat(sizes("out.tif")).containsExactly(BOOK.get(2), BOOK.get(0));
      case "Recompress a TIFF" -> {
        assertThat(files.samples("out.tif")).isEqualTo(files.samples("book.tif"));
        assertThat(compression()).isEqualTo(8);
      }
      case "Set the resolution and a tag" -> {
        assertThat(files.tags("out.tif", 0).getTIFFField(TAG_X_RESOLUTION).getAsDouble(0))
            .isEqualTo(600);
        assertThat(files.tags("out.tif", 0).getTIFFField(TAG_ARTIST).getAsString(0))
            .isEqualTo("Archive");
      }
      case "Rescue a truncated file" ->
          assertThat(files.samples("out.tif"))
              .startsWith(Arrays.copyOf(files.samples("scan.tif"), 432 * 100));
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean checkImage(String job) throws IOException {
    switch (job) {
      case "Make square thumbnails for the web" ->
          assertThat(sizes("small/photo.jpg")).containsExactly("400x400");
      case "Remove metadata before sharing" -> {
        assertThat(text("photo.jpg")).contains("Exif");
        assertThat(text("out.jpg")).doesNotContain("Exif", "xmpmeta");
      }
      case "Convert a CMYK TIFF for the screen" ->
          assertThat(files.jdk("out.png").read(0).getColorModel().getColorSpace().isCS_sRGB())
              .isTrue();
      case "View 12-bit data that is stored in 16 bits" ->
          assertThat(files.samples("out.png")).startsWith(0).endsWith(255);
      case "Make a colour image from chosen bands" ->
          assertThat(files.argb("out.png")).startsWith(0xff0000ff, 0xff00ff00, 0xffff0000);
      case "Crop a GeoTIFF" -> {
        assertThat(sizes("out.tif")).first().isEqualTo("200x100");
        assertThat(files.tags("out.tif", 0).getTIFFField(TAG_MODEL_TIE_POINT).getAsDoubles())
            .containsSequence(500_000 + 50 * 10, 4_000_000 - 20 * 10);
      }
      case "Make a Cloud Optimized GeoTIFF" -> {
        assertThat(sizes("out.tif")).containsExactly("600x400", "300x200", "150x100");
        assertThat(files.jdk("out.tif").getTileWidth(0)).isEqualTo(256);
        assertThat(compression()).isEqualTo(8);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean checkReport(String job) throws IOException {
    String printed = last.out() + last.err();
    switch (job) {
      case "See what is in a file" -> assertThat(printed).contains(BOOK);
      case "Find damaged files" -> assertThat(printed).containsPattern("damaged.tif|Read error");
      case "Record a collection, and check it later" ->
          assertThat(Files.readString(files.path("archive.tsv")))
              .containsPattern("scan.tif\\s.*\\p{XDigit}{64}");
      case "Prove that a migration changed nothing" ->
          assertThat(printed).containsPattern("^0$|same");
      default -> {
        return false;
      }
    }
    return true;
  }

  private void checkOptimized(String name) throws IOException {
    assertThat(files.bytes(name)).hasSizeLessThan(files.bytes("in.gif").length / 2);
    assertThat(milliseconds(name)).isEqualTo(8 * 80);
  }

  private void checkBookAndScan(String name) throws IOException {
    assertThat(sizes(name)).containsExactly(BOOK.get(0), BOOK.get(1), BOOK.get(2), SCAN);
  }

  private List<String> sizes(String name) throws IOException {
    ImageReader reader = files.jdk(name);
    List<String> sizes = new ArrayList<>();
    for (int i = 0; i < reader.getNumImages(true); i++) {
      sizes.add(reader.getWidth(i) + "x" + reader.getHeight(i));
    }
    return sizes;
  }

  private int milliseconds(String name) throws IOException {
    return Videos.delays(files.bytes(name)).stream().mapToInt(Integer::intValue).sum();
  }

  private int compression() throws IOException {
    return files.tags("out.tif", 0).getTIFFField(TAG_COMPRESSION).getAsInt(0);
  }

  private String text(String name) throws IOException {
    return new String(files.bytes(name), ISO_8859_1);
  }
}
