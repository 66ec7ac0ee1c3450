package io.giftiff.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exif, XMP and IPTC on their way among TIFF, JPEG and PNG, as ExifTool finds them. */
@Tag("peers")
class CaptionsTest {
  private static final String[] CAPTIONS = {
    "Test archive", "2001:02:03 04:05:06", "Test title", "test"
  };

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  /** A line for each of the files whose names begin with "out". */
  private List<String> captions() throws Exception {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "exiftool",
                "-T",
                "-EXIF:Copyright",
                "-EXIF:DateTimeOriginal",
                "-XMP:Title",
                "-IPTC:Keywords",
                "-ProfileDescription",
                "-FileName"));
    try (Stream<Path> all = Files.list(files.folder())) {
      all.filter(file -> file.getFileName().toString().startsWith("out")).forEach(command::add);
    }
    return Processes.succeed(command.toArray()).out().lines().toList();
  }

  private int convertEveryWay(List<String> inputs, String... options) {
    int count = 0;
    for (String input : inputs) {
      for (String suffix : List.of("tif", "jpg", "png")) {
        for (String option : options) {
          files.warnings(input + " out" + count++ + "." + suffix + " " + option);
        }
      }
    }
    return count;
  }

  private List<String> captioned() {
    files.quietly("samples/reports/captioned.tif in.png");
    files.quietly("samples/reports/captioned.jpg in.tif --compression keep");
    return List.of(
        "samples/reports/captioned.tif", "samples/reports/captioned.jpg", "in.png", "in.tif");
  }

  @Test
  void theyTravelAmongAllThree() throws Exception {
    int count = convertEveryWay(captioned(), "", "--resize 50% --rotate 90");
    assertThat(captions())
        .hasSize(count)
        .allSatisfy(line -> assertThat(line.split("\t")).startsWith(CAPTIONS));
  }

  @Test
  void strippingRemovesThemAndTheProfileOnEveryPath() throws Exception {
    List<String> inputs = new ArrayList<>(captioned());
    inputs.addAll(List.of("samples/reports/wide-gamut.tif", "samples/reports/p3-palette.png"));
    int count = convertEveryWay(inputs, "--strip-metadata", "--strip-metadata --resize 50%");
    assertThat(captions())
        .hasSize(count)
        .allSatisfy(line -> assertThat(line).startsWith("-\t".repeat(5)));
  }

  @Test
  void thoseThatExifToolWritesIntoAPngAreRead() throws Exception {
    Path png = files.put("in.png", Files.readAllBytes(Path.of("samples/tiff/hills.png")));
    Processes.succeed(
        "exiftool", "-TagsFromFile", "samples/reports/captioned.jpg", "-all:all", png);
    int count = convertEveryWay(List.of("in.png"), "");
    assertThat(captions())
        .hasSize(count)
        .allSatisfy(line -> assertThat(line.split("\t")).startsWith(CAPTIONS));
  }

  private String description(String name) throws Exception {
    return Processes.succeed("exiftool", "-b", "-XMP-dc:Description", files.path(name)).out();
  }

  @Test
  void xmpTooLongForOneSegmentTravelsBothWays() throws Exception {
    String text = "é".repeat(50_000);
    files.put("in.jpg", Files.readAllBytes(Path.of("samples/reports/captioned.jpg")));
    Processes.succeed(
        "exiftool",
        "-XMP-dc:Description<=" + files.put("text", text.getBytes(UTF_8)),
        files.path("in.jpg"));
    files.quietly("in.jpg out.tif");
    files.quietly("out.tif out.jpg --resize 50%");
    files.quietly("out.jpg out.png");
    for (String name : List.of("out.tif", "out.jpg", "out.png")) {
      assertThat(description(name).equals(text)).as(name).isTrue();
    }
    assertThat(captions())
        .hasSize(3)
        .allSatisfy(line -> assertThat(line.split("\t")).startsWith(CAPTIONS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpg", "png"})
  void aCommentThatExifLeavesNoRoomForIsKeptBesideIt(String suffix) throws Exception {
    files.quietly("samples/tiff/hills.png in." + suffix);
    Processes.succeed(
        "exiftool",
        "-EXIF:ImageDescription=Hills",
        "-Comment=Box 4",
        "-XPComment=Faded",
        files.path("in." + suffix));
    for (String name : List.of("out.tif", "out.jpg", "out.png")) {
      files.quietly("in." + suffix + " " + name);
      assertThat(
              Processes.succeed(
                      "exiftool", "-b", "-ImageDescription", "-XPComment", files.path(name))
                  .out())
          .isEqualTo("HillsFaded\nBox 4");
    }
  }

  @Test
  void aCommentTakesThePlaceOfABlankDescription() throws Exception {
    files.quietly("samples/tiff/hills.png in.jpg");
    Processes.succeed(
        "exiftool", "-EXIF:ImageDescription=   ", "-Comment=Box 4", files.path("in.jpg"));
    files.quietly("in.jpg out.tif");
    assertThat(files.tags("out.tif", 0).getTIFFField(270).getAsString(0)).isEqualTo("Box 4");
  }

  @Test
  void aGifsXmpTravelsOrIsMissed() throws Exception {
    files.quietly("samples/tiff/hills.png in.gif");
    Processes.succeed("exiftool", "-XMP-dc:Description=Hills", files.path("in.gif"));
    for (String name : List.of("out.gif", "out.tif", "out.png")) {
      files.quietly("in.gif " + name);
      assertThat(description(name)).isEqualTo("Hills");
    }
    assertThat(files.warnings("in.gif out.gif --rotate 90")).contains("captions");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "bmp", "pdf"})
  void aFormatWithNoPlaceForThemSaysSo(String suffix) {
    assertThat(files.warnings("samples/reports/captioned.jpg out." + suffix)).contains("copyright");
  }

  private void tagged(String name, String... assignments) throws Exception {
    files.quietly("samples/tiff/hills.png " + name);
    List<Object> command = new ArrayList<>(List.of("exiftool", files.path(name)));
    command.addAll(List.of(assignments));
    Processes.succeed(command.toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "in.tif, -EXIF:ImageDescription=Box 4",
    "in.tif, -XPTitle=Box 4",
    "in.jpg, -Comment=Box 4",
    "in.jpg, -EXIF:UserComment=Box 4",
    "in.jpg, -IPTC:Caption-Abstract=Box 4",
    "in.png, -PNG:Description=Box 4"
  })
  void aLoneCaptionIsMissedToo(String name, String assignment) throws Exception {
    tagged(name, assignment);
    for (String output : List.of("out.bmp", "out.pdf")) {
      assertThat(files.warnings(name + " " + output)).as(output).contains("captions");
    }
    boolean isDescription = assignment.matches("-(EXIF:Image|PNG:)Description=.*|-Comment=.*");
    assertThat(files.warnings(name + " out.gif").contains("captions")).isEqualTo(!isDescription);
    assertThat(Processes.succeed("exiftool", "-b", "-Comment", files.path("out.gif")).out())
        .isEqualTo(isDescription ? "Box 4" : "");
  }

  @Test
  void aGifsCommentIsMissedOnlyOutsideAGif() throws Exception {
    tagged("in.gif", "-Comment=Box 4");
    files.quietly("in.gif out.gif --rotate 90");
    assertThat(Processes.succeed("exiftool", "-b", "-Comment", files.path("out.gif")).out())
        .isEqualTo("Box 4");
    assertThat(files.warnings("in.gif out.pdf")).contains("captions");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Comment=Lavc59.37.100",
        "-EXIF:ImageDescription=ImageJ=1.53t",
        "-EXIF:UserComment=   ",
        "-EXIF:Copyright=   "
      })
  void whatProgramsFillInIsNotMissed(String assignment) throws Exception {
    tagged("in.jpg", assignment);
    assertThat(files.warnings("in.jpg out.bmp")).isEmpty();
  }
}
