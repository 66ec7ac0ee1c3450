package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Processes;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a fresh JVM loads for its first read and write, which is most of the time that they take.
 */
class FirstImageTest {
  /** Copies the file {@code args[0]} to {@code args[1]}, in the format {@code args[2]}. */
  public static void main(String[] args) throws IOException {
    BufferedImage image = ImageIO.read(new File(args[0]));
    System.exit(ImageIO.write(image, args[2], new File(args[1])) ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"gif, 13, 100, 0", "tiff, 5, 185, 1", "tiff, 12, 185, 1", "tiff, 11, 185, 1"})
  void loadsFewClassesAndNoStreamsOrRecordMethods(
      String format, int type, int mostClasses, int mostLambdas, @TempDir Path folder)
      throws Exception {
    BufferedImage image = new BufferedImage(800, 600, type);
    Random random = new Random(type);
    for (int i = 0; i < 100_000; i++) {
      image.setRGB(random.nextInt(800), random.nextInt(600), random.nextInt());
    }
    Path file = folder.resolve("first." + format);
    assertThat(ImageIO.write(image, format, file.toFile())).isTrue();

    List<Object> command =
        new ArrayList<>(
            List.of(
                Processes.java(
                    "256m", FirstImageTest.class, file, folder.resolve("copy"), format)));
    command.add(1, "-Xlog:class+load::none");
    List<String> loaded =
        Processes.succeed(command.toArray()).out().lines().map(line -> line.split(" ")[0]).toList();
    List<String> ours = loaded.stream().filter(name -> name.startsWith("io.giftiff.")).toList();

    assertThat(ours)
        .contains(
            format.equals("gif")
                ? "io.giftiff.gif.imageio.GifImageWriter"
                : "io.giftiff.tiff.imageio.TiffWriter");
    assertThat(ours).hasSizeLessThanOrEqualTo(mostClasses);
    assertThat(ours)
        .filteredOn(name -> name.contains("$$Lambda"))
        .hasSizeLessThanOrEqualTo(mostLambdas);
    assertThat(ours)
        .noneMatch(
            name -> name.matches(format.equals("gif") ? ".*Tiff(Reader|Writer)" : ".*GifImage.*"));
    assertThat(loaded)
        .doesNotContain("java.lang.runtime.ObjectMethods", "java.util.stream.IntPipeline");
  }
}
