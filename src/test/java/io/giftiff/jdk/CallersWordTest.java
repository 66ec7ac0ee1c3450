package io.giftiff.jdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.giftiff.gif.GifWriteParam;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a program asks of our writers is done, refused or named in a warning, for every type. */
class CallersWordTest {
  /** Wishes that give the samples another meaning, or that lose some on purpose. */
  private static final Set<TiffWish> CHANGE_THE_LOOK =
      EnumSet.of(TiffWish.JPEG, TiffWish.EXIF_JPEG, TiffWish.SIGNED, TiffWish.UNSIGNED);

  @ParameterizedTest
  @EnumSource
  void aTiffKeepsItsPixelsAndEveryFieldThatWasAskedFor(Types type) throws IOException {
    SoftAssertions softly = new SoftAssertions();
    for (TiffWish wish : TiffWish.values()) {
      Write write = wish.of(Write.tiff(type.noise()));
      byte[] file = write.unlessRefusedBy(Plugins.OURS);
      if (file == null) {
        continue;
      }
      boolean relabelsRgb =
          (type == Types.RGB_565 || type == Types.CLEAR_INDEX)
              && (wish == TiffWish.BLACK_IS_ZERO || wish == TiffWish.PROFILE);
      if (!CHANGE_THE_LOOK.contains(wish) && !relabelsRgb) {
        softly
            .assertThat(Likeness.of(write.expected(), Plugins.OURS.read("tiff", file)))
            .as("%s %s", type, wish)
            .isNotEqualTo("changed");
      }
      TIFFDirectory written = Write.tags(file);
      for (TIFFField asked : write.fields) {
        softly
            .assertThat(
                holds(written, asked)
                    || wish == TiffWish.TILES_DISABLED
                    || String.join(" ", write.warnings)
                        .contains(TagSets.name(TagSets.PAGE, asked.getTagNumber())))
            .as("%s %s: tag %d", type, wish, asked.getTagNumber())
            .isTrue();
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EDITED_TABLE")
  void aGifLooksLikeItsImage(GifWish wish) throws IOException {
    for (Types type : Types.values()) {
      Write write = wish.of(Write.gif(type.fewColors()));
      byte[] file = write.unlessRefusedBy(Plugins.OURS);
      boolean clearsAnIndex = wish.name().startsWith("TRANSPARENT") && write.warnings.isEmpty();
      if (file != null && !clearsAnIndex) {
        assertThat(Likeness.ofLook(write.expected(), Plugins.JDK.read("gif", file)))
            .as("%s", type)
            .isEqualTo("alike");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "INT_RGB, AS_GRAY, destination type is ignored",
    "INT_RGB, TRANSPARENT_INDEX, transparent index is ignored",
    "INDEXED, TRANSPARENT_INDEX_WITHOUT_TABLE, transparent index is ignored",
    "INDEXED, SMALL_SCREEN, passes the edge of the logical screen",
    "CLEAR_INDEX, VERSION_87A, the version is 89a"
  })
  void whatAGifCannotTakeIsNamed(Types type, GifWish wish, String warning) throws IOException {
    Write write = wish.of(Write.gif(type.fewColors()));
    write.by(Plugins.OURS);
    assertThat(write.warnings).singleElement().asString().contains(warning);
  }

  @Test
  void aPaletteThatIsAskedForCostsItsTransparency() throws IOException {
    Write write = TiffWish.PALETTE.of(Write.tiff(Types.CLEAR_INDEX.noise()));
    BufferedImage read = Plugins.JDK.read("tiff", write.by(Plugins.OURS));
    assertThat(Likeness.ofSamples(write.expected(), read)).isEqualTo("exact");
    assertThat(write.warnings).anyMatch(warning -> warning.contains("opaque"));
  }

  @Test
  void aLossyLevelIsRefusedBeforeAnythingIsWritten() throws IOException {
    GifWriteParam param = new GifWriteParam();
    param.setLossy(30);
    IIOImage image = Calls.page(Types.INT_RGB);
    byte[] file =
        Plugins.OURS.writing(
            "gif",
            writer -> {
              assertThatIllegalArgumentException()
                  .isThrownBy(() -> writer.write(null, image, param))
                  .withMessageContaining("GifAnimationWriter");
              writer.prepareWriteSequence(null);
              assertThatIllegalArgumentException()
                  .isThrownBy(() -> writer.writeToSequence(image, param));
            });
    assertThat(file).isEmpty();
  }

  private static boolean holds(TIFFDirectory written, TIFFField asked) {
    TIFFField found = written.getTIFFField(asked.getTagNumber());
    if (asked.getTagNumber() == Tags.PLANAR_CONFIGURATION
        && Write.value(written, Tags.SAMPLES_PER_PIXEL, 1) == 1) {
      return true; // One sample is stored the same either way.
    }
    if (found == null) {
      return asked.getValueAsString(0).equals(Writes.DEFAULTS.get(asked.getTagNumber()));
    }
    return asked.hasDirectory()
        ? found.getDirectory().getNumTIFFFields() == asked.getDirectory().getNumTIFFFields()
        : Writes.values(found).equals(Writes.values(asked));
  }
}
