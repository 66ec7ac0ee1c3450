package io.giftiff.convert;

import io.giftiff.gif.GifAnimationReader;
import io.giftiff.gif.GifFrame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import java.io.IOException;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** A GIF's frames as a browser shows them. */
final class GifSource implements PageSource {
  private final RandomInput input;
  private final ConvertOptions options;
  private final Reporter reporter;
  private final int count;
  private @Nullable GifAnimationReader reader;
  private int next;

  GifSource(RandomInput input, ConvertOptions options, Reporter reporter) throws IOException {
    this.input = input;
    this.options = options;
    this.reporter = reporter;
    GifFile file =
        new GifFile(input.stream(), new Findings(reporter::hear, 0), () -> options.limits);
    file.firstFrame();
    this.count = file.count(true);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Picture read(int index) throws IOException {
    if (reader == null || index < next) {
      reader = GifAnimationReader.open(input.stream(), options.readParam(), reporter::hear);
      next = 0;
    }
    GifFrame frame;
    do {
      frame = reader.read();
    } while (next++ < index);
    if (frame == null) {
      throw new IIOException("frame " + next + " is cut off");
    }
    if (next == count) {
      reader.hasNext(); // brings the comments after the last frame
    }
    Fields fields = new Fields();
    if (index == 0 && !reader.comments().isEmpty()) {
      fields.put(Field.ofText(Tags.DESCRIPTION, String.join("\n", reader.comments())));
    }
    return new Picture(frame.image(), fields, frame.delay());
  }

  @Override
  public @Nullable GifAnimationReader animation() {
    return reader;
  }
}
