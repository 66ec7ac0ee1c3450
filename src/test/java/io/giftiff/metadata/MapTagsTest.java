package io.giftiff.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rewriting of a map's place and heights, by values worked out by hand. */
class MapTagsTest {
  private static final Change NONE = Change.none(100, 50);
  private static final Change ROTATED =
      NONE.moved(new AffineTransform(0, 1, -1, 0, 50, 0), 50, 100);

  private final List<String> warnings = new ArrayList<>();

  /** Pixels of 10 by 20 metres, and heights of a tenth of the sample plus 50. */
  private static Fields map(int rasterType) {
    return new Fields()
        .put(Field.ofDoubles(Tags.MODEL_PIXEL_SCALE, 10, 20, 0.1))
        .put(Field.ofDoubles(Tags.MODEL_TIEPOINT, 0, 0, 100, 5000, 9000, 60))
        .put(
            Field.ofShorts(
                Tags.GEO_KEY_DIRECTORY,
                1,
                1,
                1,
                3,
                1025,
                0,
                1,
                rasterType,
                3072,
                0,
                1,
                32631,
                4096,
                0,
                1,
                5773));
  }

  private Fields update(Fields fields, Change change) {
    return TagTable.update(fields, change, warnings::add);
  }

  @ParameterizedTest
  @CsvSource({"1, 5000, 9000", "2, 4995, 9010"})
  void everyPixelKeepsItsPlace(int rasterType, double left, double top) {
    Fields map = map(rasterType);
    assertThat(MapTags.transform(update(map, NONE.cropped(new Rectangle(3, 4, 9, 9)))))
        .isEqualTo(new AffineTransform(10, 0, 0, -20, left + 30, top - 80));
    assertThat(MapTags.transform(update(map, NONE.scaledTo(50, 25))))
        .isEqualTo(new AffineTransform(20, 0, 0, -40, left, top));
    assertThat(MapTags.transform(update(map, ROTATED)))
        .isEqualTo(new AffineTransform(0, 20, 10, 0, left, top - 1000));
    assertThat(warnings).isEmpty();
    assertThat(MapTags.transform(update(map, NONE.movedSomehow(7, 7)))).isNull();
    assertThat(warnings).hasSize(1);
  }

  @Test
  void heightsSurviveARotation() throws Exception {
    Fields rotated = update(map(1), ROTATED);
    assertThat(Arrays.copyOfRange(rotated.get(Tags.MODEL_TRANSFORMATION).reals(), 8, 12))
        .containsExactly(0, 0, 0.1, 50);
    assertThat(
            Queries.ask(
                rotated.get(Tags.GDAL_METADATA),
                "concat(//Item[@role='scale'], ' ', //Item[@role='offset'])"))
        .isEqualTo("0.1 50");
  }

  @Test
  void aBandsOwnScaleOutranksTheTiePoints() throws Exception {
    Fields map =
        map(1)
            .put(
                Field.ofText(
                    Tags.GDAL_METADATA,
                    "<GDALMetadata><Item name='SCALE' sample='0' role='scale'>3</Item></GDALMetadata>"));
    assertThat(Queries.ask(update(map, ROTATED).get(Tags.GDAL_METADATA), "string(/)"))
        .isEqualTo("3");
  }

  @Test
  void stretchedSamplesAreNoHeights() throws Exception {
    Fields map =
        map(1)
            .put(
                Field.ofText(
                    Tags.GDAL_METADATA,
                    "<GDALMetadata><Item name='z#scale_factor'>3</Item><Item name='SOURCE'>survey</Item></GDALMetadata>"));
    Fields stretched = update(map, NONE.withNewValues());
    assertThat(stretched.get(Tags.MODEL_PIXEL_SCALE).reals()).containsExactly(10, 20, 0);
    assertThat(stretched.get(Tags.MODEL_TIEPOINT).reals()).containsExactly(0, 0, 0, 5000, 9000, 0);
    assertThat(stretched.get(Tags.GEO_KEY_DIRECTORY).integers())
        .containsExactly(1, 1, 1, 2, 1025, 0, 1, 1, 3072, 0, 1, 32631);
    assertThat(Queries.ask(stretched.get(Tags.GDAL_METADATA), "string(/)")).isEqualTo("survey");
    assertThat(warnings).singleElement().asString().contains("heights");
    assertThat(update(map(1), ROTATED.withNewValues()).has(Tags.GDAL_METADATA)).isFalse();
  }

  @Test
  void controlPointsMoveAndKeepTheirHeights() {
    Fields points =
        map(1)
            .remove(Tags.MODEL_PIXEL_SCALE)
            .put(Field.ofDoubles(Tags.MODEL_TIEPOINT, 10, 20, 0, 1, 2, 300, 40, 30, 0, 4, 5, 600));
    assertThat(update(points, ROTATED.withNewValues()).get(Tags.MODEL_TIEPOINT).reals())
        .containsExactly(30, 10, 0, 1, 2, 300, 20, 40, 0, 4, 5, 600);
  }
}
