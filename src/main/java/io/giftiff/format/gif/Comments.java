package io.giftiff.format.gif;

import io.giftiff.gif.block.Extension;
import io.giftiff.picture.Picture;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The extensions of a GIF that is made of pictures: its loop count, and their distinct comments.
 */
final class Comments {
  private final List<Extension> opening;
  private final int openingComments;
  private final Set<String> all = new LinkedHashSet<>();

  /**
   * The last picture's comments. The frames of a GIF share one list, which may be long, so an equal
   * list is not added again.
   */
  private List<String> latest = List.of();

  /** Begins with the loop count {@code repeats} and the comments of the {@code first} picture. */
  Comments(OptionalInt repeats, Picture first) {
    add(first);
    openingComments = all.size();
    opening =
        Stream.concat(
                repeats.stream().mapToObj(Extension::loop), all.stream().map(Extension::comment))
            .toList();
  }

  void add(Picture picture) {
    List<String> texts = picture.meaning().metadata().gifComments();
    if (!texts.equals(latest)) {
      all.addAll(texts);
      latest = texts;
    }
  }

  /** Those that stand before the first frame, where programs such as Pillow look. */
  List<Extension> opening() {
    return opening;
  }

  /** Those that stand after the last frame. */
  List<Extension> closing() {
    return all.stream().skip(openingComments).map(Extension::comment).toList();
  }
}
