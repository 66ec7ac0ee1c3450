package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.format.JdkCodecs;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.TiffDocument;
import io.giftiff.verify.FileSet;
import io.giftiff.verify.Verifier;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each interrupt comes from a callback, so it arrives at the same point of the work in every run.
 */
class InterruptTest {
  private static final Path PAGES = Path.of("samples/tiff/three-pages.tif");

  /** It has several bands. */
  private static final BufferedImage LARGE =
      new BufferedImage(2000, 2000, BufferedImage.TYPE_3BYTE_BGR);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final List<Double> progress = new ArrayList<>();
  private final ConvertListener interrupter =
      new ConvertListener() {
        @Override
        public void warning(String input, String message) {
          warnings.add(message);
        }

        @Override
        public void progress(double share) {
          progress.add(share);
          Thread.currentThread().interrupt();
        }
      };

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  private void assertStops(ThrowingCallable work) {
    assertThatThrownBy(work).isExactlyInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).as("the interrupt stays pending").isTrue();
    assertThat(warnings).isEmpty();
  }

  private static byte[] large(Format format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Converter(ConvertOptions.defaults()).convert(List.of(Input.of(LARGE)), out, format);
    return out.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void stopsAfterTheBandAndLeavesNoFile(Format format) throws IOException {
    byte[] tiff = large(Format.TIFF);
    Path file = Files.write(folder.resolve("in.tif"), tiff);
    Path outputs = Files.createDirectory(folder.resolve("out"));
    Converter converter =
        new Converter(ConvertOptions.defaults().salvage(true).threshold(9), interrupter);
    for (Input input :
        List.of(
            Input.of(file),
            Input.of(tiff),
            Input.of("piped", new ByteArrayInputStream(tiff)),
            Input.of(LARGE))) {
      progress.clear();
      assertStops(() -> converter.convert(List.of(input), outputs.resolve("out"), format));
      assertThat(progress).hasSize(1);
      assertThat(outputs).isEmptyDirectory();
    }
  }

  @Test
  void anInterruptAfterTheLastBandStillLeavesNoFile() {
    Converter converter = new Converter(ConvertOptions.defaults().pages("1"), interrupter);
    assertStops(
        () -> converter.convert(List.of(Input.of(PAGES)), folder.resolve("out.png"), Format.PNG));
    assertStops(
        () ->
            converter.split(
                List.of(Input.of(PAGES)), n -> folder.resolve(n + ".tif"), Format.TIFF));
    assertStops(() -> converter.render(Input.of(LARGE)));
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG"})
  void theJdksReadersStopAndDoNotBlameTheFile(Format format) throws IOException {
    byte[] file = large(format);
    assertStops(
        () ->
            Interruption.ofCurrentThread()
                .run(
                    () ->
                        JdkCodecs.read(
                            format.file(),
                            file,
                            reader -> {
                              Thread.currentThread().interrupt();
                              return reader.read(0);
                            })));
  }

  @Test
  void aPipeThatSwallowsTheInterruptIsNotBlamed() throws IOException {
    try (PipedOutputStream sender = new PipedOutputStream();
        InputStream pipe =
            new PipedInputStream(sender) {
              @Override
              public synchronized int read(byte[] into, int offset, int length) throws IOException {
                Thread.currentThread().interrupt();
                return super.read(into, offset, length);
              }
            }) {
      assertStops(() -> ImageInfo.of(Input.of("upload", pipe)));
    }
  }

  @Test
  void aTimeoutIsNoInterrupt() {
    InputStream slow =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new SocketTimeoutException();
          }
        };
    assertThatThrownBy(() -> ImageInfo.of(Input.of("upload", slow)))
        .isInstanceOf(InputException.class);
    assertThat(Thread.interrupted()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aBatchReportsNoFailure(int threads) throws IOException {
    Batch batch = new Batch(List.of(Path.of("samples/gif")), folder, Format.TIFF);
    List<Batch.Outcome> outcomes = new ArrayList<>();
    ConvertOptions options = ConvertOptions.defaults().parallelism(Parallelism.ofThreads(threads));
    assertThatThrownBy(
            () ->
                batch.run(
                    options,
                    (input, message) -> {},
                    outcome -> {
                      outcomes.add(outcome);
                      Thread.currentThread().interrupt();
                    }))
        .isExactlyInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(outcomes).singleElement().extracting(Batch.Outcome::failure).isNull();
    assertThat(folder).isDirectoryNotContaining(file -> !file.toString().endsWith(".tif"));
  }

  @Test
  void aHelperSeesTheInterruptOfACallerThatWaitsForIt() throws IOException {
    Thread caller = Thread.currentThread();
    Interruption interruption = Interruption.ofCurrentThread();
    FutureTask<Boolean> helper =
        new FutureTask<>(
            () -> {
              caller.interrupt();
              while (caller.isInterrupted() || caller.getState() != Thread.State.WAITING) {
                Thread.yield();
              }
              return interruption.isPending();
            });
    new Thread(helper).start();
    assertThat(Pipeline.await(helper)).isTrue();
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void searchingAFolderStops() {
    List<Path> samples = List.of(Path.of("samples/tiff"));
    Thread.currentThread().interrupt();
    assertStops(() -> new FileSet(samples));
    Thread.currentThread().interrupt();
    assertStops(() -> new Batch(samples, folder, Format.PNG));
  }

  @ParameterizedTest
  @ValueSource(strings = {"samples/tiff/three-pages.tif", "samples/gif/bounce.gif"})
  void theVerifierThrowsAndReportsNoFinding(Path file) throws IOException {
    InputStream interrupting =
        new ByteArrayInputStream(Files.readAllBytes(file)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            if (available() == 0) {
              Thread.currentThread().interrupt();
            }
            return super.read(into, offset, length);
          }
        };
    assertThatThrownBy(() -> new Verifier().verify(interrupting))
        .isInstanceOf(UncheckedIOException.class)
        .hasCauseExactlyInstanceOf(InterruptedIOException.class);
    assertThatThrownBy(() -> new Verifier().verify(file))
        .hasCauseExactlyInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void theDocumentApiGoesOnAfterAnInterruptedConversion() throws IOException {
    assertThatThrownBy(
            () -> new Converter(ConvertOptions.defaults(), interrupter).render(Input.of(LARGE)))
        .isInstanceOf(InterruptedIOException.class);
    try (TiffDocument document = TiffDocument.open(PAGES)) {
      assertThat(document.page(2).read()).isNotNull();
    }
    assertThat(Thread.interrupted()).isTrue();
  }
}
