package io.giftiff.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TagTableTest {
  private static final Change NONE = Change.none(100, 50);
  private static final Change HALVED = NONE.scaledTo(50, 25);
  private static final Change CROPPED = NONE.moved(new AffineTransform(), 30, 30);
  private static final int PRIVATE_TAG = 65_000;

  private final List<String> warnings = new ArrayList<>();

  private Fields update(Change change, Field... given) {
    Fields fields = new Fields();
    List.of(given).forEach(fields::put);
    return TagTable.update(fields, change, warnings::add);
  }

  private List<Integer> survivors(Change change) {
    List<Integer> tags = new ArrayList<>();
    update(
            change,
            Field.ofShorts(Tags.COMPRESSION, 5),
            Field.ofShorts(Tags.X_POSITION, 1),
            Field.ofShorts(Tags.BAD_FAX_LINES, 1),
            Field.ofShorts(Tags.ICC_PROFILE, 1),
            Field.ofText(Tags.GDAL_NO_DATA, "0"),
            Field.ofShorts(PRIVATE_TAG, 1))
        .forEach(field -> tags.add(field.tag()));
    return tags;
  }

  @Test
  void dropsEachTagWithWhatItDependsOn() {
    assertThat(survivors(NONE))
        .containsExactly(
            Tags.X_POSITION, Tags.BAD_FAX_LINES, Tags.ICC_PROFILE, Tags.GDAL_NO_DATA, PRIVATE_TAG);
    assertThat(survivors(HALVED))
        .containsExactly(Tags.X_POSITION, Tags.ICC_PROFILE, Tags.GDAL_NO_DATA, PRIVATE_TAG);
    assertThat(survivors(CROPPED.withNewValues())).containsExactly(Tags.ICC_PROFILE, PRIVATE_TAG);
    assertThat(survivors(CROPPED.withNewMeaning())).containsExactly(PRIVATE_TAG);
    assertThat(warnings).isEmpty();
  }

  @Test
  void warnsOfLayersAndOfTagsThatHoldOffsets() {
    Field layers = Field.ofBytes(Tags.PHOTOSHOP_LAYERS, FieldType.UNDEFINED, new byte[9]);
    Field zeiss = Field.ofBytes(Tags.ZEISS_LSM_INFO, FieldType.BYTE, new byte[9]);
    assertThat(update(NONE, layers, zeiss)).containsExactly(layers);
    assertThat(warnings).singleElement().asString().contains("old file");
    assertThat(update(HALVED, layers)).isEmpty();
    assertThat(warnings).last().asString().contains("old pixels");
  }

  @Test
  void dropsGdalsStatisticsButKeepsABandsUnits() {
    Field metadata =
        Field.ofText(
            Tags.GDAL_METADATA,
            """
            <GDALMetadata><Item name="STATISTICS_MEAN" sample="0">3</Item>
            <Item name="SCALE" sample="0" role="scale">0.1</Item></GDALMetadata>
            """);
    assertThat(update(CROPPED, metadata).get(Tags.GDAL_METADATA).firstString())
        .contains("SCALE")
        .doesNotContain("STATISTICS");
    assertThat(warnings).singleElement().asString().endsWith("GDAL's statistics");
    assertThat(update(NONE.withNewValues(), metadata).get(Tags.GDAL_METADATA).firstString())
        .doesNotContain("SCALE");
    assertThat(warnings).hasSize(2).last().asString().contains("scale");
  }

  @Test
  void updatesPhotoshopsResolutionAndDropsItsThumbnailAndPaths() {
    String resolution = "3842494d 03ed 0000 00000010 00480000 00010001 00480000 00010001";
    String thumbnail = "3842494d 040c 0000 00000001 ff00";
    String path = "3842494d 07d0 016100000002 abcd";
    byte[] block = HexFormat.of().parseHex((resolution + thumbnail + path).replace(" ", ""));
    Field field = Field.ofBytes(Tags.PHOTOSHOP, FieldType.BYTE, block);

    byte[] halved =
        update(HALVED.withDpi(Resolution.dpi(300, 150)), field).get(Tags.PHOTOSHOP).bytes();
    assertThat(PhotoshopResources.split(halved, warnings::add))
        .extracting(resource -> resource.id() + " " + HexFormat.of().formatHex(resource.data()))
        .containsExactly("1005 012c0000000100010096000000010001");
    assertThat(warnings).singleElement().asString().contains("thumbnail", "paths");
    assertThat(
            PhotoshopResources.split(
                update(NONE.withDpi(Resolution.dpi(300, 150)), field).get(Tags.PHOTOSHOP).bytes(),
                warnings::add))
        .hasSize(3);
    assertThat(PhotoshopResources.split(Arrays.copyOf(block, block.length - 1), warnings::add))
        .hasSize(2);
    assertThat(warnings).last().asString().contains("damaged");
  }

  @Test
  void aMicroscopesPixelSizeSurvivesACropAndFollowsOrLeavesAResize() {
    Field electrons = Field.ofText(Tags.FEI_HELIOS, "[Scan]\nPixelWidth=1e-9");
    Field slide = Field.ofText(Tags.DESCRIPTION, "Aperio v12|AppMag = 40|User = a|MPP = 0.25");
    assertThat(update(CROPPED, slide, electrons)).containsExactly(slide, electrons);
    assertThat(warnings).isEmpty();
    assertThat(update(HALVED, slide, electrons))
        .extracting(Field::firstString)
        .containsExactly("Aperio v12|AppMag = 20|User = a|MPP = 0.5");
    assertThat(warnings).hasSize(1);
    assertThat(update(NONE.movedSomehow(9, 9), slide))
        .extracting(Field::firstString)
        .containsExactly("Aperio v12|User = a");
    assertThat(warnings).last().asString().contains("microns");
  }

  @Test
  void aPanoramaIsScaledWithItsPixelsAndDroppedWithACrop() {
    Field packet =
        Field.ofText(
            Tags.XMP,
            """
            <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:p="http://ns.google.com/photos/1.0/panorama/">
            <r:Description p:FullPanoWidthPixels="200">
            <p:CroppedAreaImageHeightPixels>50</p:CroppedAreaImageHeightPixels></r:Description></r:RDF>
            """);
    assertThat(update(HALVED, packet).get(Tags.XMP).firstString()).contains("=\"100\"", ">25<");
    assertThat(warnings).isEmpty();
    assertThat(update(CROPPED, packet).get(Tags.XMP).firstString()).doesNotContain("Pixels");
    assertThat(warnings).singleElement().asString().contains("XMP p:*");
  }

  @Test
  void refusesXmpWithADocumentType() {
    String packet = "<!DOCTYPE x [<!ENTITY a 'b'>]><x xmlns:t='t' t:ImageWidth='&a;'/>";
    assertThat(update(HALVED, Field.ofText(Tags.XMP, packet))).isEmpty();
    assertThat(warnings).singleElement().asString().contains("XMP");
  }

  @ParameterizedTest
  @CsvSource({"-9999, -9999", "'1,5', 1.5", "-3.4E+38, -3.4e38", "-inf, -Infinity", "nan, NaN"})
  void readsNoData(String text, double value) {
    assertThat(
            Double.valueOf(
                NoData.in(new Fields().put(Field.ofText(Tags.GDAL_NO_DATA, text))).orElseThrow()))
        .isEqualTo(Double.valueOf(value));
    assertThat(NoData.in(new Fields())).isEmpty();
  }
}
