package io.giftiff.tiff.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Flavor;
import io.giftiff.picture.Picture;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TiffOutputTest {
  private static BufferedImage page(int number) {
    return Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 40 + number, 30);
  }

  private static void add(TiffOutput output, int number) throws IOException {
    PageOptions options = PageOptions.of(Compression.NONE);
    Picture content = ImagePictures.of(page(number), null, Compression.NONE);
    output.link(
        new PageWriter(output, content, options, new Fields()).write(share -> true),
        output.pages());
  }

  @Test
  void becomesBigTiffWhenASequenceOutgrowsClassicOffsets() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      TiffOutput output =
          new TiffOutput(stream, 0, new Flavor(ByteOrder.LITTLE_ENDIAN, false), 0, 3500);
      for (int number = 0; number < 4; number++) {
        add(output, number);
      }
    }
    assertThat(bytes.toByteArray()).startsWith('I', 'I', 43, 0);
    ImageReader judge = Plugins.TWELVE_MONKEYS.reader("bigtiff", bytes.toByteArray());
    assertThat(judge.getNumImages(true)).isEqualTo(4);
    for (int number = 0; number < 4; number++) {
      assertThat(Pictures.argb(judge.read(number))).isEqualTo(Pictures.argb(page(number)));
    }
  }

  @Test
  void leavesTheOldPagesWhereverAnAppendIsInterrupted(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("pages.tif");
    boolean finished = false;
    for (int allowed = 0; !finished; allowed++) {
      Files.write(file, Plugins.JDK.write("tiff", page(0), null));
      try (ImageOutputStream stream = failingAfter(allowed, file)) {
        ImageWriter writer = Plugins.OURS.writer("tiff");
        writer.setOutput(stream);
        writer.writeInsert(-1, new IIOImage(page(1), null, null), null);
        finished = true;
      } catch (IOException e) {
        assertThat(e).hasMessage("interrupted");
      }
      ImageReader judge = Plugins.JDK.reader("tiff", Files.readAllBytes(file));
      assertThat(judge.getNumImages(true)).isEqualTo(finished ? 2 : 1);
      assertThat(Pictures.argb(judge.read(0))).isEqualTo(Pictures.argb(page(0)));
    }
  }

  @Test
  void insertsAtAnyIndex() throws IOException {
    byte[] file =
        Plugins.OURS.writing(
            "tiff",
            writer -> {
              writer.write(page(2));
              for (int[] indexAndPage : new int[][] {{0, 0}, {-1, 3}, {1, 1}}) {
                writer.writeInsert(
                    indexAndPage[0], new IIOImage(page(indexAndPage[1]), null, null), null);
              }
            });
    for (int index = 0; index < 4; index++) {
      assertThat(Plugins.JDK.reader("tiff", file).getWidth(index)).isEqualTo(40 + index);
    }
  }

  private static ImageOutputStream failingAfter(int writes, Path file) throws IOException {
    return new FileImageOutputStream(file.toFile()) {
      private int left = writes;

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (left-- == 0) {
          throw new IOException("interrupted");
        }
        super.write(bytes, offset, length);
      }
    };
  }
}
