package io.giftiff.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OmeIndexTest {
  private static final String WELLS =
      """
      <?xml version="1.0" encoding="UTF-8"?><!-- two wells --><OME UUID="urn:a">
        <Plate><WellSample><ImageRef ID="Image:0"/></WellSample><WellSample><ImageRef ID="Image:1"/></WellSample></Plate>
        <Image ID="Image:0"><Pixels DimensionOrder="XYCZT" SizeC="1" SizeZ="1" SizeT="3">
          <Channel ID="Channel:0"/>
          <TiffData IFD="0" PlaneCount="3"/>
          <Plane TheC="0" TheZ="0" TheT="2" DeltaT="20"/>
          <Plane TheC="0" TheZ="0" TheT="0" DeltaT="0"/>
          <Plane TheC="0" TheZ="0" TheT="1" DeltaT="10"/>
        </Pixels></Image>
        <Image ID="Image:1"><Pixels DimensionOrder="XYCZT" SizeC="1" SizeZ="1" SizeT="4">
          <Channel ID="Channel:1"/>
          <TiffData IFD="5" FirstT="0"><UUID>urn:a</UUID></TiffData>
          <TiffData IFD="4" FirstT="1"/>
          <TiffData IFD="3" FirstT="2"/>
          <TiffData IFD="0" FirstT="3"><UUID>urn:b</UUID></TiffData>
          <Plane TheC="0" TheZ="0" TheT="0" DeltaT="30"/>
          <Plane TheC="0" TheZ="0" TheT="1" DeltaT="40"/>
          <Plane TheC="0" TheZ="0" TheT="2" DeltaT="50"/>
        </Pixels></Image>
      </OME>""";

  private final Field description = Field.ofText(Tags.DESCRIPTION, WELLS);
  private final OmeIndex index = new OmeIndex();
  private final List<String> warnings = new ArrayList<>();

  private static PageSet pages(int... chosen) {
    List<PageSet.Entry> entries =
        IntStream.range(0, chosen.length)
            .mapToObj(i -> new PageSet.Entry(chosen[i], chosen[i], i, Change.none(5, 4)))
            .toList();
    return new PageSet(6, entries, new Fields(), ByteOrder.LITTLE_ENDIAN, false);
  }

  private Field split(int... chosen) {
    return StackTags.update(new Fields().put(description), pages(chosen), index, warnings::add)
        .get(Tags.DESCRIPTION);
  }

  @Test
  void eachPlaneGetsItsOwnImageAndTimeFromOneIndex() throws Exception {
    List<String> found = new ArrayList<>();
    for (int page = 0; page < 6; page++) {
      found.add(
          Queries.ask(
              split(page),
              "concat(//Image/@ID, ' ', //ImageRef/@ID, ' ', //@DeltaT, ' ', count(//Image | //ImageRef | //Plane | //TiffData))"));
    }
    assertThat(found)
        .containsExactly(
            "Image:0 Image:0 0 4",
            "Image:0 Image:0 10 4",
            "Image:0 Image:0 20 4",
            "Image:1 Image:1 50 4",
            "Image:1 Image:1 40 4",
            "Image:1 Image:1 30 4");
    assertThat(warnings)
        .hasSize(6)
        .containsOnly("the OME-XML no longer names the other files of its set");
  }

  @Test
  void planesOfSeveralImagesKeepTheDocumentsOrder() throws Exception {
    Field three = split(4, 2, 0);
    assertThat(three.firstString())
        .startsWith("<?xml version=\"1.0\" encoding=\"UTF-8\"?><!-- two wells -->");
    assertThat(
            Queries.ask(
                three,
                "concat((//@DeltaT)[1], ' ', (//@DeltaT)[2], ' ', (//@DeltaT)[3], ' ', name(//Pixels/*[2]))"))
        .isEqualTo("20 0 40 TiffData");
  }

  @Test
  void anExcerptHoldsNothingOfOtherPlanes() {
    OmeIndex.Excerpt excerpt = index.excerpt(description, pages(4));
    assertThat(Xml.all(excerpt.document().getDocumentElement(), "*"))
        .extracting(element -> element.getLocalName())
        .containsExactly(
            "Plate",
            "WellSample",
            "WellSample",
            "ImageRef",
            "Image",
            "Pixels",
            "Channel",
            "TiffData",
            "Plane");
  }
}
