package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.cli.Run;
import io.giftiff.testing.Converting;
import io.giftiff.tiff.Documents;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.geom.AffineTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Crosses kinds of input with options and output formats. GDAL makes the inputs and, with ExifTool,
 * judges the outputs: each is right, or its loss is named in a warning, or it is refused.
 */
@Tag("peers")
class CarriesOverTest {
  /**
   * Blocks of 4 by 4. Where there are gaps, they are the first five columns, and hold misleading
   * values.
   */
  private static final String MAKE =
      """
      import subprocess
      gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'YES')
      count, photometric, kind, scale, offset, gap, most = dict(
          gray=(1, 'MINISBLACK', gdal.GDT_Byte, 1, 0, 0, 255), palette=(1, 'PALETTE', gdal.GDT_Byte, 1, 0, 0, 255),
          rgb=(3, 'RGB', gdal.GDT_Byte, 1, 0, 0, 255), cmyk=(4, 'CMYK', gdal.GDT_Byte, 1, 0, 0, 255),
          signed=(1, 'MINISBLACK', gdal.GDT_Int16, 10, -1200, -9999, 32767),
          float=(1, 'MINISBLACK', gdal.GDT_Float32, 3.5, 0, np.nan, 255),
          many=(5, 'MINISBLACK', gdal.GDT_UInt16, 257, 0, 0, 65535))[KIND]
      y, x = np.mgrid[:16, :32]
      for traits in TRAITS:
          options = ['PHOTOMETRIC=' + photometric] + ['ALPHA=YES'] * ('alpha' in traits and KIND != 'many')
          image = gdal.GetDriverByName('GTiff').Create(traits + '.tif', 32, 16, count + ('alpha' in traits), kind, options)
          if KIND == 'palette':
              table = gdal.ColorTable()
              for i in range(256):
                  table.SetColorEntry(i, (i, 255 - i, i * 5 % 256))
              image.GetRasterBand(1).SetColorTable(table)
          for band in range(count):
              values = (((x // 4 + y // 4 * 8) * 7 + band * 40) % 200 + 20) * scale + offset
              if 'nodata' in traits:
                  values[:, :5] = gap
                  image.GetRasterBand(band + 1).SetNoDataValue(gap)
              elif 'alpha' in traits or 'mask' in traits:
                  values[:, :5] = 255 * scale + offset
              image.GetRasterBand(band + 1).WriteArray(values)
          if 'alpha' in traits:
              image.GetRasterBand(count + 1).SetColorInterpretation(gdal.GCI_AlphaBand)
              image.GetRasterBand(count + 1).WriteArray((x >= 5) * most)
          if 'mask' in traits:
              image.CreateMaskBand(gdal.GMF_PER_DATASET)
              image.GetRasterBand(1).GetMaskBand().WriteArray((x >= 5) * 255)
          if 'map' in traits:
              image.SetGeoTransform((500000, 30, 0, 4100000, 0, -30))
              image.SetProjection('EPSG:32633')
          image = None
      profiled = [traits + '.tif' for traits in TRAITS if 'profile' in traits]
      if KIND != 'cmyk':
          subprocess.check_call(['exiftool', '-q', '-overwrite_original', '-ICC_Profile<=../linear.icc', *profiled])
      """;

  private static final List<String> TRAITS =
      List.of(
          "plain",
          "alpha",
          "mask-map",
          "nodata-map",
          "profile",
          "alpha-map-profile",
          "mask-profile");

  /** Each option, with the map from the points of its result to those of its input. */
  private static final Map<String, AffineTransform> OPTIONS =
      Map.of(
          "",
          new AffineTransform(),
          "--strip-metadata",
          new AffineTransform(),
          "--resize 50%",
          AffineTransform.getScaleInstance(2, 2),
          "--resize 50% --filter area",
          AffineTransform.getScaleInstance(2, 2),
          "--crop 16x8+4+4",
          AffineTransform.getTranslateInstance(4, 4),
          "--rotate 90",
          new AffineTransform(0, -1, 1, 0, 0, 16));

  private static final List<String> OUTPUTS =
      List.of(
          "tif",
          "tif --compression deflate --tile 16x16 --pyramid",
          "tif --compression keep",
          "tif --compression jpeg --quality 100",
          "tif --compression g4",
          "png",
          "jpg --quality 100",
          "gif",
          "bmp");

  /** One conversion that succeeded. */
  private record Job(
      String kind, Seen in, Seen out, String line, AffineTransform back, String warnings) {
    boolean has(String word) {
      return line.contains(word);
    }

    /** The old pixels under a new one. */
    List<Integer> under(int pixel) {
      Rectangle area =
          back.createTransformedShape(new Rectangle(pixel % out.width(), pixel / out.width(), 1, 1))
              .getBounds();
      return IntStream.range(0, area.width * area.height)
          .mapToObj(i -> (area.y + i / area.width) * in.width() + area.x + i % area.width)
          .toList();
    }

    double opacity(int pixel) {
      return under(pixel).stream().mapToDouble(old -> in.opacity()[old]).average().orElseThrow();
    }

    /** An old pixel under a new one, which is valid if any is. All the valid ones are equal. */
    int source(int pixel) {
      return Collections.max(under(pixel), Comparator.comparingDouble(old -> in.opacity()[old]));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gray", "palette", "rgb", "cmyk", "signed", "float", "many"})
  void eachResultIsRightOrWarnedOfOrRefused(String kind, @TempDir Path folder) throws Exception {
    Converting files = new Converting(folder);
    files.put(
        "linear.icc",
        ICC_Profile.getInstance(
                List.of("rgb", "palette").contains(kind)
                    ? ColorSpace.CS_LINEAR_RGB
                    : ColorSpace.CS_GRAY)
            .getData());
    Path images = Files.createDirectory(files.path("images"));
    Documents.python(
        images,
        "KIND, TRAITS = '%s', '%s'.split()\n".formatted(kind, String.join(" ", TRAITS)) + MAKE);
    List<Function<Map<String, Seen>, Job>> jobs = new ArrayList<>();
    for (String traits : TRAITS) {
      for (String option : OPTIONS.keySet()) {
        for (String output : OUTPUTS) {
          String name = jobs.size() + "." + output.substring(0, 3);
          String line = traits + ".tif " + jobs.size() + "." + output + " " + option;
          Run run = new Converting(images).run(line);
          if (run.exit() == 0) {
            jobs.add(
                seen ->
                    new Job(
                        kind,
                        seen.get(traits + ".tif"),
                        seen.get(name),
                        line,
                        OPTIONS.get(option),
                        run.err()));
          } else {
            assertThat(run.err())
                .as(line)
                .containsAnyOf("fax compression holds only", "JPEG compression holds only");
            assertThat(images.resolve(name)).doesNotExist();
          }
        }
      }
    }
    Map<String, Seen> seen = Seen.in(images);
    SoftAssertions.assertSoftly(
        softly -> jobs.forEach(job -> softly.check(() -> judge(job.apply(seen)))));
  }

  private static void judge(Job job) {
    Dimension size =
        job.has("--crop") || job.has("--resize")
            ? new Dimension(16, 8)
            : job.has("--rotate") ? new Dimension(16, 32) : new Dimension(32, 16);
    assertThat(new Dimension(job.out.width(), job.out.height())).as(job.line).isEqualTo(size);
    boolean tiff = job.line.split(" ")[1].endsWith(".tif");
    if (job.in.place().length == 0 || job.has("--strip")) {
      assertThat(job.out.place()).as(job.line).isEmpty();
    } else if (tiff) {
      for (Point point : List.of(new Point(), new Point(5, 0), new Point(0, 7))) {
        assertThat(job.out.onMap(point))
            .as(job.line)
            .containsExactly(job.in.onMap(job.back.transform(point, null)), within(1e-6));
      }
    } else {
      assertThat(job.warnings).as(job.line).contains("place on the map");
    }
    if (tiff) {
      judgeData(job);
    } else {
      judgeLook(job);
    }
  }

  private static void judgeData(Job job) {
    boolean blended = job.kind.equals("palette") && job.has("--resize");
    boolean lossy = job.has("jpeg");
    boolean mapAlpha =
        job.has("alpha-map") && !job.has("--strip") && !job.warnings.contains("blurs");
    boolean masked = lossy && (job.has("nodata") || mapAlpha);
    assertThat(job.out.profiled()).as(job.line).isEqualTo(job.in.profiled() && !job.has("--strip"));
    if (job.in.profiled() && !job.out.profiled()) {
      assertThat(job.warnings).as(job.line).contains("ICC profile");
    }
    if (blended) {
      assertThat(job.warnings).as(job.line).contains("indexes become colours");
    } else {
      // Under JPEG, a mask takes the place of no-data and of a map's alpha that is all or nothing.
      String layout =
          masked
              ? job.in.layout().replaceAll("(, 6)?\\], [^\\]]*\\]$", "], None]")
              : job.in.layout();
      assertThat(job.out.layout()).as(job.line).isEqualTo(layout);
    }
    for (int pixel = 0; pixel < job.out.opacity().length; pixel++) {
      double opacity = job.opacity(pixel);
      if (opacity == 0 || opacity == 1) {
        assertThat(job.out.opacity()[pixel])
            .as(job.line)
            .isCloseTo(
                opacity, within(lossy && !masked && (job.has("alpha") || blended) ? 0.02 : 0));
      }
      if (opacity > 0) {
        assertThat((blended ? job.out.shown() : job.out.stored())[pixel])
            .as("%s, pixel %d", job.line, pixel)
            .containsExactly(
                (blended ? job.in.shown() : job.in.stored())[job.source(pixel)],
                within(lossy ? 3.0 : 0));
      }
    }
  }

  private static void judgeLook(Job job) {
    boolean flattens = job.has(".jpg") || job.has(".bmp");
    if (job.kind.equals("many")) {
      assertThat(job.warnings).as(job.line).contains("bands can be shown");
    }
    if (job.has("--strip")) {
      assertThat(job.out.profiled()).as(job.line).isFalse();
    }
    int[] valid =
        IntStream.range(0, job.out.opacity().length)
            .filter(pixel -> job.opacity(pixel) > 0)
            .toArray();
    DoubleSummaryStatistics range =
        Arrays.stream(valid)
            .mapToDouble(pixel -> job.in.stored()[job.source(pixel)][0])
            .summaryStatistics();
    for (int pixel = 0; pixel < job.out.opacity().length; pixel++) {
      double opacity = job.opacity(pixel);
      if (opacity == 0 || opacity == 1) {
        assertThat(job.out.opacity()[pixel])
            .as("%s, pixel %d", job.line, pixel)
            .isEqualTo(flattens ? 1 : opacity);
      }
      if (opacity == 0 && flattens) {
        assertThat(job.warnings).as(job.line).contains("become white");
      }
      // Lanczos mixes in the neighbouring blocks, so only its transparency is judged here.
      boolean mixed = job.has("--resize") && !job.has("--filter") && !job.has(".gif");
      if (opacity == 1 && !mixed || opacity == 0 && flattens) {
        double[] wanted =
            opacity == 0 ? new double[] {255, 255, 255} : look(job, job.source(pixel), range);
        assertThat(job.out.shown()[pixel])
            .as("%s, pixel %d", job.line, pixel)
            .containsExactly(wanted, within(job.has(".jpg") ? 4 : 1.5));
      }
    }
  }

  /** The red, green and blue that an old pixel should have in the result. */
  private static double[] look(Job job, int old, DoubleSummaryStatistics range) {
    double[] samples = job.in.stored()[old];
    double[] look = new double[3];
    for (int i = 0; i < 3; i++) {
      double level =
          switch (job.kind) {
            case "cmyk" -> (1 - samples[i] / 255) * (1 - samples[3] / 255);
            case "signed", "float" ->
                (samples[0] - range.getMin()) / (range.getMax() - range.getMin());
            default -> job.in.shown()[old][i] / 255;
          };
      boolean converted = job.in.profiled() && !job.out.profiled();
      look[i] =
          255
              * (converted
                  ? level <= 0.0031308 ? 12.92 * level : 1.055 * Math.pow(level, 1 / 2.4) - 0.055
                  : level);
    }
    return look;
  }
}
