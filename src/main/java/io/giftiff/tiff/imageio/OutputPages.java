package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.Providers;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.TiffFile;
import io.giftiff.tiff.write.TiffOutput;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Objects;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The TIFF on a writer's output: the one that it last began, or else the one that was there.
 * Questions about it leave the stream where it stands.
 */
final class OutputPages {

  private final ImageOutputStream stream;
  private @Nullable TiffOutput file;
  private long origin;

  OutputPages(ImageOutputStream stream) {
    this.stream = stream;
  }

  /** Begins a new file at the stream's position. */
  TiffOutput begin(@Nullable IIOMetadata streamMetadata) throws IOException {
    origin = stream.getStreamPosition();
    file =
        TiffOutput.create(
            stream,
            new Flavor(
                StreamMetadata.orderOf(streamMetadata, stream.getByteOrder()), /* big= */ false));
    return file;
  }

  /** Gives up the file that was begun, so that the next one takes its place. */
  void abandon() throws IOException {
    file = null;
    stream.seek(Math.max(origin, stream.getFlushedPosition()));
  }

  /** The file at the stream's position or else at its start, or a new one if it is empty. */
  TiffOutput existing() throws IOException {
    if (file != null) {
      return file;
    }
    if (stream.length() == 0) {
      return begin(null);
    }
    origin = Flavor.of(Providers.peek(stream, 4)) != null ? stream.getStreamPosition() : 0;
    file = inPlace(() -> TiffOutput.reopen(stream, origin));
    return file;
  }

  /** The index that an insertion gives its page; -1 means after the last. */
  int place(int index) throws IOException {
    int pages = existing().pages();
    return index == -1 ? pages : Objects.checkIndex(index, pages + 1);
  }

  boolean canPatch(int index) throws IOException {
    return inPlace(() -> PixelPatcher.canPatch(page(index)));
  }

  /**
   * A patcher for {@code region} of the page at {@code index}, which {@link #canPatch} must allow.
   */
  PixelPatcher patcher(int index, Rectangle region) throws IOException {
    return inPlace(() -> new PixelPatcher(stream, origin, page(index), region));
  }

  private Page page(int index) throws IOException {
    Objects.checkIndex(index, existing().pages());
    return new TiffFile(stream, origin, Findings.IGNORED).page(index, Limits.defaults());
  }

  private <T> T inPlace(Pipeline.Task<T> question) throws IOException {
    long position = stream.getStreamPosition();
    try {
      return question.run();
    } finally {
      stream.seek(position);
    }
  }
}
