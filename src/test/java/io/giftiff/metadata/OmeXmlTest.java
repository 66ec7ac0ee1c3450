package io.giftiff.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.AffineTransform;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The rewriting of an OME-TIFF's description, for a stack of two channels and four times. */
class OmeXmlTest {
  private static final Change NONE = Change.none(100, 50);
  private static final int[] ALL = {0, 1, 2, 3, 4, 5, 6, 7};
  private static final String STACK =
      """
    <OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06"><Image ID="Image:0">
    <Pixels DimensionOrder="XYCZT" Type="uint16" SignificantBits="12" SizeX="100" SizeY="50" SizeC="2" SizeZ="1" SizeT="4"
      PhysicalSizeX="0.5" PhysicalSizeY="0.25" TimeIncrement="3">
    <Channel ID="Channel:0" Name="DAPI"/><Channel ID="Channel:1" Name="GFP µ"/><TiffData/>
    <Plane TheC="1" TheZ="0" TheT="2" DeltaT="6" PositionX="9"/></Pixels>
    <AnnotationRef ID="Annotation:0"/><ROIRef ID="ROI:0"/></Image>
    <StructuredAnnotations><XMLAnnotation ID="Annotation:0" Namespace="openmicroscopy.org/omero/dimension/modulo">
    <Value><Modulo><ModuloAlongT Type="phase" Start="0" End="1"/></Modulo></Value></XMLAnnotation></StructuredAnnotations>
    <ROI ID="ROI:0"/></OME>""";

  private final List<String> warnings = new ArrayList<>();

  private Field update(Change change, int... pages) {
    List<PageSet.Entry> entries =
        IntStream.range(0, pages.length)
            .mapToObj(i -> new PageSet.Entry(pages[i], pages[i], i, change))
            .toList();
    PageSet written =
        new PageSet(ALL.length, entries, new Fields(), ByteOrder.LITTLE_ENDIAN, false);
    return StackTags.update(
            new Fields().put(Field.ofText(Tags.DESCRIPTION, STACK)),
            written,
            new OmeIndex(),
            warnings::add)
        .get(Tags.DESCRIPTION);
  }

  @Test
  void aCopyKeepsItsBytes() {
    assertThat(update(NONE, ALL).firstString()).isEqualTo(STACK);
    assertThat(warnings).isEmpty();
  }

  @Test
  void sizesFollowAResizeAndARotation() throws Exception {
    String sizes =
        "concat(//@SizeX, ' ', //@SizeY, ' ', //@PhysicalSizeX, ' ', //@PhysicalSizeY, ' ', count(//@PositionX | //ROI | //ROIRef))";
    assertThat(Queries.ask(update(NONE.scaledTo(50, 25), ALL), sizes)).isEqualTo("50 25 1 0.5 1");
    assertThat(
            Queries.ask(
                update(NONE.moved(new AffineTransform(0, 1, -1, 0, 50, 0), 50, 100), ALL), sizes))
        .isEqualTo("50 100 0.25 0.5 0");
  }

  @Test
  void chosenPlanesAreRenumbered() throws Exception {
    assertThat(
            Queries.ask(
                update(NONE, 1, 5),
                "concat(//@SizeC, //@SizeT, ' ', //@Name, ' ', //@TimeIncrement, ' ', //@TheC, //@TheT, ' ', //TiffData[2]/@IFD)"))
        .isEqualTo("12 GFP µ 6 01 1");
  }

  @Test
  void significantBitsGoWithTheScaleOfTheSamples() throws Exception {
    assertThat(Queries.ask(update(NONE.scaledTo(50, 25), ALL), "//@SignificantBits"))
        .isEqualTo("12");
    assertThat(
            Queries.ask(update(NONE.withNewValues(), ALL), "concat(//@SignificantBits, //@Type)"))
        .isEqualTo("uint16");
    assertThat(update(NONE.withNewMeaning(), ALL)).isNull();
  }

  @Test
  void aModuloAxisStaysOnlyWithAllThePlanesThatItDivides() throws Exception {
    String modulo = "count(//ModuloAlongT | //XMLAnnotation | //AnnotationRef)";
    assertThat(Queries.ask(update(NONE, 1, 3, 5, 7), modulo)).isEqualTo("3");
    assertThat(warnings).noneMatch(warning -> warning.contains("modulo"));
    for (int[] pages : new int[][] {{0, 1, 2, 3, 4, 5}, {6, 4, 2, 0}, {0, 1, 2}}) {
      assertThat(Queries.ask(update(NONE, pages), modulo)).isEqualTo("0");
    }
    assertThat(warnings).anyMatch(warning -> warning.contains("modulo"));
  }
}
