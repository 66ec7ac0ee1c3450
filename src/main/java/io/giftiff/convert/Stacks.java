package io.giftiff.convert;

import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Range;
import io.giftiff.picture.Step;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.support.Interruption;
import java.awt.Dimension;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOException;

/**
 * Finds one range for all the pictures of one size and sample type, so that a value shows as the
 * same gray in each. The pictures are measured when a step first asks, which most never do.
 */
final class Stacks {
  /** A picture's sample type. A palette's colours have 8 bits. */
  private record Type(NumberKind number, int depth) {
    static Type of(Picture picture) {
      PixelFormat format = picture.format();
      return new Type(
          format.number(), format.color() == ColorKind.PALETTE ? Byte.SIZE : format.depth());
    }
  }

  private final Inputs inputs;
  private final int first;
  private final int end;
  private final Reading quiet;
  private final List<Step> before;
  private final double clip;
  private final Map<Type, Map<Dimension, Range>> ranges = new HashMap<>();

  /**
   * For the inputs from {@code first} up to {@code end}, measuring what the {@code steps} leave of
   * them.
   */
  Stacks(Inputs inputs, int first, int end, Reading reading, Steps steps) {
    this.inputs = inputs;
    this.first = first;
    this.end = end;
    this.quiet = reading.silent();
    this.before = steps.beforeMeasuring();
    this.clip = steps.options().stretches ? steps.options().clip : 0;
  }

  /**
   * The {@code picture}, from the input at index {@code input}, with its stack's range unless it
   * has a fixed one.
   */
  Picture withRange(Picture picture, int input) {
    return picture.meaning().range() != null
        ? picture
        : picture.with(picture.meaning().withRange(() -> range(picture, input)));
  }

  private Range range(Picture picture, int input) throws IOException {
    Type type = Type.of(picture);
    Map<Dimension, Range> bySize = ranges.get(type);
    if (bySize == null) {
      Map<Dimension, Range> found = new HashMap<>();
      // An earlier input with such a picture would have asked before this one.
      for (int index = Math.max(first, input); index < end; index++) {
        measure(index, type, found);
      }
      ranges.put(type, found);
      bySize = found;
    }
    Range range = bySize.get(picture.size());
    return range != null ? range : rangeOf(picture);
  }

  private Range rangeOf(Picture picture) throws IOException {
    return Range.measure(quiet.context().apply(picture, before), clip);
  }

  /** What cannot be read is left out here. It fails the conversion later if it is chosen. */
  private void measure(int input, Type type, Map<Dimension, Range> found) throws IOException {
    try {
      inputs.open(
          input,
          file -> {
            try (Source source = inputs.get(input).source(file, quiet)) {
              List<Integer> indexes = PageSelection.ALL.indexes(source.count());
              source.checkPixels(indexes, file.size(), quiet.limits());
              for (int index : indexes) {
                measure(source, index, type, found);
              }
            }
          });
    } catch (InterruptedIOException | LimitException e) {
      throw e;
    } catch (IOException unreadable) {
      Interruption.checkOperation(); // otherwise the other inputs still count
    }
  }

  private void measure(Source source, int index, Type type, Map<Dimension, Range> found)
      throws IOException {
    try {
      Picture picture = source.read(index);
      if (Type.of(picture).equals(type)) {
        quiet.context().checkRow(picture);
        found.merge(picture.size(), rangeOf(picture), Range::union);
      }
    } catch (LimitException e) {
      throw e;
    } catch (IIOException unreadable) {
      // The other pages still count.
    }
  }
}
