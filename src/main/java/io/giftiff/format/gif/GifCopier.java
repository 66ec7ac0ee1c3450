package io.giftiff.format.gif;

import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.gif.block.GifRule;
import io.giftiff.gif.block.Screen;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Copies a GIF with new delays and a new loop count, without encoding its pixels again. */
record GifCopier(GifFile file) {
  /**
   * A copier for {@code input}, or null if the file breaks a rule or has plain text. A copy would
   * break the rule too, so such a file's frames must be encoded again.
   */
  static @Nullable GifCopier of(RandomInput input, Limits limits) throws IOException {
    AtomicBoolean sound = new AtomicBoolean(true);
    Findings findings =
        new Findings(
            finding -> {
              if (finding.severity() != Finding.Severity.NOTE
                  || finding.code().equals(GifRule.PLAIN_TEXT.code())) {
                sound.set(false);
              }
            },
            0);
    GifFile file = new GifFile(input.stream(), findings, limits);
    Compositor compositor = new Compositor(file, limits, /* salvage= */ true);
    Frame frame;
    do {
      frame = compositor.drawNext();
    } while (frame != null && sound.get());
    return sound.get() ? new GifCopier(file) : null;
  }

  /**
   * Writes the copy to {@code out}.
   *
   * @param delays in hundredths of a second, one for each frame
   * @param keepsExtensions whether comments and application extensions are copied
   */
  void copy(List<Long> delays, OptionalInt repeats, boolean keepsExtensions, OutputStream out)
      throws IOException {
    BlockWriter blocks = new BlockWriter(out);
    Screen screen = file.screen();
    blocks.screen(
        new Screen(
            Screen.VERSION_89A,
            screen.width(),
            screen.height(),
            screen.colorResolution(),
            screen.background(),
            screen.aspect(),
            screen.table()));
    if (repeats.isPresent()) {
      blocks.extensions(List.of(Extension.loop(repeats.getAsInt())));
    }
    for (int index = 0; index <= delays.size(); index++) {
      blocks.extensions(
          file.extensions(index).stream()
              .filter(extension -> keepsExtensions && extension.loopCount().isEmpty())
              .toList());
      Frame frame = file.frame(index);
      if (frame != null) {
        Control control =
            frame.control().withTiming(frame.control().disposal(), delays.get(index).intValue());
        file.copy(frame, control, blocks);
      }
    }
    blocks.trailer();
  }
}
