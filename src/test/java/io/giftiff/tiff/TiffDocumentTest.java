package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Synthetic;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiffDocumentTest {
  @TempDir Path folder;

  /** Counts what is read of a file. */
  private static final class CountingChannel implements SeekableByteChannel {
    private final SeekableByteChannel file;
    int reads;
    long bytes;

    CountingChannel(Path path) throws IOException {
      file = Files.newByteChannel(path);
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      int count = file.read(into);
      reads++;
      bytes += count;
      return count;
    }

    @Override
    public int write(ByteBuffer from) {
      throw new NonWritableChannelException();
    }

    @Override
    public long position() throws IOException {
      return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
      file.position(position);
      return this;
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
      throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  @Test
  void oneTileOfALargeFileCostsAFewReads() throws IOException {
    Path file = folder.resolve("large.tif");
    Documents.write(
        file,
        out -> {
          for (int page = 0; page < 2; page++) {
            out.add(Synthetic.image(2560, 1920, true), Documents.PLAIN.tiles(32, 32));
          }
        });
    Rectangle tile = new Rectangle(1280, 1600, 32, 32);
    try (CountingChannel channel = new CountingChannel(file)) {
      try (TiffDocument in = TiffDocument.open(channel)) {
        Raster pixels = in.pages().iterator().next().read(tile).getRaster();
        assertThat(Pictures.samples(pixels))
            .isEqualTo(Pictures.samples(Synthetic.area(tile, true)));
      }
      assertThat(channel.size()).isGreaterThan(29_000_000);
      assertThat(channel.reads).isLessThanOrEqualTo(6);
      assertThat(channel.bytes).isLessThan(100_000);
      assertThat(channel.isOpen()).isTrue();
    }
  }

  @Test
  void aRegionCostsOneReadForEachRowOfItsTiles() throws IOException {
    Path file = folder.resolve("large.tif");
    Documents.write(
        file, out -> out.add(Synthetic.image(2560, 1920, true), Documents.PLAIN.tiles(128, 128)));
    Rectangle region = new Rectangle(300, 300, 1000, 300);
    try (CountingChannel channel = new CountingChannel(file);
        TiffDocument in = TiffDocument.open(channel)) {
      TiffPage page = in.page(0);
      page.read(new Rectangle(1, 1));
      channel.reads = 0;
      channel.bytes = 0;
      assertThat(Pictures.samples(page.readSamples(region)))
          .isEqualTo(Pictures.samples(Synthetic.area(region, true)));
      assertThat(channel.reads).isEqualTo(3);
      assertThat(channel.bytes).isEqualTo(3 * 9 * 128 * 128 * 3);
    }
  }

  @Test
  void manyThreadsReadOnePageAndItsNeighbours() throws Exception {
    Path file = folder.resolve("pages.tif");
    Documents.write(
        file,
        out -> {
          for (int page = 0; page < 4; page++) {
            out.add(Synthetic.image(600 + page, 400, true));
          }
        });
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (SeekableByteChannel channel = Files.newByteChannel(file);
        TiffDocument in = TiffDocument.open(channel)) {
      TiffPage shared = in.page(0);
      List<Callable<Boolean>> reads = new ArrayList<>();
      for (int i = 0; i < 64; i++) {
        int index = i % 4;
        Rectangle area = new Rectangle(i * 7, i * 5, 90, 70);
        reads.add(
            () ->
                Arrays.equals(
                    Pictures.samples((index == 0 ? shared : in.page(index)).readSamples(area)),
                    Pictures.samples(Synthetic.area(area, true))));
      }
      for (Future<Boolean> read : threads.invokeAll(reads)) {
        assertThat(read.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }
  }

  /** The stored rows are 1 2 3 and 4 5 6. The upright ones follow from TIFF 6.0 section 8. */
  @ParameterizedTest
  @CsvSource({
    "1, 3, 123456", "2, 3, 321654", "3, 3, 654321", "4, 3, 456123",
    "5, 2, 142536", "6, 2, 415263", "7, 2, 635241", "8, 2, 362514"
  })
  void readsUprightOnRequest(int orientation, int width, String rows) throws IOException {
    Path file = folder.resolve("turned.tif");
    Files.write(
        file,
        new OnePage(3, 2)
            .with(Tags.ORIENTATION, orientation)
            .strips(OnePage.bytes(1, 2, 3, 4, 5, 6)));
    double[] upright = rows.chars().mapToDouble(digit -> digit - '0').toArray();
    try (TiffDocument in = TiffDocument.open(file)) {
      TiffPage page = in.page(0);
      assertThat(Pictures.samples(page.read().getRaster())).containsExactly(1, 2, 3, 4, 5, 6);
      assertThat(page.readUpright().getWidth()).isEqualTo(width);
      assertThat(Pictures.samples(page.readUpright().getRaster())).isEqualTo(upright);
      assertThat(Pictures.samples(page.readUpright(new Rectangle(1, 0, 1, 2)).getRaster()))
          .containsExactly(upright[1], upright[width + 1]);
    }
  }

  @Test
  void clipsAnAreaAndRefusesOneOffThePage() throws IOException {
    try (TiffDocument in = TiffDocument.open(Pictures.TIFFS.resolve("rgb-packbits.tif"))) {
      TiffPage page = in.page(0);
      BufferedImage corner = page.read(new Rectangle(page.width() - 3, -5, 64, 7));
      BufferedImage drawing = Pictures.read(Pictures.TIFFS.resolve("hills.png"));
      assertThat(Pictures.argb(corner))
          .isEqualTo(Pictures.argb(drawing.getSubimage(page.width() - 3, 0, 3, 2)));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> page.read(new Rectangle(page.width(), 0, 1, 1)));
      assertThat(page.compression()).contains(TiffCompression.PACKBITS);
      assertThat(page.tileSize()).isEmpty();
      assertThatThrownBy(() -> in.page(1)).isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void givesTagsByNameOrNumberWithTheirTypes() throws IOException {
    Fields exif = new Fields().put(Field.ofWords(33434, FieldType.RATIONAL, 1, 250));
    Path file = folder.resolve("tagged.tif");
    Files.write(
        file,
        new OnePage(1, 1)
            .with(Field.ofText(Tags.ARTIST, "Zoë", "Ann"))
            .with(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, 100))
            .with(Tags.RESOLUTION_UNIT, 3)
            .with(Field.ofChildren(Tags.EXIF_IFD, List.of(exif)))
            .strips(new byte[1]));
    TiffTags tags;
    try (TiffDocument in = TiffDocument.open(file)) {
      tags = in.page(0).tags();
    }
    assertThat(tags.get("artist").orElseThrow().asTexts()).containsExactly("Zoë", "Ann");
    assertThat(tags.get(Tags.ARTIST).orElseThrow().name()).isEqualTo("Artist");
    assertThat(tags.get("Copyright")).isEmpty();
    assertThat(tags.dpiDown()).hasValue(254);
    TiffTag exposure = tags.exif().get("ExposureTime").orElseThrow();
    assertThat(exposure.type()).isEqualTo(TiffTag.Type.RATIONAL);
    assertThat(exposure.asDouble()).isEqualTo(0.004);
    assertThat(tags.gps()).isEmpty();
    assertThatIllegalStateException().isThrownBy(exposure::asText);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tags.get("ExposureTime"))
        .withMessageContaining("exif()");
    assertThatIllegalArgumentException().isThrownBy(() -> tags.get("Artiste"));
  }

  @Test
  void refusesValuesThatATagCannotHave() {
    TiffTags none = TiffTags.none();
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("Compression", 5));
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("Orientation", "up"));
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("Orientation", 9));
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("DateTime", "yesterday"));
    assertThatIllegalArgumentException().isThrownBy(() -> none.with(70_000, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> none.withGps(none.exif().with("ExposureTime", 1)));
  }

  @Test
  void listsEachFindingOnceAndFailsWhenClosed() throws IOException {
    TiffPage page;
    try (TiffDocument in = TiffDocument.open(Path.of("samples/quirks/tags-unsorted.tif"))) {
      page = in.page(0);
      page.read();
      List<Finding> first = in.findings();
      in.page(0).read();
      assertThat(first).extracting(Finding::code).contains("tiff.tags-unsorted");
      assertThat(in.findings()).isEqualTo(first);
    }
    assertThatIllegalStateException().isThrownBy(page::read);
  }

  @Test
  void obeysTheLimitsAndSalvageOfItsParam() throws IOException {
    Path file = folder.resolve("cut.tif");
    Files.write(file, new OnePage(50, 400).strips(new byte[100]));
    ReadParam param = new ReadParam();
    try (TiffDocument in = TiffDocument.open(file, param)) {
      assertThatThrownBy(() -> in.page(0).read()).isInstanceOf(FormatException.class);
    }
    param.setSalvage(true);
    try (TiffDocument in = TiffDocument.open(file, param)) {
      assertThat(in.page(0).read().getHeight()).isEqualTo(400);
      assertThat(in.findings()).isNotEmpty();
    }
    param.setLimits(Limits.defaults().with(Limits.Kind.IMAGE_BYTES, 10_000));
    try (TiffDocument in = TiffDocument.open(file, param)) {
      assertThatThrownBy(() -> in.page(0).read()).isInstanceOf(LimitException.class);
    }
  }
}
