package io.giftiff.format.png;

import io.giftiff.format.Concatenation;
import io.giftiff.format.Description;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.io.RandomInput;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Playback;
import io.giftiff.plugin.RefusedException.Remedy;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A PNG's picture or, if it is animated, its frames as a browser shows them. */
public final class PngSource implements Source {
  private final RandomInput input;
  private final Reading reading;
  private final PngFile file;
  private final PngHeader header;
  private final PngPixels pixels;
  private final Meaning meaning;
  private final @Nullable PngAnimation animation;

  public PngSource(RandomInput input, Reading reading) throws IOException {
    this.input = input;
    this.reading = reading;
    this.file = new PngFile(input.readAll(reading.limits()), reading);
    this.header = PngHeader.of(file);
    this.pixels = new PngPixels(file, header);
    this.meaning = PngMeaning.of(file, pixels.format(), reading);

    this.animation =
        reading.firstFrameOnly() && !file.hidesStill() || file.frames().isEmpty()
            ? null
            : new PngAnimation(file, header, pixels, meaning, reading);
  }

  @Override
  public int count() {
    return animation == null || reading.firstFrameOnly() ? 1 : file.frames().size();
  }

  @Override
  public void checkEnd() throws IOException {
    ByteBuffer control = file.find("acTL", 8);
    int frames = file.frames().size();
    if (control != null && control.getInt(0) > frames) {
      reading.missing(
          "it is cut off after " + frames + " of " + control.getInt(0) + " frames", Remedy.SALVAGE);
    }
    if (frames > count()) {
      reading.missing(
          "the output holds only the first frame of this animated PNG, which has " + frames,
          Remedy.CHOOSE_PAGE_OR_SALVAGE);
    }
    Concatenation.check(input, file.end(), reading);
  }

  @Override
  public @Nullable Playback playback(int index) {
    return animation == null ? null : animation.playback(index);
  }

  @Override
  public long pixels(int index) {
    return (long) header.size().width * header.size().height;
  }

  @Override
  public Picture read(int index) throws IOException {
    return animation != null
        ? animation.frame(index)
        : pixels.picture(header.size(), file.stillData(), reading.limits()).with(meaning);
  }

  @Override
  public Description describe() {
    Description still =
        Description.ofStill(header.size(), "Deflate", pixels.format().bits(), meaning);
    return animation == null ? still : animation.describe(still.images().get(0));
  }
}
