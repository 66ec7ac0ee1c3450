package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.event.IIOReadProgressListener;
import javax.imageio.event.IIOWriteProgressListener;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Awkward streams, failures and threads, on both plugins. */
class StreamFaultsTest {
  private static final BufferedImage IMAGE =
      Pictures.noise(BufferedImage.TYPE_BYTE_INDEXED, 900, 700);

  private static void assertIsTheImage(BufferedImage read) {
    assertThat(Arrays.equals(Pictures.argb(read), Pictures.argb(IMAGE))).isTrue();
  }

  /** A stream of unknown length that gives a few bytes a read, and fails while it is told to. */
  private static ImageInputStream awkward(byte[] file, AtomicBoolean failing) {
    return new MemoryCacheImageInputStream(new ByteArrayInputStream(file)) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        if (failing.get()
            && getStreamPosition() > file.length / 3
            && getStreamPosition() < file.length / 2) {
          throw new IOException("the network is down");
        }
        return super.read(bytes, offset, Math.min(length, 7));
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "tiff"})
  void readsAndWritesInTheMiddleOfATricklingStream(String format) throws IOException {
    byte[] file =
        Plugins.OURS.writing(
            format,
            writer -> {
              ((ImageOutputStream) writer.getOutput()).writeBytes("envelope:");
              writer.write(IMAGE);
            });
    assertIsTheImage(Plugins.JDK.read(format, Arrays.copyOfRange(file, 9, file.length)));
    ImageInputStream stream = awkward(file, new AtomicBoolean());
    stream.seek(9);
    assertIsTheImage(ImageIO.read(stream));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "tiff"})
  void passesOnAStreamsFailureAndIsUsableAfterIt(String format) throws IOException {
    AtomicBoolean failing = new AtomicBoolean(true);
    ImageReader reader = Plugins.OURS.reader(format, new byte[0]);
    reader.setInput(awkward(Plugins.OURS.write(format, IMAGE, null), failing));
    assertThatThrownBy(() -> reader.read(0))
        .isInstanceOf(IOException.class)
        .hasMessage("the network is down");
    failing.set(false);
    assertIsTheImage(reader.read(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "tiff"})
  void isUsableAfterAnAbort(String format) throws IOException {
    byte[] file =
        Plugins.OURS.writing(
            format,
            writer -> {
              Object output = writer.getOutput();
              List<String> events = new ArrayList<>();
              writer.setOutput(new MemoryCacheImageOutputStream(OutputStream.nullOutputStream()));
              writer.addIIOWriteProgressListener(
                  aborting(IIOWriteProgressListener.class, writer::abort, events));
              writer.write(IMAGE);
              assertThat(events).contains("writeAborted").doesNotContain("imageComplete");
              writer.removeAllIIOWriteProgressListeners();
              writer.setOutput(output);
              writer.write(IMAGE);
            });
    ImageReader reader = Plugins.OURS.reader(format, file);
    List<String> events = new ArrayList<>();
    reader.addIIOReadProgressListener(
        aborting(IIOReadProgressListener.class, reader::abort, events));
    reader.read(0);
    assertThat(events).contains("readAborted").doesNotContain("imageComplete");
    reader.removeAllIIOReadProgressListeners();
    assertIsTheImage(reader.read(0));
  }

  private static <T> T aborting(Class<T> listener, Runnable abort, List<String> events) {
    return listener.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            listener.getClassLoader(),
            new Class<?>[] {listener},
            (self, method, args) -> {
              events.add(method.getName());
              if (method.getName().equals("imageProgress")) {
                abort.run();
              }
              return null;
            }));
  }

  @Test
  void manyThreadsEachGetTheirOwnPixels() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<Callable<Boolean>> jobs =
        IntStream.range(0, 48)
            .<Callable<Boolean>>mapToObj(
                n ->
                    () -> {
                      String format = n % 2 == 0 ? "gif" : "tiff";
                      BufferedImage image =
                          Pictures.noise(
                              BufferedImage.TYPE_BYTE_INDEXED, 600 + n, 20 + n % 3 * 250);
                      return Arrays.equals(
                          Pictures.argb(
                              Plugins.OURS.read(format, Plugins.OURS.write(format, image, null))),
                          Pictures.argb(image));
                    })
            .toList();
    for (Future<Boolean> right : pool.invokeAll(jobs)) {
      assertThat(right.get()).isTrue();
    }
    pool.shutdown();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16})
  void pooledMemoryLeaksNothingIntoAShortImage(int depth) throws IOException {
    Plugins.OURS.read(
        "tiff",
        Plugins.OURS.write("tiff", Pictures.noise(BufferedImage.TYPE_USHORT_GRAY, 300, 300), null));
    ByteArrayOutputStream strip = new ByteArrayOutputStream();
    LzwEncoder.encode(LzwDialect.TIFF, new byte[] {1, 1}, 0, 2, strip);
    byte[] file =
        new OnePage(300, 300)
            .with(Tags.BITS_PER_SAMPLE, depth)
            .with(Tags.COMPRESSION, 5)
            .strips(strip.toByteArray());
    assertThat(
            Arrays.stream(Pictures.samples(Plugins.OURS.read("tiff", file).getRaster()))
                .skip(2)
                .max())
        .hasValue(0);
  }
}
