package io.giftiff.convert;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes MP4, MOV, WebM, MKV and AVI files, which giftiff cannot do itself. The command line's
 * decoder runs ffmpeg. In a {@link Batch}, several threads may call it at once.
 */
public interface VideoDecoder {
  /**
   * The part of a video that is wanted. A decoder may use it to save work, or give the whole video.
   *
   * @param from the time before which no frame is wanted
   * @param to the time after which none is; null for the end
   * @param frames how many are wanted at most, counted from the first
   * @param fps the most frames a second that are wanted; 0 for all
   */
  record Part(Duration from, @Nullable Duration to, int frames, double fps) {}

  /**
   * The video in {@code file} as an upright YUV4MPEG2 stream, which the converter reads to its end
   * and closes. If it leaves out N frames before the {@code part}, its header must have
   * "XSKIPPED=N". If the video is damaged, a read must throw an {@link IIOException} in place of
   * ending the stream.
   */
  InputStream decode(Path file, Part part) throws IOException;
}
