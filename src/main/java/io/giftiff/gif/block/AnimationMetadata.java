package io.giftiff.gif.block;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Collects the extensions that describe a whole file: its loop count, comments, XMP and ICC
 * profile.
 */
public final class AnimationMetadata {
  private final GifFile file;
  private final Limits limits;
  private final List<Extension> comments = new ArrayList<>();
  private long commentWeight;
  private OptionalInt loopCount = OptionalInt.empty();
  private byte[] xmp = {};
  private byte[] profile = {};
  private int nextIndex;

  public AnimationMetadata(GifFile file, Limits limits) {
    this.file = file;
    this.limits = limits;
  }

  /**
   * Reads the extensions up to the frame at {@code index}, or up to the trailer for the index after
   * the last frame.
   */
  public void readUpTo(int index) throws IOException {
    for (; nextIndex <= index; nextIndex++) {
      for (Extension extension : file.extensions(nextIndex)) {
        if (extension.label() == Extension.COMMENT) {
          commentWeight += extension.weight();
          LimitChecks.check(
              limits, Limits.Kind.METADATA_BYTES, commentWeight, "the text of the comments");
          comments.add(extension);
        } else {
          loopCount = loopCount.isPresent() ? loopCount : extension.loopCount();
          xmp = xmp.length > 0 ? xmp : extension.xmp();
          profile = profile.length > 0 ? profile : extension.profile();
        }
      }
    }
  }

  /** The first loop count that has been read. */
  public OptionalInt loopCount() {
    return loopCount;
  }

  /** The comments that have been read, as they are stored, less the first {@code skipped}. */
  public List<Extension> storedComments(int skipped) {
    return List.copyOf(comments.subList(skipped, comments.size()));
  }

  /** The text of the comments that have been read. */
  public List<String> comments() {
    return comments.stream().map(comment -> Text.decode(comment.data())).toList();
  }

  /** The first XMP packet that has been read, or no bytes. */
  public byte[] xmp() {
    return xmp;
  }

  /** The first ICC profile that has been read, or no bytes. */
  public byte[] profile() {
    return profile;
  }
}
